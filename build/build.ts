/** Builds dist/. usage: node build/build.ts [main] [renderer]; without a name, both. */
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import type { Plugin } from 'vite';
import { writeIcon } from './icons.ts';
import { buildKernels } from './kernels.ts';
import { escapeNonAscii, trimZod } from './lean.ts';
import { writeNotices } from './notices.ts';

const ENTRY_POINTS = {
  cli: 'main/cli/main.ts',
  library: 'main/library/index.ts',
  electron: 'main/electron/main.ts',
  preload: 'main/electron/preload.ts',
  worker: 'main/jobs/worker.ts',
  helper: 'main/threads/helper.ts',
};

async function buildMain(): Promise<void> {
  await buildKernels();
  const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };
  const { metafile, outputFiles } = await build({
    entryPoints: ENTRY_POINTS,
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node18',
    external: ['electron', 'better-sqlite3'],
    define: { 'process.env.PUKEKO_BUNDLES': '__dirname', 'process.env.PUKEKO_VERSION': JSON.stringify(version) },
    logLevel: 'warning',
    metafile: true,
    minify: true,
    legalComments: 'none',
    // bin/cached.js runs the bundle as a script, which cannot import.
    supported: { 'dynamic-import': false },
    plugins: [trimZod],
    write: false,
  });
  rmSync('dist/.cache', { recursive: true, force: true });
  mkdirSync('dist', { recursive: true });
  for (const { path, text } of outputFiles) writeFileSync(path, escapeNonAscii(text));
  // The kernels hold parts of AssemblyScript's standard library.
  writeNotices('main', [...Object.keys(metafile.inputs), 'node_modules/assemblyscript']);
}

const notices: Plugin = {
  name: 'notices',
  generateBundle(_options, bundle) {
    const sources = Object.values(bundle).flatMap((file) =>
      file.type === 'chunk' ? file.moduleIds : file.originalFileNames,
    );
    writeNotices('renderer', sources);
  },
};

async function buildRenderer(): Promise<void> {
  const [vite, { default: vue }] = await Promise.all([import('vite'), import('@vitejs/plugin-vue')]);
  await vite.build({
    configFile: false,
    root: 'renderer',
    base: './',
    plugins: [vue(), notices],
    logLevel: 'warn',
    build: {
      ...{ outDir: '../dist/renderer', emptyOutDir: true, target: 'chrome114', chunkSizeWarningLimit: 2000 },
      // jsPDF would load these to draw HTML and to rasterise SVG, which Pukeko never asks of it.
      rolldownOptions: { external: ['canvg', 'dompurify', 'html2canvas'] },
    },
  });
  await writeIcon('dist/icon.png', 256);
}

const parts = process.argv.slice(2);
if (parts.length === 0 || parts.includes('main')) await buildMain();
if (parts.length === 0 || parts.includes('renderer')) await buildRenderer();
// build/setup.js compares the sources' times with this file's.
if (parts.length === 0) writeFileSync('dist/.built', '');

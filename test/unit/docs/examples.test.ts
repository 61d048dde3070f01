/** Runs what the manual shows: each page in its own folder, which starts with the samples and an empty workspace. */
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { lexer, walkTokens } from 'marked';
import { expect, test, vi } from 'vitest';
import { samples } from '../../../app/data/samples.ts';
import { splitWords } from '../../../main/cli/words.ts';
import { writeTableFile } from '../../../main/files/tables.ts';
import { CLI, pukeko } from '../../support/cli.ts';
import { serve } from '../../support/serve.ts';
import { temporaryFolder, writeInto } from '../../support/service.ts';

// A page starts a process for each of its commands.
vi.setConfig({ testTimeout: 300_000 });

const LIBRARY = pathToFileURL(join(process.env.PUKEKO_BUNDLES, 'library.cjs'));
const PUKEKO = /^(?:\$ )?(?:npx )?(?:pukeko|node bin\/pukeko\.js)(?= |$)/;

function blocksOf(page, language) {
  const blocks = [];
  walkTokens(lexer(readFileSync(page, 'utf8')), ({ type, lang, text }) => {
    if (type === 'code' && lang === language) blocks.push(text);
  });
  return blocks;
}

/** The arguments of each command, up to a pipe, a redirection or a comment. */
function commandsOf(page) {
  const lines = blocksOf(page, 'sh').flatMap((block) => block.replaceAll('\\\n', ' ').split('\n'));
  return lines
    .filter((line) => PUKEKO.test(line))
    .map((line) => splitWords(line.replace(PUKEKO, '').replace(/ [#|>].*/, '')));
}

function folderWithSamples() {
  const folder = temporaryFolder();
  for (const { name, generate } of samples) {
    for (const extension of ['csv', 'arff']) writeTableFile(join(folder, `${name}.${extension}`), generate());
  }
  return folder;
}

/** A command that opens the workbench is served instead, which needs no display, and is then stopped. */
async function expectToStart(folder, args) {
  const env = { ...process.env, PUKEKO_WORKSPACE: join(folder, 'workspace') };
  const anyPort = args.map((word, index) => (args[index - 1] === '--port' ? '0' : word));
  const server = await serve(process.execPath, [CLI, 'serve', ...anyPort], { cwd: folder, env });
  await server.stop();
  expect(server.url).toMatch(/^http:/);
}

const pages = [...readdirSync('.'), ...readdirSync('docs').map((name) => `docs/${name}`)].filter((page) =>
  page.endsWith('.md'),
);

test.each(pages.filter((page) => commandsOf(page).length > 0))('the commands of %s', async (page) => {
  const folder = folderWithSamples();
  for (const args of commandsOf(page)) {
    if (args[0] === 'serve') await expectToStart(folder, args.slice(1));
    else if (args.length === 0 || /^--(workspace|threads)|\.(csv|arff)$/.test(args[0]))
      await expectToStart(folder, args);
    else {
      const { status, stderr } = pukeko(folder, args);
      expect(status, `pukeko ${args.join(' ')}\n${stderr}`).toBe(0);
    }
  }
});

const programs = pages.flatMap((page) =>
  blocksOf(page, 'js')
    .filter((text) => text.includes("from 'pukeko'"))
    .map((text, index) => [index + 1, page, text]),
);

test.each(programs)('program %d of %s', (_index, _page, text) => {
  const folder = folderWithSamples();
  const program = writeInto(folder, 'example.mjs', text.replace("'pukeko'", `'${LIBRARY}'`));
  const { status, stderr } = spawnSync(process.execPath, [program], { cwd: folder, encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});

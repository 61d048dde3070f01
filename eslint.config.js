import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A file's folder says what it may import: renderer → app/api.ts ← main → app. */
const layer = (files, ...patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});
const hosts = { regex: '^(node:|electron$|better-sqlite3$)', message: 'Only main/ may use Node, Electron or SQLite.' };
const folder = (name, message) => ({ regex: `^(\\.\\./)+${name}/`, message });
const hostFree = [hosts, folder('(main|renderer)', 'app/ is free of any host.')];

/** Each of app/'s folders may import only those before it. */
const APP_FOLDERS = [
  ...['kernels', 'data', 'linalg', 'formats', 'neighbours', 'evaluation', 'preparation', 'algorithms'],
  ...['analysis', 'explanation', 'views', 'comparison', 'experiments', 'api', 'bridge'],
];
const oneWay = APP_FOLDERS.slice(0, -1).map((name, index) =>
  layer([`app/${name}/**`], ...hostFree, {
    regex: `^(\\.\\./)+(${APP_FOLDERS.slice(index + 1).join('|')})(/|\\.ts$)`,
    message: `app/${name}/ may import only the folders before it in eslint.config.js.`,
  }),
);

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results', 'app/kernels/generated'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/recommended'],
  prettier,
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: typescript.parser } } },
  { files: ['renderer/**'], languageOptions: { globals: globals.browser }, rules: { 'vue/no-v-html': 'error' } },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.cjs'],
    languageOptions: { globals: globals.commonjs },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  { files: ['bin/**'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { rules: { eqeqeq: 'error', '@typescript-eslint/consistent-type-imports': 'error' } },
  // AssemblyScript has no `import type`.
  { files: ['app/kernels/assembly/**'], rules: { '@typescript-eslint/consistent-type-imports': 'off' } },
  layer(['app/**'], ...hostFree),
  ...oneWay,
  layer(['app/{errors,progress,text,wording}.ts'], hosts, {
    regex: '^\\..*/.*/',
    message: 'Every folder uses this file, so it imports none.',
  }),
  {
    files: ['app/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document', 'fetch', 'self'] },
  },
  layer(['main/**'], folder('renderer', 'main/ reaches the renderer through app/api.ts.')),
  layer(
    ['renderer/**'],
    hosts,
    folder('main', 'The renderer reaches main/ through app/api.ts.'),
    {
      regex: '^(\\.\\./)+app/(?!api\\.ts$|bridge/)',
      message: 'The renderer may import app/api.ts and app/bridge/ alone.',
    },
    { regex: '^(\\.\\./)+app/api\\.ts$', allowTypeImports: true, message: 'Import only types from app/api.ts.' },
  ),
);

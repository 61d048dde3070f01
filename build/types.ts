/** Writes the library's declarations as one file that needs no other package. It serves `import` and `require` alike. */
import { writeFileSync } from 'node:fs';
import { generateDtsBundle } from 'dts-bundle-generator';

const entry = { filePath: 'main/library/index.ts', output: { noBanner: true, exportReferencedTypes: false } };
const [declarations] = generateDtsBundle([entry], { preferredConfigPath: 'build/tsconfig.types.json' });
const imported = /^import .*/m.exec(declarations);
if (imported) throw new Error(`The library's types need a package that its users lack: ${imported[0]}`);
writeFileSync('dist/library.d.cts', declarations);

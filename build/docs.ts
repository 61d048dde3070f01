/** Writes the pages of the manual that are generated. */
import { writeFileSync } from 'node:fs';
import { OPTIONS_PAGE, optionsPage } from './docs-options.ts';

writeFileSync(OPTIONS_PAGE, await optionsPage());

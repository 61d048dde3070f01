/** Packages the built app into release/. The arguments are electron-builder's; without any, this system's installers. */
import { spawnSync } from 'node:child_process';
import { writeIcon } from './icons.ts';

const ICON_SIZES = [16, 32, 48, 64, 128, 256, 512, 1024];

for (const size of ICON_SIZES) await writeIcon(`release/icons/${size}x${size}.png`, size);
const command = ['node_modules/electron-builder/cli.js', '--publish=never', ...process.argv.slice(2)];
process.exitCode = spawnSync(process.execPath, command, { stdio: 'inherit' }).status ?? 1;

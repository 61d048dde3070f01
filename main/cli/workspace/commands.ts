export { backupCommand, restoreCommand } from './backup.ts';
export { runsCommand } from './runs.ts';
export { sweepCommand } from './sweep.ts';

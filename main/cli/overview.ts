import { algorithms } from '../../app/algorithms/registry.ts';
import { definitionList } from './help.ts';

/** What `pukeko --help` prints. */
export function overview(): string {
  const commands = definitionList([
    ['[FILE]', 'Opens the workbench, with FILE loaded.'],
    ['serve [FILE] [--port N]', 'Serves the workbench to a browser on this computer, and prints its address.'],
    ['info FILE...', 'Describes files.'],
    ['sample [NAME] [--out FILE]', 'Writes sample data to try things on.'],
    ['ALGORITHM -t FILE', 'Fits a model and reports on it.'],
    ['sweep ALGORITHM -t FILE', 'Runs an algorithm over ranges of options, and keeps every run.'],
    ['runs list|show|compare|delete', 'Works with the runs that the workspace keeps.'],
    ['backup FILE', 'Copies the workspace to one file.'],
    ['restore FILE', 'Replaces the workspace by a backup.'],
    ['--version', 'Prints the version.'],
  ]);
  return [
    'Usage: pukeko [COMMAND] [options]',
    'Finds structure in a table of ARFF, CSV or Excel data.',
    `Commands:\n${commands}`,
    `Algorithms:\n${definitionList(algorithms.map(({ name, purpose }) => [name, purpose]))}`,
    `Weka's class names work as commands:\n  ${algorithms.flatMap(({ wekaClasses }) => wekaClasses).join('\n  ')}`,
    '"pukeko COMMAND --help" lists the options of a command.',
  ].join('\n\n');
}

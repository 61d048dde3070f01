import { algorithms } from '../../app/algorithms/registry.ts';
import { UsageError } from '../../app/errors.ts';
import { definitionList } from './help.ts';

export const WEKA_CLASSES = algorithms.flatMap(({ wekaClasses }) => wekaClasses);

export function unknownWekaClass(name: string): UsageError {
  return new UsageError(`Pukeko has no algorithm called ${name}. Of Weka's, it has ${WEKA_CLASSES.join(', ')}.`);
}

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
    `Weka's class names work as commands:\n  ${WEKA_CLASSES.join('\n  ')}`,
    '"pukeko COMMAND --help" lists the options of a command.',
  ].join('\n\n');
}

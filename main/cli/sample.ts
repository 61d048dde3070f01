/** `pukeko sample`: the workbench's synthetic data, as files. */
import { samples } from '../../app/data/samples.ts';
import { UsageError } from '../../app/errors.ts';
import { writeTable } from '../../app/formats/write.ts';
import { writeTableFile } from '../files/tables.ts';
import { parseArguments, type CommandSyntax } from './arguments.ts';
import { definitionList } from './help.ts';
import { print, printChunks } from './output.ts';

const listing = `Samples:\n${definitionList(samples.map(({ name, description }) => [name, description]))}`;

const syntax: CommandSyntax = {
  name: 'sample',
  usage: '[NAME] [--out FILE]',
  summary: 'Writes synthetic data to try things on. Without a name, it lists the samples.',
  groups: [
    {
      title: 'Options',
      flags: [{ name: 'out', short: ['o'], valueName: 'FILE', help: 'A .arff or .csv file. Default: ARFF on stdout.' }],
    },
  ],
  positionals: 1,
  epilogue: listing,
};

export async function sampleCommand(args: readonly string[]): Promise<void> {
  const given = parseArguments(syntax, args);
  if (args.length === 0) return print(listing);
  const sample = samples.find(({ name }) => name === given.positionals[0]);
  if (!sample) throw new UsageError(`Name one of the samples: ${samples.map(({ name }) => name).join(', ')}.`);
  const path = given.text('out');
  if (path === undefined) return printChunks(writeTable(sample.generate(), 'arff'));
  writeTableFile(path, sample.generate());
}

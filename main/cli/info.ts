/** `pukeko info`: what the reader makes of some files. */
import { cellText, holdsText, type Column, type Table } from '../../app/data/table.ts';
import { messageOf, UsageError } from '../../app/errors.ts';
import { settingsFromFlags } from '../../app/formats/flags.ts';
import type { ReadResult } from '../../app/formats/types.ts';
import { counted, significant } from '../../app/text.ts';
import { quotedList } from '../../app/wording.ts';
import { createEngine } from '../threads/engine.ts';
import { parseArguments, type CommandSyntax } from './arguments.ts';
import { readingFlags, sharedFlags, threadsFromFlags } from './flags.ts';
import { loadTable } from './input.ts';
import { print, tell, warn } from './output.ts';

const syntax: CommandSyntax = {
  name: 'info',
  usage: 'FILE... [options]',
  summary: 'Describes files: their rows, columns, types and missing values. With --json, each file gets one line.',
  groups: [
    { title: 'Options', flags: sharedFlags('json', 'threads') },
    { title: 'Reading files', flags: readingFlags },
  ],
  positionals: Infinity,
};

interface Scan {
  readonly missing: number;
  readonly sum: number;
  /** The rows that hold the extremes, or −1 where no value is known. */
  readonly lowest: number;
  readonly highest: number;
}

function scan({ values }: Column): Scan {
  let [missing, sum, lowest, highest] = [0, 0, -1, -1];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) {
      missing++;
      continue;
    }
    sum += value;
    if (lowest < 0 || value < values[lowest]) lowest = row;
    if (highest < 0 || value > values[highest]) highest = row;
  }
  return { missing, sum, lowest, highest };
}

function infoJson(file: string, { table, warnings }: ReadResult, loadSeconds: number) {
  const { columns } = table;
  const scans = columns.map(scan);
  return {
    file,
    relation: table.name,
    rows: table.rowCount,
    attributeCount: columns.length,
    attributes: columns.map(({ name, type, labels, identifier, describes, notes }, index) => ({
      name,
      type,
      missing: scans[index].missing,
      ...(type === 'nominal' && { labels }),
      ...(identifier && { identifier }),
      ...(describes && { describes }),
      ...(notes && { notes }),
    })),
    missing: scans.reduce((total, { missing }) => total + missing, 0),
    numericSum: scans.reduce((total, { sum }, index) => total + (columns[index].type === 'numeric' ? sum : 0), 0),
    warnings,
    seconds: { load: loadSeconds },
  };
}

function valuesText(column: Column, { missing, sum, lowest, highest }: Scan): string {
  if (column.identifier) return 'names the rows';
  if (column.describes)
    return `describes the rows: ${valuesText({ ...column, describes: undefined }, { missing, sum, lowest, highest })}`.replace(
      /: $/,
      '',
    );
  if (column.type === 'nominal') return quotedList(column.labels);
  if (holdsText(column) || lowest < 0) return '';
  const size = Math.max(-column.values[lowest], column.values[highest]);
  const range = `${cellText(column, lowest)} to ${cellText(column, highest)}`;
  return column.type === 'date' ? range : `${range}, mean ${significant(sum / (column.values.length - missing), size)}`;
}

function infoText(file: string, { name, rowCount, columns }: Table): string {
  const scans = columns.map(scan);
  const nameWidth = columns.reduce((width, column) => Math.min(40, Math.max(width, column.name.length)), 4);
  const line = (number: string, title: string, type: string, missing: string, values: string) =>
    `${number.padStart(5)}  ${title.padEnd(nameWidth)}  ${type.padEnd(10)}  ${missing.padStart(7)}  ${values}`.trimEnd();
  return [
    `${file}: ${name}, ${counted(rowCount, 'row')}, ${counted(columns.length, 'column')}`,
    '',
    line('#', 'Name', 'Type', 'Missing', 'Values'),
    ...columns.map((column, index) =>
      line(`${index + 1}`, column.name, column.type, `${scans[index].missing}`, valuesText(column, scans[index])),
    ),
  ].join('\n');
}

/** A file that cannot be read does not stop the others, but the command fails. */
export function infoCommand(args: readonly string[]): void {
  const given = parseArguments(syntax, args);
  const files = given.positionals;
  if (files.length === 0) throw new UsageError('Name at least one file: pukeko info FILE...');
  // A wrong flag is a fault of the command line, and not of each file.
  settingsFromFlags(given.values);
  const { engine, close } = createEngine(threadsFromFlags(given));
  for (const [index, file] of files.entries()) {
    try {
      const start = performance.now();
      const result = loadTable(file, given, { engine });
      const seconds = (performance.now() - start) / 1000;
      warn(result.warnings.map((warning) => (files.length > 1 ? `${file}: ${warning}` : warning)));
      if (given.has('json')) print(JSON.stringify(infoJson(file, result, seconds)));
      else print((index > 0 ? '\n' : '') + infoText(file, result.table));
    } catch (error) {
      if (given.has('json')) print(JSON.stringify({ file, error: messageOf(error) }));
      tell(`pukeko: ${messageOf(error)}`);
      process.exitCode ||= error instanceof UsageError ? 2 : 1;
    }
  }
  close();
}

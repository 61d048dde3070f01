/** Measures speed and memory, as ratios to a peer in the same run. The table goes to stdout, and all else to stderr. */
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { messageOf } from '../../app/errors.ts';
import { PARTS } from './rows.ts';
import { Absent } from './runners.ts';
import { HEADING, record, rowLine } from './table.ts';

const USAGE = `usage: npm run bench -- [list | PART... | ROW...] [--repeats N] [--alone] [--record]
  --repeats N  takes the best of N runs, and not of 3
  --alone      leaves the peers out
  --record     puts each row that was measured in full into docs/performance.md`;

const ROWS = Object.values(PARTS).flat();

function rowsNamed(name) {
  const rows = PARTS[name] ?? ROWS.filter((row) => row.name === name);
  if (rows.length === 0) throw new Error(`"${name}" is no part or row. \`npm run bench -- list\` names them.`);
  return rows;
}

function list() {
  console.log(USAGE);
  for (const [part, rows] of Object.entries(PARTS)) {
    console.log(`\n${part}\n${rows.map(({ name, measure }) => `  ${name.padEnd(18)} ${measure}`).join('\n')}`);
  }
}

/** Prints the row, and returns what there is to say about it. */
async function measure(row, settings) {
  try {
    const figures = await row.figures(settings);
    const text = rowLine(row, figures);
    console.log(text);
    if (figures.absent) return [`${row.name} has no peer: ${figures.absent}`];
    if (settings.record) await record(row.name, text);
    return (figures.misses ?? []).filter(Boolean).map((miss) => `${row.name} MISSED: ${miss}.`);
  } catch (error) {
    if (error instanceof Absent) return [`${row.name} was skipped: ${error.message}`];
    process.exitCode = 1;
    return [`${row.name} FAILED: ${messageOf(error).trim()}`];
  }
}

async function main() {
  const options = {
    repeats: { type: 'string', default: '3' },
    alone: { type: 'boolean' },
    record: { type: 'boolean' },
  };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (positionals[0] === 'list') return list();
  const settings = { ...values, repeats: Number(values.repeats) };
  if (!(Number.isInteger(settings.repeats) && settings.repeats > 0) || (values.alone && values.record))
    throw new Error(USAGE);
  const rows = positionals.length > 0 ? new Set(positionals.flatMap(rowsNamed)) : ROWS;
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}\n\n${HEADING}`);
  const notes = [];
  for (const row of rows) notes.push(...(await measure(row, settings)));
  console.error(`\n${notes.join('\n') || 'No aim that was measured is missed.'}`);
}

try {
  await main();
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 2;
}

/** Reads ARFF in two passes. The first counts the rows, so that the second can fill the table in place, on every thread. */
import type { Engine } from '../../kernels/engine.ts';
import { lineBlocks } from '../bytes/stream.ts';
import { afterLineEnd, isLineEnd } from '../bytes/text.ts';
import { Findings, quote } from '../findings.ts';
import { allocateCells, checkCellCount } from '../limits.ts';
import { chosenTypes, type Draft, type Reading } from '../reading.ts';
import { ColumnReader } from './cells.ts';
import { readHeader, type Header } from './header.ts';
import { EXTRA_VALUE, RowReader } from './rows.ts';
import { countRows, readNumbers, UNFINISHED_FIELDS, type Scan } from './scan.ts';

const SLICE_BYTES = 2 ** 17;
/** Less than this is read before a helper thread could start. */
const PARALLEL_BYTES = 2 ** 22;
const LARGEST_WINDOW = 2 ** 22;

/** The rows' text as batches of slices. A batch is overwritten by the next. */
function* batches({ open, byteLimit }: Reading, start: number, window?: Uint8Array): Generator<Uint8Array[]> {
  let size = 0;
  for (const block of lineBlocks(open, start, window)) {
    const slices: Uint8Array[] = [];
    for (let from = 0, to; from < block.length && size < byteLimit; from = to) {
      to = Math.min(from + SLICE_BYTES, block.length - 1);
      while (!isLineEnd(block[to])) to++;
      to = afterLineEnd(block, to);
      slices.push(block.subarray(from, to));
      size += to - from;
    }
    yield slices;
    if (size >= byteLimit) return;
  }
}

function runAll<Input, Output>(scan: Scan<Input, Output>, inputs: readonly Input[], engine?: Engine): Output[] {
  return engine ? engine.map(scan, inputs) : inputs.map((input) => scan.run(input));
}

/** The index of each slice's first row, and then the row count. */
function countPass(reading: Reading, start: number, columnCount: number, window?: Uint8Array): number[] {
  const firstRows = [0];
  let rowCount = 0;
  reading.stage('Counting rows', 0, 0.15);
  for (const slices of batches(reading, start, window)) {
    for (const rows of runAll(countRows, slices, engineFor(reading))) firstRows.push((rowCount += rows));
    checkCellCount(columnCount, rowCount);
  }
  return firstRows;
}

function engineFor({ engine, size }: Reading): Engine | undefined {
  if (size < PARALLEL_BYTES) return undefined;
  engine?.startHelpers();
  return engine;
}

/** Fresh memory costs a page fault for every 4 kB, so each pass borrows the engine's, which is used again. */
function withWindow<Result>({ engine, size }: Reading, work: (window?: Uint8Array) => Result): Result {
  if (!engine || size < SLICE_BYTES) return work();
  return engine.arena.scope(() => work(engine.arena.bytes(Math.min(size + 1, LARGEST_WINDOW))));
}

function readRows(
  reading: Reading,
  data: NonNullable<Header['data']>,
  readers: ColumnReader[],
  findings: Findings,
  strict: boolean,
) {
  const columnCount = readers.length;
  const firstRows = withWindow(reading, (window) => countPass(reading, data.start, columnCount, window));
  const rowCount = firstRows[firstRows.length - 1];
  const values = allocateCells(columnCount, rowCount, reading.arena);
  const rows = new RowReader(readers, values, findings, strict);
  const firstOther = readers.findIndex(({ attribute }) => attribute.type !== 'numeric');
  const numericCount = firstOther < 0 ? columnCount : firstOther;
  const cells = new Float64Array(values[0].buffer, values[0].byteOffset, columnCount * rowCount);
  const layout = { cells, rowCount, columnCount, numericCount };
  let { line } = data;
  let slice = 0;
  reading.stage('Reading rows', 0.15, 1);
  const readBatch = (slices: Uint8Array[]) => {
    const inputs = slices.map((lines) => ({ ...layout, lines, firstRow: firstRows[slice++] }));
    runAll(readNumbers, inputs, engineFor(reading)).forEach(({ lineCount, unfinished: left }, index) => {
      rows.tokens.bytes = slices[index];
      for (let at = 0; at < left.length; at += UNFINISHED_FIELDS) {
        rows.read(left[at], line + left[at + 1], left[at + 2], left[at + 3], left[at + 4]);
      }
      line += lineCount;
    });
  };
  withWindow(reading, (window) => {
    for (const slices of batches(reading, data.start, window)) readBatch(slices);
  });
  const kept = (column: Float64Array) => withoutRows(column, rows.skipped);
  return { values: values.map(kept), weights: rows.weights && kept(rows.weights) };
}

/** Closes the gaps in place. `rows` rises. */
function withoutRows(values: Float64Array, rows: readonly number[]): Float64Array {
  rows.forEach((row, index) => values.copyWithin(row - index, row + 1, rows[index + 1]));
  return rows.length > 0 ? values.subarray(0, values.length - rows.length) : values;
}

interface Manner {
  /** Whether {very low, high} declares two labels. */
  readonly keepPhrases: boolean;
  /** Whether one value too many in a row is a problem. */
  readonly strict: boolean;
}

function attempt(reading: Reading, { keepPhrases, strict }: Manner): Draft & { splitPhrases: boolean } {
  const findings = new Findings(reading.settings.repairs);
  const { relation, attributes, data, splitPhrases } = readHeader(reading.open, findings, keepPhrases);
  const name = relation ?? reading.name;
  const draft = { findings, splitPhrases };
  if (!data || attributes.length === 0) return { ...draft, table: { name, rowCount: 0, columns: [], weights: null } };
  if (relation === undefined) findings.warn(`The file has no @relation, so the table is called ${quote(name)}.`);
  const types = chosenTypes(
    attributes.map((attribute) => attribute.name),
    reading.settings,
  );
  const readers = attributes.map(
    (attribute, index) => new ColumnReader(attribute, types[index], reading.settings.missing),
  );
  const { values, weights } = readRows(reading, data, readers, findings, strict);
  const columns = readers.map((reader, index) => reader.finish(values[index]));
  return { ...draft, table: { name, rowCount: values[0].length, columns, weights } };
}

const troubleIn = ({ findings }: Draft) => findings.troubleCount + Number(findings.hasSlip(EXTRA_VALUE));

/** A file that Weka reads gives Weka's table. One that it refuses is read again without Weka's habits. */
export function readArff(reading: Reading): Draft {
  let manner = { keepPhrases: false, strict: false };
  let draft = attempt(reading, manner);
  if (draft.splitPhrases && troubleIn(draft) > 0) {
    const withPhrases = attempt(reading, { ...manner, keepPhrases: true });
    if (troubleIn(withPhrases) < troubleIn(draft)) [draft, manner] = [withPhrases, { ...manner, keepPhrases: true }];
  }
  const { findings } = draft;
  return findings.troubleCount > 0 && findings.hasSlip(EXTRA_VALUE)
    ? attempt(reading, { ...manner, strict: true })
    : draft;
}

/** Rows beside the header that say something about each column: a sample's group, a question, a unit. */
import type { Body } from './header.ts';
import { isUnit, readNumeral } from './numerals.ts';
import type { SampleRow } from './sample.ts';

export interface Description {
  readonly title: string;
  /** One for each cell of a row. Empty where it says nothing. */
  readonly cells: readonly string[];
}

const GROUPS =
  'group|class|label|batch|condition|treatment|gruppe|klasse|behandlung|groupe|classe|traitement|grupo|clase|tratamiento|gruppo|groep|grupa|группа|分组|组别|群|그룹';
const TRAIT = new RegExp(
  `^#?\\s*(sample[ _.]?)?(${GROUPS}|dose|time(point)?|day|age|sex|gender|replicate|rep|tissue|genotype|donor|subject|patient|plate|lane|run|order|status|stage|type|cluster|diagnosis|disease|phenotype|strain|cohort|passage|year|week|hour|bmi|rin|concentration|geschlecht|alter|sexe|sexo|edad)s?(?![\\p{L}\\d_])`,
  'iu',
);
const GROUPING = new RegExp(`^(${GROUPS})$`, 'i');
/** What a laboratory lists between the names of its analytes and the samples. */
const LIMIT =
  /^(l?lo[dqr]|mdl|(method |lower |upper )?(detection|reporting|quantification) limits?|limit of \w+|nachweisgrenze|bestimmungsgrenze)( ?[([].*)?$/i;
const MOST_TRAITS = 8;
/** Fewer rows than this cannot show that the first are unlike the others. */
const FEWEST_ROWS = 6;

export const isTrait = (title: string) => TRAIT.test(title);
const isSentence = (text: string) => /[?？]$/.test(text) || text.split(' ').length > 4;
const isImportIds = (row?: SampleRow) => row?.cells.some((text) => /^\{\s*["']ImportId["']/.test(text)) ?? false;

function isUnitsRow(row: SampleRow, body: Body): boolean {
  const unitLike = (text: string, column: number) =>
    text === '-' || isUnit(text) || (row.kinds[column] === 'text' && /^[[(].*[\])]$|^\S+\/\S+$/.test(text));
  const typed = new Set(body.typed);
  return (
    body.tally(row, 'value') === 0 &&
    row.cells.some((text, column) => typed.has(column) && unitLike(text, column)) &&
    row.cells.every((text, column) => text === '' || typed.has(column) || unitLike(text, column))
  );
}

/** The cell before the measurements, where a row of groups says what they are. */
function leadingCell({ cells }: SampleRow, { typed }: Body): string {
  return cells.slice(0, Math.max(1, typed.at(0) ?? 1)).find(Boolean) ?? '';
}

/** Whether the rows are named by codes, such as gene12 or ACTB, and this one by a plain word. */
function isNamedUnlike(row: SampleRow, body: Body): boolean {
  const [first] = body.active;
  const names = body.rows.map(({ cells }) => cells[first]);
  const coded = names.filter((name) => /\d|^[A-Z-]+$/.test(name) && !TRAIT.test(name));
  return (
    row.kinds[first] === 'text' && /^(#|\D*\p{Ll}\D*$)/u.test(row.cells[first]) && coded.length > names.length * 0.7
  );
}

/** Words over numbers. Words that the other rows use too, such as "absent", belong to the data. */
function isWordsOverNumbers(row: SampleRow, later: readonly SampleRow[], body: Body): boolean {
  const columns = body.typed.filter((column) => row.kinds[column] === 'text');
  if (body.typed.length === 1 && columns.length === 1) return /[?？]$/.test(row.cells[columns[0]]);
  if (columns.length < 2 || columns.length <= body.tally(row, 'value')) return false;
  if (TRAIT.test(leadingCell(row, body)) || columns.some((column) => isSentence(row.cells[column]))) return true;
  const words = new Set(columns.map((column) => row.cells[column]));
  const data = later.filter((other) => body.isData(other));
  const recurs = data.some(({ cells }) => columns.some((column) => words.has(cells[column])));
  return (words.size > 1 || isNamedUnlike(row, body)) && body.tally(row, 'value') === 0 && !recurs;
}

/** A dose, a batch or a date above genes. In a table whose rows are age, height and weight, age is a row like the others. */
function isTraitInValues(row: SampleRow, body: Body): boolean {
  if (body.typed.length < 3) return false;
  const trait = row.cells[body.active[0]];
  const cells = body.typed.map((column) => row.cells[column] ?? '');
  if (GROUPING.test(trait) && new Set(cells).size <= cells.length / 2 + 1) return true;
  const isBare = (text: string) => readNumeral(text)?.unit === '';
  const overBare = body.typed.filter(
    (column) =>
      row.kinds[column] === 'value' &&
      !isBare(row.cells[column]) &&
      body.rows.every((other) => other.kinds[column] !== 'value' || isBare(other.cells[column])),
  );
  return isNamedUnlike(row, body) && (TRAIT.test(trait) || overBare.length > cells.length / 2);
}

/** An age or a weight, where a row of words that is plainly about the samples still follows. */
function standsAmongTraits([row, ...later]: readonly SampleRow[], body: Body): boolean {
  const mayBeTrait = (other: SampleRow) =>
    TRAIT.test(other.cells[body.active[0]] ?? '') || isNamedUnlike(other, body) || other === row;
  const at = later.slice(0, MOST_TRAITS).findIndex((other) => body.tally(other, 'text') > body.typed.length / 2);
  if (at < 0 || body.typed.length < 3 || !later.slice(0, at).every(mayBeTrait)) return false;
  return TRAIT.test(later[at].cells[body.active[0]]) && isWordsOverNumbers(later[at], later.slice(at + 1), body);
}

/** Questions over answers that are words themselves, but short ones that recur. */
function isQuestions(row: SampleRow, body: Body): boolean {
  const asks = (column: number) =>
    isSentence(row.cells[column] ?? '') &&
    body.rows.every(({ cells }) => cells[column] !== row.cells[column] && !/[?？]$/.test(cells[column])) &&
    body.rows.filter(({ cells }) => cells[column].length * 2 > row.cells[column].length).length < body.rows.length / 2;
  return body.tally(row, 'value') === 0 && body.active.filter(asks).length > body.active.length / 2;
}

/** Whether `rows[0]`, which follows the header or, if `isFurther`, another such row, describes the columns. */
export function describesColumns(rows: readonly SampleRow[], body: Body, isFurther: boolean): boolean {
  const [row, ...later] = rows;
  if (later.length === 0) return false;
  if (isUnitsRow(row, body) || isImportIds(row) || isImportIds(later[0])) return true;
  if (row.cells.length > body.count || !later.some((other) => body.tally(other, 'text') === 0)) return false;
  if (isWordsOverNumbers(row, later, body) || LIMIT.test(leadingCell(row, body))) return true;
  // Such as the range of the answers, under each question.
  if (isFurther && body.tally(row, 'text') === body.active.length) return true;
  return (
    later.length >= FEWEST_ROWS &&
    (isTraitInValues(row, body) || standsAmongTraits(rows, body) || isQuestions(row, body))
  );
}

/** Whether a row just above the names puts the measurements in groups, where a title has a cell or two. */
export function groupsColumns(row: SampleRow, body: Body): boolean {
  const filled = body.typed.filter((column) => row.cells[column]);
  const spread = filled.length > 1 && filled[0] === body.typed[0] && filled[filled.length - 1] > body.typed[1];
  return spread && row.cells.length === body.count && !row.remark;
}

/** What Qualtrics records about a response, beside the answers. */
const RESPONSE_KEY =
  /["'](startDate|endDate|status|ipAddress|progress|duration|finished|recordedDate|recipient\w+|externalDataReference|location\w+|distributionChannel|userLanguage)["']/;

/** For each cell, whether the row of Qualtrics's keys among `rows` says that it is no answer. */
export function describesResponse(rows: readonly SampleRow[]): boolean[] {
  return rows.find(isImportIds)?.cells.map((text) => RESPONSE_KEY.test(text)) ?? [];
}

/** Null for Qualtrics's row of its own keys, which tells the user nothing. `merged` cells reach to the next one. */
export function descriptionOf(row: SampleRow, body: Body, merged: boolean): Description | null {
  if (isImportIds(row)) return null;
  if (isUnitsRow(row, body)) return { title: 'unit', cells: row.cells };
  const leading = leadingCell(row, body);
  const titled =
    (TRAIT.test(leading) && (body.typed[0] > 0 || new Set(row.cells).size < row.cells.length)) ||
    (body.typed[0] > 0 && !body.typed.some((at) => isSentence(row.cells[at] ?? '')));
  if (!titled && !merged) return { title: 'description', cells: row.cells };
  const first = titled && leading ? row.cells.indexOf(leading) + 1 : 0;
  let last = '';
  const cells = row.cells.map((text, at) => (at < first ? '' : merged ? (last = text || last) : text));
  return { title: (titled && leading.replace(/^#\s*|:$/g, '')) || 'group', cells };
}

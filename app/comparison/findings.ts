/** The comparison as a whole, in plain words. */
import { counted } from '../text.ts';
import { clusterChanges } from './changes.ts';
import { componentSimilarity } from './components.ts';
import { isClustered, isProjected, type Clustered, type Entrant } from './entrant.ts';
import { movedRows } from './flows.ts';
import { recipeChange } from './recipes.ts';
import type { matchRows, RowMatch } from './rows.ts';
import { isChosen } from './settings.ts';
import type { Comparison, MetricRow, SettingRow } from './types.ts';
import { agreementFigure, capitalised, listed, namesListed, rowShare, runsNamed } from './words.ts';

/** Up to this many runs, each gets a sentence of its own. */
const FEW_RUNS = 3;
const FEW_CLUSTERS = 8;
const MOST_NOTES = 4;
/** The figures that can say which run did best, most telling first. The first of each list that can is used. */
const VERDICTS = [['adjustedRand'], ['crossValidatedLogLikelihood', 'commonSilhouette', 'silhouette']];

export function differenceFinding(entrants: readonly Entrant[], setup: SettingRow[], options: SettingRow[]): string {
  // What follows from the choice of algorithm goes without saying: its defaults, and the options that it alone has.
  const distinctIn = ({ values }: SettingRow) => [...new Set(values)].filter((value) => value !== null);
  const implied = (row: SettingRow) =>
    !entrants.some((entrant) => isChosen(entrant, row.name)) ||
    (row.values.includes(null) && distinctIn(row).length === 1);
  const notable = [...setup, ...options.filter((row) => !implied(row))].filter((row) => row.notable);
  if (notable.length === 0) return 'The runs have the same data and settings.';
  const parts = notable.map((row) => {
    const distinct = distinctIn(row);
    const brief = distinct.length > 1 && distinct.length <= 6 && /^[^,]{1,40}$/.test(distinct.join(''));
    const quoted = brief && (row.name === 'algorithm' || options.includes(row));
    return row.label.toLowerCase() + (quoted ? ` (${distinct.join(', ')})` : '');
  });
  return `The runs differ ${[...setup, ...options].filter((row) => row.notable).length === 1 ? 'only ' : ''}in ${listed(parts)}.`;
}

/** Rows are said to move because of a recipe only where nothing else differs. */
export function recipeFindings(
  entrants: readonly Entrant[],
  setup: SettingRow[],
  options: SettingRow[],
  match: typeof matchRows,
): string[] {
  const [first, ...others] = entrants;
  if (entrants.length > FEW_RUNS) return [];
  const alone = [...setup, ...options].every(({ name, differs }) => !differs || name === 'recipe');
  return others.flatMap((other) => {
    const change = recipeChange(first, other);
    if (!change || !alone || !isClustered(first) || !isClustered(other)) return change ?? [];
    const rows = match(first.result.rows, other.result.rows);
    const { length } = movedRows(first, other, rows).rows;
    return `${change} That alone moves ${length === 0 ? 'no row' : rowShare(length, rows.count)}.`;
  });
}

function steadyFinding([first, ...others]: readonly Clustered[], match: typeof matchRows): string[] {
  const moved = new Uint8Array(first.result.assignments.length);
  for (const other of others) {
    const rows = match(first.result.rows, other.result.rows);
    if (rows.count < moved.length) return [];
    for (const row of movedRows(first, other, rows).rows) moved[row] = 1;
  }
  const steady = moved.reduce((count, flag) => count - flag, moved.length);
  if (steady === moved.length) return [];
  if (steady === 0) return ['No row stays in the same cluster in every run.'];
  return [`${rowShare(steady, moved.length)} ${steady === 1 ? 'stays' : 'stay'} in the same cluster in every run.`];
}

function spreadFindings(entrants: readonly Entrant[], matrix: Comparison['adjustedRand']): string[] {
  const pairs = matrix
    .flatMap((row, first) =>
      row.flatMap((index, second) => (second > first && index !== null ? { first, second, index } : [])),
    )
    .sort((a, b) => b.index - a.index);
  if (pairs.length === 0) return [];
  const told = ({ first, second, index }: (typeof pairs)[number]) =>
    `${runsNamed(entrants[first], entrants[second])} (${agreementFigure(index)})`;
  const [closest, farthest] = [pairs[0], pairs[pairs.length - 1]];
  const count = entrants.filter(isClustered).length;
  const complete = pairs.length === (count * (count - 1)) / 2;
  if (farthest.index === 1)
    return [complete ? `All ${count} clusterings are the same.` : 'Clusterings of the same rows are the same.'];
  const repeats = new Set(pairs.filter(({ index }) => index === 1).map(({ second }) => second)).size;
  return [
    ...(complete && repeats > 0 ? [`The ${count} runs give ${counted(count - repeats, 'different clustering')}.`] : []),
    pairs.length === 1
      ? `The adjusted Rand can be measured only for ${told(closest)}.`
      : `By adjusted Rand, ${told(closest)} agree most, and ${told(farthest)} least.`,
  ];
}

export function clusterFindings(
  entrants: readonly Entrant[],
  matrix: Comparison['adjustedRand'],
  match: typeof matchRows,
): string[] {
  const clustered = entrants.filter(isClustered);
  const steady = clustered.length > 2 ? steadyFinding(clustered, match) : [];
  if (clustered.length > FEW_RUNS) return [...spreadFindings(entrants, matrix), ...steady];
  // Among many clusters, one split or merge is not worth singling out.
  const detailed = clustered.length === 2 && clustered.every(({ result }) => result.clusterCount <= FEW_CLUSTERS);
  const pairs = clustered.flatMap((second, index) => {
    const rowsWith = (first: Clustered) => match(first.result.rows, second.result.rows);
    const first = clustered.slice(0, index).find((earlier) => rowsWith(earlier).count > 1);
    return first ? clusterChanges(first, second, rowsWith(first)).sentences.slice(0, detailed ? 2 : 1) : [];
  });
  return [...pairs, ...steady];
}

export function componentFindings(entrants: readonly Entrant[]): string[] {
  const [first, ...others] = entrants.filter(isProjected);
  return others.slice(0, FEW_RUNS).map((other) => componentSimilarity(first, other).sentences[0]);
}

/** Names a winner only by a figure on which all the clusterings are comparable. */
export function metricFindings(entrants: readonly Entrant[], metrics: readonly MetricRow[]): string[] {
  const decisive = ({ comparable, values, best }: MetricRow) =>
    comparable === 'all' &&
    best.includes(true) &&
    entrants.every((entrant, run) => !isClustered(entrant) || values[run] !== null);
  return VERDICTS.flatMap((names) => {
    const [row] = names.flatMap((name) => metrics.filter((metric) => metric.name === name && decisive(metric)));
    if (!row) return [];
    const winners = entrants.filter((_, run) => row.best[run]);
    const figure = agreementFigure(row.values[row.best.indexOf(true)] ?? NaN);
    const [has, matches] = winners.length === 1 ? ['has', 'matches'] : ['have', 'match'];
    const claim = {
      adjustedRand: `${matches} the class best (adjusted Rand ${figure})`,
      crossValidatedLogLikelihood: `${has} the highest cross-validated likelihood`,
    }[row.name];
    const apart = `${has} the best separated clusters (silhouette ${figure}${row.note ? ', leaving out noise' : ''})`;
    return `${capitalised(runsNamed(...winners))} ${claim ?? apart}.`;
  });
}

function linkNote(both: string, { by, columns, count }: RowMatch): string {
  const shared = `${both} are on different datasets, with ${counted(count, 'row')} in common, matched by`;
  const named = namesListed(columns);
  switch (by) {
    case 'scores':
      return `${both} are on the same rows, through their PCA scores.`;
    case 'identifier':
      return `${shared} the identifier column ${named}.`;
    case 'content':
      return `${shared} equal values of ${named}.`;
    case 'position':
      return `${shared} position, as they agree row for row in ${named}.`;
    default:
      return `${both} have no rows in common, so their clusters cannot be compared row by row.`;
  }
}

/** One note for each dataset after the first, on how it relates to an earlier one. */
function rowNotes(clustered: readonly Clustered[], match: typeof matchRows): string[] {
  const datasetOf = ({ result }: Clustered) => result.rows.datasetId;
  const leaders = clustered.filter(
    (run, index) => clustered.findIndex((other) => datasetOf(other) === datasetOf(run)) === index,
  );
  return leaders.slice(1).map((second, index) => {
    const rowsWith = (first: Clustered) => match(first.result.rows, second.result.rows);
    const first = leaders.slice(0, index + 1).find((earlier) => rowsWith(earlier).count > 0) ?? leaders[0];
    return linkNote(capitalised(runsNamed(first, second)), rowsWith(first));
  });
}

function absenceNote(entrant: Entrant): string {
  const { status, reason } = entrant.run;
  const state =
    { failed: 'failed', queued: 'is queued', running: 'is still running' }[status as string] ?? `was ${status}`;
  return `${capitalised(runsNamed(entrant))} ${state}, so only its settings are compared.${reason ? ` ${reason}` : ''}`;
}

export function notesOn(entrants: readonly Entrant[], match: typeof matchRows): string[] {
  const few = (notes: string[], rest: string) =>
    notes.length <= MOST_NOTES + 1
      ? notes
      : [...notes.slice(0, MOST_NOTES), `${notes.length - MOST_NOTES} more ${rest}.`];
  const [clustered, projected] = [entrants.filter(isClustered), entrants.filter(isProjected)];
  const notes = [
    ...few(entrants.filter(({ result }) => !result).map(absenceNote), 'runs have no result'),
    ...few(rowNotes(clustered, match), 'datasets are matched where they can be'),
  ];
  if (clustered.length > 0 && projected.length > 0) {
    const give = projected.length === 1 ? 'gives' : 'give';
    notes.push(`${capitalised(runsNamed(...projected))} ${give} components, which cannot be compared with clusters.`);
  }
  if (clustered.length > 1 && clustered.some(({ result }) => result.noiseCount > 0)) {
    notes.push('In the agreement between runs, noise counts as one more group.');
  }
  return notes;
}

/** The runs' figures side by side, with the best marked only among those that are comparable. */
import { describeFeatures } from '../data/features.ts';
import { axesOf } from '../evaluation/axes.ts';
import { meanOf } from '../evaluation/evaluate.ts';
import { METRICS } from '../evaluation/metrics.ts';
import { silhouettes } from '../evaluation/silhouette.ts';
import type { MetricInfo } from '../evaluation/types.ts';
import type { Engine } from '../kernels/engine.ts';
import { featuresOf, isClustered, isProjected, type Clustered, type Entrant } from './entrant.ts';
import { CONDITIONS, type Condition, type Footing } from './footing.ts';
import type { MetricRow } from './types.ts';

type Values = readonly (number | null)[];

const SHAPE: Condition[] = ['rows', 'columns', 'recipe', 'space'];
const BY_CLASS: Condition[] = ['rows', 'class'];
const FIT: Condition[] = ['algorithm', 'trainingRows', 'trainingColumns', 'recipe', 'criterion', 'fitSpace'];

/** In the order shown, so that those with the same note are neighbours. One that is not listed needs everything. */
const NEEDS: Partial<Record<string, Condition[]>> = {
  adjustedRand: BY_CLASS,
  nmi: BY_CLASS,
  incorrect: BY_CLASS,
  commonSilhouette: ['rows', 'columns'],
  silhouette: SHAPE,
  calinskiHarabasz: SHAPE,
  daviesBouldin: SHAPE,
  squaredError: [...FIT, 'clusterCount'],
  distortion: [...FIT, 'clusterCount'],
  bic: FIT,
  varianceCovered: [...FIT, 'componentCount'],
  logLikelihood: ['rows', 'columns', 'recipe', 'density', 'seen'],
  crossValidatedLogLikelihood: ['rows', 'columns', 'recipe', 'density', 'folds'],
};

/** Values this close differ only by the order of additions. */
const TIE = 1e-9;

const COMMON_SILHOUETTE: MetricInfo = {
  name: 'commonSilhouette',
  label: 'Silhouette, same scale',
  help: 'The silhouette of all rows, measured alike for every run: Euclidean distance, each column scaled to its range.',
  better: 'higher',
};

/** Figures that are no measure of quality. */
const FACTS: [name: string, label: string, help: string, value: (entrant: Entrant) => number | null][] = [
  [
    'clusterCount',
    'Clusters found',
    'The clusters found.',
    (entrant) => (isClustered(entrant) ? entrant.result.clusterCount : null),
  ],
  [
    'noiseCount',
    'Noise rows',
    'The rows in no cluster.',
    (entrant) => (isClustered(entrant) ? entrant.result.noiseCount : null),
  ],
  [
    'componentCount',
    'Components kept',
    'The components kept.',
    (entrant) => (isProjected(entrant) ? entrant.result.componentCount : null),
  ],
];

/** Splits the runs that have a value by each condition in turn, and notes the conditions that part any two. */
function partition(values: Values, footings: readonly (Footing | null)[], needs: readonly Condition[]) {
  let groups = [[...values.keys()].filter((run) => values[run] !== null)];
  const reasons = new Set<string>();
  for (const condition of needs) {
    const keyOf = (run: number) => footings[run]?.[condition];
    const parted = groups.flatMap((group) =>
      [...new Set(group.map(keyOf))].map((key) => group.filter((run) => keyOf(run) === key)),
    );
    if (parted.length > groups.length) reasons.add(CONDITIONS[condition]);
    groups = parted;
  }
  return { groups: groups.filter((group) => group.length > 1), reasons: [...reasons] };
}

/** a to z, then aa to zz. */
function letterOf(group: number): string {
  return String.fromCharCode(97 + (group % 26)).repeat(1 + Math.floor(group / 26));
}

function winners(group: readonly number[], values: Values, better: 'higher' | 'lower'): number[] {
  const merit = (run: number) => (better === 'higher' ? 1 : -1) * (values[run] ?? NaN);
  const top = Math.max(...group.map(merit));
  const best = group.filter((run) => top - merit(run) <= TIE * Math.abs(top));
  return best.length < group.length ? best : [];
}

/** A bias that leaves the values on one scale, but that the reader should know of. */
function caution(name: string, group: readonly number[], entrants: readonly Entrant[], footing: Footing | null) {
  const varies = (figure: 'clusterCount' | 'noiseCount') =>
    new Set(
      group
        .map((run) => entrants[run])
        .filter(isClustered)
        .map(({ result }) => result[figure]),
    ).size > 1;
  if (name === 'logLikelihood' && footing?.seen && varies('clusterCount')) {
    return 'On the rows that were fitted, more clusters tend to score higher. To choose their number, hold rows out.';
  }
  const shape = NEEDS[name] === SHAPE || name === COMMON_SILHOUETTE.name;
  return shape && varies('noiseCount') ? 'Noise is left out, which flatters a run that has more of it.' : undefined;
}

function metricRow(
  info: MetricInfo,
  values: Values,
  entrants: readonly Entrant[],
  footings: readonly (Footing | null)[],
): MetricRow {
  const { better, name } = info;
  const needs = better ? (NEEDS[name] ?? (Object.keys(CONDITIONS) as Condition[])) : [];
  const { groups, reasons } = partition(values, footings, needs);
  const best = new Set(groups.flatMap((group) => (better ? winners(group, values, better) : [])));
  const comparable = reasons.length === 0 ? 'all' : groups.length > 0 ? 'some' : 'none';
  const verdict = comparable === 'none' ? 'Not comparable' : 'Comparable only where the letters match';
  const notes = new Set([
    reasons.length > 0 && `${verdict}: the runs differ in ${reasons.join(', and in ')}.`,
    ...groups.map((group) => caution(name, group, entrants, footings[group[0]])),
  ]);
  const groupOf = (run: number) => groups.findIndex((group) => group.includes(run));
  return {
    ...info,
    values,
    comparable,
    letters: values.map((_, run) => (comparable === 'some' && groupOf(run) >= 0 ? letterOf(groupOf(run)) : '')),
    best: values.map((_, run) => best.has(run)),
    note: [...notes].filter(Boolean).join(' ') || null,
  };
}

function rangeSilhouette(entrant: Clustered, engine: Engine): number | null {
  const table = featuresOf(entrant);
  const features = describeFeatures(table, engine);
  const space = {
    distance: 'euclidean',
    offsets: features.map(({ minimum }) => minimum),
    divisors: features.map(({ type, minimum, maximum }) => (type === 'nominal' ? 1 : maximum - minimum)),
    mismatch: 1,
  } as const;
  const measured = silhouettes(axesOf(table, features, space), space, entrant.result.assignments, engine);
  return measured && meanOf(measured.values);
}

export function metricRows(
  entrants: readonly Entrant[],
  footings: readonly (Footing | null)[],
  engine: Engine,
): MetricRow[] {
  const row = (info: MetricInfo, values: Values) => metricRow(info, values, entrants, footings);
  const facts = FACTS.map(([name, label, help, value]) =>
    row({ name, label, help, better: null }, entrants.map(value)),
  );
  const figures = METRICS.filter(({ name }) => !facts.some((fact) => fact.name === name)).flatMap((info) => {
    const values = entrants.map(({ result }) => result?.metrics[info.name] ?? null);
    // Each algorithm measures in its own space, so its silhouette alone could never rank two of them.
    // No such measure is fair to a recipe, whose purpose is to change what counts as near.
    const remeasure =
      info.name === 'silhouette' &&
      !entrants.some(({ result }) => result?.recipe?.steps.some((step) => !/^(scale|impute)=/.test(step))) &&
      partition(values, footings, SHAPE).reasons.some((reason) =>
        [CONDITIONS.space, CONDITIONS.recipe].includes(reason),
      );
    // Between runs, "adjusted Rand" alone would read as their agreement with each other.
    if (!remeasure)
      return row(info.name === 'adjustedRand' ? { ...info, label: `${info.label} to class` } : info, values);
    const common = entrants.map((entrant) => (isClustered(entrant) ? rangeSilhouette(entrant, engine) : null));
    return [row(COMMON_SILHOUETTE, common), row(info, values)];
  });
  const place = ({ name }: MetricRow) => [...Object.keys(NEEDS), name].indexOf(name);
  figures.sort((first, second) => place(first) - place(second));
  return [
    ...facts.filter(({ values }) => values.some(Boolean)),
    ...figures.filter(({ values }) => values.some((value) => value !== null)),
  ];
}

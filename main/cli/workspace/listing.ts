/** Runs and sweeps as plain-text tables. */
import { findAlgorithm } from '../../../app/algorithms/registry.ts';
import { optionWords } from '../../../app/analysis/command-line.ts';
import type { Run, Setting, Spread, Stability, Sweep, SweepDetail } from '../../../app/api.ts';
import { shortStep } from '../../../app/comparison/recipes.ts';
import { METRICS } from '../../../app/evaluation/metrics.ts';
import { RECIPE } from '../../../app/experiments/recipes.ts';
import { decimal } from '../../../app/text.ts';

type Cell = string | number | null | undefined;
type Columns<Item> = readonly (readonly [title: string, cell: (item: Item) => Cell])[];

/** Those that say most about a run. `--json` has them all. */
const LISTED_METRICS = [
  'silhouette',
  'adjustedRand',
  'squaredError',
  'logLikelihood',
  'crossValidatedLogLikelihood',
  'bic',
];
const metrics = METRICS.filter(({ name }) => LISTED_METRICS.includes(name));

/** Numbers go to the right and text to the left. A column with nothing in it is left out. */
function layOut<Item>(items: readonly Item[], columns: Columns<Item>): string {
  const padded = columns.flatMap(([title, cell]) => {
    const cells = items.map(cell);
    const texts = cells.map((each) =>
      typeof each === 'number' ? decimal(each) : (each ?? '').replace(/\p{Cc}/gu, ' '),
    );
    if (texts.every((text) => text === '')) return [];
    const width = texts.reduce((widest, text) => Math.max(widest, text.length), title.length);
    const numeric = cells.some((each) => typeof each === 'number');
    return [[title, ...texts].map((text) => (numeric ? text.padStart(width) : text.padEnd(width)))];
  });
  return padded[0]
    .map((_, line) =>
      padded
        .map((texts) => texts[line])
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

/** For a sweep, what it varies has a column each, and the other options are left out. */
export function runTable(runs: readonly Run[], sweep?: SweepDetail): string {
  const valueOf = (run: Run, name: string) =>
    name === RECIPE ? sweep?.recipeNames[run.id] : run.options[name]?.toString();
  const optionColumns: Columns<Run> = sweep?.varied.map((name) => [name, (run) => valueOf(run, name)]) ?? [
    ['Options', (run) => optionWords(findAlgorithm(run.algorithm)?.options ?? {}, run.options).join(' ')],
    ['Recipe', (run) => run.recipe.map(shortStep).join(' ')],
  ];
  return layOut(runs, [
    ['Id', (run) => run.id],
    ['Status', (run) => run.status],
    ['Algorithm', (run) => run.algorithm],
    ['Dataset', (run) => run.datasetName],
    ...optionColumns,
    ['Found', (run) => run.count],
    ...metrics.map(({ name, label }) => [label, (run: Run) => run.metrics[name]] as const),
    ['Name', (run) => `${run.starred ? '* ' : ''}${run.name}`],
    ['Reason', (run) => run.reason],
  ]);
}

export function sweepTable(sweeps: readonly Sweep[]): string {
  return layOut(sweeps, [
    ['Id', (sweep) => sweep.id],
    ['State', (sweep) => sweep.state],
    ['Runs', (sweep) => sweep.runCount],
    ['Done', (sweep) => sweep.counts.done],
    ['Failed', (sweep) => sweep.counts.failed],
    ['Name', (sweep) => sweep.name],
  ]);
}

function spreadText(spread: Spread | null | undefined): Cell {
  if (!spread) return null;
  const { mean, minimum, maximum } = spread;
  return decimal(minimum) === decimal(maximum)
    ? decimal(mean)
    : `${decimal(mean)} (${decimal(minimum)}..${decimal(maximum)})`;
}

/** A line for each setting, with the mean and the range over its seeds. */
export function settingTable({ settings, varied }: SweepDetail, stability: Stability): string {
  return layOut(settings, [
    ['Dataset', (setting) => setting.datasetName],
    ['Algorithm', (setting) => setting.algorithm],
    ...varied.map((name) => [name, ({ values }: Setting) => values[name]?.toString()] as const),
    ['Runs', (setting) => setting.runIds.length],
    ['Found', (setting) => spreadText(setting.count)],
    ['Stability', (setting) => stability[setting.id]?.mean],
    ...metrics.map(({ name, label }) => [label, (setting: Setting) => spreadText(setting.metrics[name])] as const),
  ]);
}

/** An experiment's settings and runs as tables. The first column of each is what a click opens. */
import type { MetricInfo, OptionValue, Run, Setting, SweepDetail } from '../../app/api.ts';
import type { TableFigure } from '../charts/figure.ts';
import { STATUSES } from '../history/describe.ts';
import { useWorkbench } from '../shell/workbench.ts';
import type { Cell } from '../ui/index.ts';
import { differIn, optionLabel, valueText } from './describe.ts';
import type { Measure } from './figures.ts';

type Column<Item> = readonly [label: string, cell: (item: Item) => Cell | undefined];

/** Leaves out the columns that would be empty. */
function tableOf<Item>(items: readonly Item[], all: readonly Column<Item>[]): Pick<TableFigure, 'columns' | 'rows'> {
  const columns = all.filter(([, cell]) => items.some((item) => (cell(item) ?? null) !== null));
  return {
    columns: columns.map(([label]) => label),
    rows: items.map((item) => columns.map(([, cell]) => cell(item) ?? null)),
  };
}

function optionCell(value: OptionValue | undefined): Cell | undefined {
  return typeof value === 'boolean' ? valueText(value) : value;
}

function subjectColumns(items: readonly (Run | Setting)[]): Column<Run | Setting>[] {
  const { algorithmTitle } = useWorkbench();
  const [datasets, algorithms] = [differIn(items, 'datasetId'), differIn(items, 'algorithm')];
  return [
    ['Dataset', ({ datasetName }) => (datasets ? datasetName : null)],
    ['Algorithm', ({ algorithm }) => (algorithms ? algorithmTitle(algorithm) : null)],
  ];
}

export function settingTable({ settings, varied }: SweepDetail, measures: readonly Measure[]): TableFigure {
  return {
    title: 'Settings',
    subtitle: 'Means over the seeds.',
    ...tableOf<Setting>(settings, [
      ['Runs', ({ runIds }) => runIds.length],
      ...subjectColumns(settings),
      ...varied.map((name): Column<Setting> => [optionLabel(name, settings), ({ values }) => optionCell(values[name])]),
      ...measures.map(({ label, of }): Column<Setting> => [label, (setting) => of(setting)?.mean]),
    ]),
  };
}

export function runTable(
  { runs, varied, recipeNames, counts }: SweepDetail,
  metrics: readonly MetricInfo[],
): TableFigure {
  return {
    title: 'Runs',
    ...tableOf<Run>(runs, [
      ['Run', ({ id }) => id],
      ['Status', ({ status }) => (counts.done < runs.length ? STATUSES[status].label : null)],
      ...subjectColumns(runs),
      ...varied.map((name): Column<Run> => [
        optionLabel(name, runs),
        ({ id, options }) => (name === 'prepare' ? recipeNames[id] : optionCell(options[name])),
      ]),
      ['Number found', ({ count }) => count],
      ...metrics.map(({ name, label }): Column<Run> => [label, (run) => run.metrics[name]]),
      ['Seconds', ({ fitSeconds }) => fitSeconds],
    ]),
  };
}

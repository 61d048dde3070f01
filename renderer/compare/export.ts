/** A comparison as a CSV file and as an HTML report. */
import type { Comparison, MetricRow, MovedRows } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import type { Figure, TableFigure } from '../charts/figure.ts';
import { saveReport, type ReportSection } from '../charts/html-report.ts';
import { clustersOf, formatCount, plural, saveTable, type Cell } from '../ui/index.ts';
import { runName, type PairChanges } from './comparison.ts';
import { formatAlike } from './figures.ts';
import { flowFigure } from './flow-figure.ts';

const MOST_LISTED_ROWS = 500;

function titleOf({ runs }: Comparison): string {
  return `Comparison of ${runs.length > 6 ? plural(runs.length, 'run') : `runs ${runs.map(({ id }) => id).join(', ')}`}`;
}

export function agreementTable({ runs, adjustedRand }: Comparison): TableFigure {
  const shown = [...runs.keys()].filter((run) => runs[run].kind === 'clusterer');
  return {
    title: 'Agreement',
    subtitle: 'Adjusted Rand: 1 is the same, 0 is chance.',
    columns: ['Run', ...shown.map((run) => runName(runs[run]))],
    rows: shown.map((run) => [runName(runs[run]), ...shown.map((other) => adjustedRand[run][other])]),
  };
}

/** One table with a column for each run, and a line for each setting, metric and agreement. */
export function saveComparisonCsv(comparison: Comparison): Promise<boolean> {
  const { runs, setup, options, metrics, adjustedRand, findings, notes } = comparison;
  const blanks = runs.map(() => '');
  const line = (section: string, name: string, cells: readonly Cell[], best = '', note = '') => [
    section,
    name,
    ...cells.map((cell) => cell ?? ''),
    best,
    note,
  ];
  const metricLine = ({ name, values, best, letters, note }: MetricRow) => {
    const winners = runs.filter((_, run) => best[run]).map(runName);
    const groups = runs.flatMap((run, index) => (letters[index] ? `${runName(run)}: ${letters[index]}.` : []));
    return line('metric', name, values, winners.join('; '), [note ?? '', ...groups].join(' '));
  };
  const optionCell = (text: string | null) => (text !== null && String(Number(text)) === text ? Number(text) : text);
  const rows = [
    line(
      'run',
      'title',
      runs.map(({ title }) => title),
    ),
    line(
      'run',
      'status',
      runs.map(({ status }) => status),
    ),
    ...setup.map(({ name, values }) => line('setup', name, values)),
    ...options.map(({ name, values, differs }) =>
      line('option', name, values.map(optionCell), '', differs ? 'differs' : ''),
    ),
    ...metrics.map(metricLine),
    ...runs.flatMap((run, index) =>
      run.kind === 'clusterer' ? [line('agreement', runName(run), adjustedRand[index])] : [],
    ),
    ...Array.from({ length: Math.max(...runs.map(({ scree }) => scree?.shares.length ?? 0)) }, (_, index) =>
      line(
        'variance share',
        `PC${index + 1}`,
        runs.map(({ scree }) => scree?.shares[index] ?? null),
      ),
    ),
    ...findings.map((text) => line('finding', '', blanks, '', text)),
    ...notes.map((text) => line('note', '', blanks, '', text)),
  ];
  return saveTable(titleOf(comparison), ['section', 'name', ...runs.map(runName), 'best', 'note'], rows);
}

function tableSections({ runs, setup, options, metrics }: Comparison): TableFigure[] {
  const names = runs.map(runName);
  const settings = [...setup, ...options];
  const metricCells = (metric: MetricRow) =>
    formatAlike(metric.values).map((text, run) =>
      [text, metric.letters[run] && `(${metric.letters[run]})`, metric.best[run] && '★'].filter(Boolean).join('\u00a0'),
    );
  const settingsTable = (title: string, notable: boolean) => ({
    title,
    columns: ['Setting', ...names],
    rows: settings.filter((row) => row.notable === notable).map(({ label, values }) => [label, ...values]),
  });
  return [
    {
      title: 'Runs',
      columns: ['Run', 'Title', 'Status'],
      rows: runs.map((run) => [runName(run), run.title, run.status]),
    },
    settingsTable('Settings that differ', true),
    {
      title: 'Metrics',
      subtitle: 'A star marks the best of the values that are comparable.',
      columns: ['Metric', ...names],
      rows: metrics.map((metric) => [metric.label, ...metricCells(metric)]),
    },
    settingsTable('Other settings', false),
  ];
}

function movedSection({ from, to }: PairChanges, moved: MovedRows): TableFigure {
  const listed = [...moved.rows.subarray(0, MOST_LISTED_ROWS)];
  const count = listed.length < moved.rows.length ? `The first ${formatCount(listed.length)} of ` : '';
  return {
    title: 'Rows that moved',
    subtitle: `${count}${plural(moved.rows.length, 'row')}, numbered as in the dataset of run ${from.id}.`,
    columns: ['Row', runName(from), runName(to)],
    rows: listed.map((row, index) => [
      row + 1,
      clustersOf(from).name(moved.from[index]),
      clustersOf(to).name(moved.to[index]),
    ]),
  };
}

/** `figures` is called in the report's own theme. */
export async function saveComparisonHtml(
  comparison: Comparison,
  changes: PairChanges | undefined,
  figures: () => Figure[],
): Promise<boolean> {
  const moved = changes && (await bridge.call('comparisons.movedRows', { from: changes.from.id, to: changes.to.id }));
  const [runs, differing, metrics, others] = tableSections(comparison);
  const agreement = agreementTable(comparison);
  const notes = comparison.metrics.flatMap(({ label, note }) => (note ? `${label}. ${note}` : []));
  return saveReport(titleOf(comparison), () => {
    const sections: (ReportSection | false | undefined)[] = [
      { title: 'Summary', paragraphs: [...comparison.findings, ...comparison.notes] },
      ...[runs, differing, metrics],
      notes.length > 0 && { title: 'Notes on the metrics', paragraphs: notes },
      ...figures(),
      agreement.rows.length > 1 && agreement,
      changes && { title: `From run ${changes.from.id} to run ${changes.to.id}`, paragraphs: changes.sentences },
      changes && changes.flows.length > 0 && flowFigure(changes),
      changes && moved && movedSection(changes, moved),
      others,
    ];
    return sections.flatMap((section) => (!section || ('rows' in section && section.rows.length === 0) ? [] : section));
  });
}

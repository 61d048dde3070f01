/** A run as one HTML file, with the figures of every tab. */
import type { ClusterResult, Result, RunDetail } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import type { TableFigure } from '../charts/figure.ts';
import { saveReport, type ReportSection } from '../charts/html-report.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { formatDateTime, formatSeconds } from '../ui/index.ts';
import { fitFigures } from './clusters/fit-figures.ts';
import { profileFigures, sizeTable } from './clusters/profile-figures.ts';
import { metricTable, qualityFigures } from './clusters/quality-figures.ts';
import { loadFindings } from './explaining/report-sections.ts';
import type { Plot } from './plot/plot.ts';
import { loadingFigures, matrixFigures } from './projection/figures.ts';
import { eigenvalueTable, screeFigure } from './projection/scree-figure.ts';

/** A browser takes seconds to lay out much more. */
const LONGEST_REPORT = 300_000;
const LONGEST_LINE = 300;

export const CLARITY = {
  clear: { label: 'Clear structure', tone: 'success' },
  fair: { label: 'Real structure', tone: 'info' },
  weak: { label: 'Could be chance', tone: 'warning' },
  none: { label: 'No structure', tone: 'neutral' },
} as const;

export function abridged(report: string): string {
  if (report.length <= LONGEST_REPORT) return report;
  const lines = report
    .split('\n', LONGEST_REPORT / LONGEST_LINE)
    .map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line));
  return ['This report is long, and is cut short here. Copy or save it in Pukeko to get it all.', '', ...lines].join(
    '\n',
  );
}

export function evaluationText(run: RunDetail): string {
  const { evaluation } = run;
  if (run.source) return `${run.source.text}, applied to these rows`;
  if (evaluation.mode === 'split') return `fitted on ${evaluation.percent}% of the rows and judged on the rest`;
  if (evaluation.mode === 'cross-validation') return `${evaluation.folds}-fold cross-validation`;
  return evaluation.mode === 'test' ? 'showing the rows of the test file' : 'judged on the training rows';
}

function runnersUpTable({ alternatives = [] }: ClusterResult): TableFigure[] {
  const rows = alternatives.map(({ title, clusterCount }) => [title, clusterCount]);
  return rows.length > 0 ? [{ title: 'Runners-up', columns: ['Candidate', 'Clusters'], rows }] : [];
}

function figuresOf(result: Result, plot: Plot, findings: readonly ReportSection[]): ReportSection[] {
  const scatter = plot.figure(false) ?? [];
  if (result.kind === 'clusterer') {
    const metrics = metricTable(result, useWorkbench().metrics);
    return [
      scatter,
      sizeTable(result),
      profileFigures(result),
      findings,
      metrics,
      qualityFigures(result),
      fitFigures(result),
      runnersUpTable(result),
    ].flat();
  }
  if (result.kind === 'map') return [scatter].flat();
  const biplot = (plot.request.data.value?.arrows.length ? plot.figure(true) : undefined) ?? [];
  const scree = screeFigure(result, result.componentCount);
  return [
    scree,
    eigenvalueTable(result),
    scatter,
    findings,
    biplot,
    loadingFigures(result),
    matrixFigures(result),
  ].flat();
}

export async function saveRunReport(run: RunDetail, result: Result, plot: Plot): Promise<boolean> {
  const [findings, report, methods] = await Promise.all([
    loadFindings(run.id, result),
    bridge.call('results.report', { runId: run.id }),
    bridge.call('runs.methods', { id: run.id }),
    plot.settled(),
  ]);
  const algorithm = useWorkbench().algorithmTitle(run.algorithm);
  const warnings = [...result.advice.map(({ message }) => message), ...result.warnings];
  const when = `${formatDateTime(run.createdAt)} with Pukeko ${run.version}`;
  return saveReport(run.name || `${algorithm} on ${run.datasetName}`, () => [
    { title: result.headline, paragraphs: [result.sentences.join(' '), run.note].filter(Boolean) },
    ...(warnings.length > 0 ? [{ title: 'Warnings', paragraphs: warnings }] : []),
    ...figuresOf(result, plot, findings()),
    {
      title: 'How it was made',
      paragraphs: [
        `${algorithm} on ${run.datasetName}: ${evaluationText(run)}. Run on ${when}, in ${formatSeconds(run.fitSeconds)}.`,
      ],
      preformatted: run.commandLine,
    },
    { title: 'Methods', paragraphs: [methods.paragraph] },
    ...(methods.references.length > 0 ? [{ title: 'References', paragraphs: [...methods.references] }] : []),
    { title: 'Text report', preformatted: abridged(report) },
  ]);
}

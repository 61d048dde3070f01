/** The main findings, for the HTML report. */
import type {
  ClusterFindings,
  ClusterResult,
  Marker,
  ProjectionResult,
  Result,
  ClusterStability,
} from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import type { TableFigure } from '../../charts/figure.ts';
import type { ReportSection } from '../../charts/html-report.ts';
import { clustersOf } from '../../ui/index.ts';
import { unfittedFigures } from '../clusters/profile-figures.ts';
import { noiseSentence } from '../projection/scree-figure.ts';
import { knownColumnTable } from './known-columns.ts';
import { fixed, markerName, shareText, stabilityText } from './marker-text.ts';

const REPORTED_COMPONENTS = 3;

function clusterSections(
  result: ClusterResult,
  findings: ClusterFindings,
  stability: ClusterStability | null,
): ReportSection[] {
  const { name } = clustersOf(result);
  const line = (markers: readonly Marker[]) =>
    markers
      .map((marker) => `${markerName(marker)}${marker.note ? ` [${marker.note}]` : ''} (${marker.auc.toFixed(2)})`)
      .join(', ');
  const others = findings.unfitted.traitCount > 0;
  const caution = findings.clusters.find((own) => own.caution)?.caution;
  const markers: TableFigure = {
    title: 'Markers',
    subtitle: ['The columns that tell each cluster best, with their AUC.', ...findings.notes, caution ?? []]
      .flat()
      .join(' '),
    columns: ['Cluster', 'Markers', ...(others ? ['Not fitted'] : [])],
    rows: findings.clusters.map((own, cluster) => [
      name(cluster),
      line(own.markers),
      ...(others ? [line(own.unfittedMarkers)] : []),
    ]),
  };
  const rules: TableFigure = {
    title: 'Rules',
    subtitle:
      'Precision is the share of the rows that meet a rule which are in its cluster. Recall is the share of the cluster that meets it.',
    columns: ['Cluster', 'Rule', { label: 'Precision', format: shareText }, { label: 'Recall', format: shareText }],
    rows: findings.clusters.flatMap(({ rule }, cluster) =>
      rule?.where.length ? [[name(cluster), rule.where.join(' and '), rule.precision, rule.recall]] : [],
    ),
  };
  const holding = stability && {
    ...{ title: 'Stability', subtitle: stability.method, columns: ['Cluster', 'Stability'] },
    rows: stability.means.map((_, cluster) => [name(cluster), stabilityText(stability, cluster)]),
  };
  const comparable = result.sizes.some((size) => size > 0 && size < result.rowCount);
  return [
    holding ?? [],
    comparable ? [markers, rules.rows.length > 0 ? rules : [], unfittedFigures(result, findings.unfitted)].flat() : [],
  ].flat();
}

async function componentSections(runId: number, { componentCount }: ProjectionResult): Promise<ReportSection[]> {
  const known = await bridge.call('explanations.knownColumns', { runId });
  const noise = await bridge.call('explanations.noise', { runId });
  const sections: ReportSection[] = noise
    ? [{ title: 'Parallel analysis', paragraphs: [`${noiseSentence(noise)}.`] }]
    : [];
  if (known.columns.length > 0) sections.push(knownColumnTable(known));
  for (let component = 0; component < Math.min(REPORTED_COMPONENTS, componentCount); component++) {
    const { entries } = await bridge.call('explanations.drivers', { runId, component });
    const format = (value: number) => fixed(value, 4);
    sections.push({
      title: `Strongest columns of PC${component + 1}`,
      columns: ['Column', { label: 'Correlation', format }, { label: 'Loading', format }],
      rows: entries.map(({ column, note, correlation, loading }) => [
        note ? `${column} [${note}]` : column,
        correlation,
        loading,
      ]),
    });
  }
  return sections;
}

/** Call what it gives while the report is drawn, so that its figures take the paper's colours. Stability is there if it was measured. */
export async function loadFindings(runId: number, result: Result): Promise<() => ReportSection[]> {
  if (result.kind === 'map') return () => [];
  if (result.kind === 'projection') {
    const sections = await componentSections(runId, result);
    return () => sections;
  }
  const findings = await bridge.call('explanations.clusters', { runId });
  const stability = await bridge.call('explanations.stability', { runId });
  return () => clusterSections(result, findings, stability);
}

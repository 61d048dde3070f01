/** The parts of a report and of a summary that do not depend on how the clusters were found. */
import type { Feature } from '../../data/features.ts';
import { counted, heading } from '../../text.ts';
import { centresTable } from '../centres-table.ts';
import type { Alternative, ClusterSummary } from '../summary.ts';
import type { AutoOptions, Method } from './options.ts';

export type Explanation = NonNullable<ClusterSummary['explanation']>;

export interface RunnerUp {
  readonly method: Method;
  readonly clusterCount: number;
}

export const METHOD_TITLES: Record<Method, string> = {
  valleys: 'Communities of neighbours',
  gaps: 'Groups parted by gaps',
  gaussian: 'Gaussian components',
  compact: 'Compact groups',
};

export function alternativesOf(options: AutoOptions, runnersUp: readonly RunnerUp[]): Alternative[] {
  return runnersUp.map(({ method, clusterCount }) => {
    return { title: METHOD_TITLES[method], clusterCount, algorithm: 'auto', options: { ...options, method } };
  });
}

export function outlierSentence(count: number): string {
  if (count === 1) return '1 row lies far from the rest, and is flagged as an outlier.';
  return count > 1 ? `${counted(count, 'row')} lie far from the rest, and are flagged as outliers.` : '';
}

interface Reported {
  readonly features: readonly Feature[];
  readonly text: string;
  readonly method: Method;
  readonly centres: readonly Float64Array[];
  readonly sizes: readonly number[];
  readonly runnersUp: readonly RunnerUp[];
  readonly levelLines?: readonly string[];
}

export function reportOf({ features, text, method, centres, sizes, runnersUp, levelLines = [] }: Reported): string {
  const others = runnersUp.map(
    (other) => `  ${METHOD_TITLES[other.method]}: ${counted(other.clusterCount, 'cluster')} (--method ${other.method})`,
  );
  return [
    heading('Find clusters'),
    '',
    ...text.split(/(?<=\.) /),
    '',
    `Number of clusters: ${centres.length}`,
    `Method: ${method}`,
    ...(levelLines.length > 0 ? ['', 'Levels:', ...levelLines] : []),
    '',
    'Cluster centres:',
    ...centresTable(features, centres, sizes),
    ...(others.length > 0 ? ['', 'Runners-up:', ...others] : []),
    '',
  ].join('\n');
}

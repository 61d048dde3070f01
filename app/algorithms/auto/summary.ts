/** Says in plain words what `auto` chose, and how clear the structure is. */
import { counted, heading } from '../../text.ts';
import { centresTable } from '../centres-table.ts';
import { varies } from '../embedding.ts';
import { covarianceSize, hasMatrices, part } from '../mixture/components.ts';
import type { Advice, ClusterSummary, Covariances } from '../summary.ts';
import type { AutoModel } from './model.ts';
import type { Method } from './options.ts';
import { usedFeatures } from './preparation.ts';

type Explanation = NonNullable<ClusterSummary['explanation']>;

const TITLES: Record<Method, string> = {
  valleys: 'Groups parted by gaps or valleys',
  gaps: 'Groups parted by clear gaps only',
  gaussian: 'Gaussian components, unmerged',
  compact: 'Compact groups',
};

const REASONS: Record<Method, string> = {
  valleys: 'Each boundary follows a gap or a thinning of the rows that chance is unlikely to have left.',
  gaps: 'Each boundary follows a gap that chance is unlikely to have left. Groups that touch are kept together.',
  gaussian: 'They are the Gaussian components that fit best, so one cluster of another shape may be cut into several.',
  compact: 'They are the most compact way to divide the rows, whether or not there are gaps between them.',
};

const FALLBACK_REASON =
  'Most rows have no gap between them, yet they are too lopsided to be one cloud, so they were divided into the ' +
  'most compact groups.';

const CLARITIES = {
  clear: 'The structure is clear: hardly any row lies between clusters.',
  fair: 'The structure is fairly clear: the clusters touch, so rows near a boundary could belong to either side.',
  weak: 'The structure is weak: take the clusters as a summary of the rows, not as distinct kinds.',
};
/** The firmness from which the structure is clear, and fairly clear. */
const [CLEAR, FAIR] = [0.985, 0.9];
const FEW_ROWS = 20;

function verdictOn({ options, sizes, rule, findings }: AutoModel): Explanation {
  const { method, tested, firmness, rowCount } = findings;
  if (sizes.length === 1) {
    const reason =
      rowCount < FEW_ROWS
        ? `With only ${counted(rowCount, 'row')}, no grouping can be told from chance.`
        : `The rows form one cloud, with no ${method === 'gaps' ? 'gap' : 'gap or valley'} beyond what chance would leave.`;
    return { text: `There are no clusters. ${reason}`, clarity: 'none' };
  }
  const clarity = !tested || firmness < FAIR ? 'weak' : firmness < CLEAR ? 'fair' : 'clear';
  const shapes = rule.kind === 'neighbours' ? ', not all of them elliptical' : '';
  const reason = options.method === 'best' && method === 'compact' ? FALLBACK_REASON : REASONS[method];
  return { text: `Found ${sizes.length} clusters${shapes}. ${reason} ${CLARITIES[clarity]}`, clarity };
}

function explain(model: AutoModel): Explanation {
  const { features, preparation, findings } = model;
  const { outlierCount, searchedRows, rowCount } = findings;
  const { text, clarity } = verdictOn(model);
  const { length: columns } = usedFeatures(features, preparation.space).numeric;
  const components = counted(preparation.axes.length / columns, 'principal component');
  const sentences = [
    text,
    outlierCount === 1 && '1 row lies far from the rest, and is flagged as an outlier.',
    outlierCount > 1 && `${counted(outlierCount, 'row')} lie far from the rest, and are flagged as outliers.`,
    preparation.axes.length > 0 && `The ${counted(columns, 'numeric column')} were first reduced to ${components}.`,
    searchedRows < rowCount && `The search used ${counted(searchedRows, 'row')} of the table, and then labelled all.`,
  ];
  return { text: sentences.filter(Boolean).join(' '), clarity };
}

function adviceOn({ features, preparation }: AutoModel): Advice[] {
  return features
    .filter((feature, index) => feature.type === 'nominal' && varies(feature) && !preparation.space.divisors[index])
    .map(({ name, labels }) => ({
      message: `"${name}" was left out: its ${counted(labels.length, 'label')} are too many to be kinds of row.`,
    }));
}

/** Only where each cluster is one Gaussian over the table's own columns. */
function covariancesOf({ features, preparation: { space, axes }, rule, sizes }: AutoModel): Covariances | undefined {
  if (rule.kind !== 'mixture' || axes.length > 0 || new Set(rule.clusters).size !== rule.clusters.length) return;
  const { family, covariances } = rule.components;
  const { numeric } = usedFeatures(features, space);
  const [d, full] = [numeric.length, hasMatrices(family)];
  const unit = (place: number) => space.divisors[numeric[place]];
  const values = sizes.map((_, cluster) =>
    part(covariances, rule.clusters.indexOf(cluster), covarianceSize(family, d)).map(
      (value, at) => value * unit(at % d) * unit(full ? Math.floor(at / d) : at),
    ),
  );
  return { features: numeric, shape: full ? 'full' : 'diagonal', values };
}

export function summariseAuto(model: AutoModel): ClusterSummary {
  const { options, preparation, centres, findings } = model;
  const covariances = covariancesOf(model);
  const search = {
    score: 'BIC of the Gaussian pieces, before merging',
    better: 'higher',
    series: findings.curves,
  } as const;
  return {
    clusterCount: centres.length,
    metrics: {},
    centres,
    space: preparation.space,
    advice: adviceOn(model),
    explanation: explain(model),
    alternatives: findings.runnersUp.map(({ method, clusterCount }) => {
      return { title: TITLES[method], clusterCount, algorithm: 'auto', options: { ...options, method } };
    }),
    ...(covariances && { covariances }),
    ...(findings.curves.length > 0 && { search }),
  };
}

export function autoReport(model: AutoModel): string {
  const { features, centres, sizes, findings } = model;
  const others = findings.runnersUp.map(
    ({ method, clusterCount }) => `  ${TITLES[method]}: ${counted(clusterCount, 'cluster')} (--method ${method})`,
  );
  return [
    heading('Find clusters'),
    '',
    ...explain(model).text.split(/(?<=\.) /),
    '',
    `Number of clusters: ${centres.length}`,
    `Method: ${findings.method}`,
    '',
    'Cluster centres:',
    ...centresTable(features, centres, sizes),
    ...(others.length > 0 ? ['', 'Runners-up:', ...others] : []),
    '',
  ].join('\n');
}

/** Results in plain words. */
import type { ClusterOutcome } from '../analysis/types.ts';
import { sum } from '../data/sum.ts';
import { listed, percent } from '../explanation/phrases.ts';
import { counted, grouped } from '../text.ts';
import type { Trait } from './types.ts';

const NOTABLE_SEPARATION = 0.1;
const SURE = 0.95;
/** Kaufman and Rousseeuw's reading of the mean silhouette, from Finding Groups in Data (1990). */
const SILHOUETTE_READINGS = [
  { above: 0.7, words: 'well separated' },
  { above: 0.5, words: 'fairly well separated' },
  { above: 0.25, words: 'only weakly separated' },
  { above: -Infinity, words: 'hardly separated' },
];

export { listed, percent };

export interface Wording {
  readonly headline: string;
  readonly sentences: readonly string[];
}

type Worded = Pick<
  ClusterOutcome,
  'rowCount' | 'sizes' | 'metrics' | 'classes' | 'summary' | 'clustering' | 'silhouettes'
>;

/** A silhouette favours round clusters. Alone, it would mislead about Gaussians and about clusters of any shape. */
function separationSentence({ metrics, summary, clustering, silhouettes }: Worded): string | false {
  const { confidence } = clustering;
  if (summary.tree) return false;
  if (summary.covariances && confidence && !summary.explanation) {
    const sure = confidence.reduce((count, value) => count + (value >= SURE ? 1 : 0), 0);
    return `The model is at least ${percent(SURE)} sure of the cluster for ${percent(sure / confidence.length)} of the rows.`;
  }
  const { silhouette } = metrics;
  if (typeof silhouette !== 'number') return false;
  const { words } = SILHOUETTE_READINGS.filter(({ above }) => silhouette > above)[0];
  const subject = summary.explanation ? 'Taken as round clusters, they' : 'They';
  return `${subject} are ${words} (${silhouettes?.sampled ? 'sampled ' : ''}silhouette ${silhouette.toFixed(2).replace('-', '−')}).`;
}

function differenceSentence(traits: readonly Trait[]): string | false {
  const telling = traits.filter(({ separation }) => separation >= NOTABLE_SEPARATION);
  const columns = [...new Set(telling.map(({ column }) => column))].slice(0, 3);
  const narrows = traits.some(({ column }) => !columns.includes(column));
  return columns.length > 0 && narrows && `The clusters differ most in ${listed(columns)}.`;
}

function classSentence({ classes, metrics }: Worded, className: string | null): string | false {
  if (!classes || className === null) return false;

  const matched = classes.mapping.reduce((sum, row, cluster) => sum + (row < 0 ? 0 : classes.counts[row][cluster]), 0);
  // The counts leave out noise, which the incorrect rows include.
  const judged = matched + (metrics.incorrect ?? 0);
  return (
    judged > 0 &&
    `${grouped(matched)} of ${counted(judged, 'row')} (${percent(matched / judged)}) fall in the cluster that matches their “${className}”.`
  );
}

export function describeClustering(
  outcome: Worded,
  facts: { traits: readonly Trait[]; className: string | null; noiseCount: number; outlierCount: number },
): Wording {
  const { rowCount, sizes, summary } = outcome;
  const { traits, className, noiseCount, outlierCount } = facts;
  const several = sizes.length > 1;
  const none = sizes.length === 0 || (!several && summary.explanation?.clarity === 'none');
  const are = (count: number) =>
    `${counted(count, 'row')} (${percent(count / rowCount)}) ${count === 1 ? 'is' : 'are'}`;
  const sentences = [
    // The headline has the count already.
    summary.explanation?.text.replace(/^Found \d+ clusters\. /, ''),
    several && separationSentence(outcome),
    several && differenceSentence(traits),
    several && classSentence(outcome, className),
    noiseCount > 0 && `${are(noiseCount)} noise, in no cluster.`,
    outlierCount > 0 && !summary.explanation && `${are(outlierCount)} flagged as outlying.`,
  ];
  return {
    headline: `${none ? 'No clusters' : counted(sizes.length, 'cluster')} in ${counted(rowCount, 'row')}`,
    sentences: sentences.filter((sentence) => typeof sentence === 'string'),
  };
}

export function describeProjection(facts: {
  shares: readonly number[];
  componentCount: number;
  inputCount: number;
  /** The columns that weigh most in the first component. */
  leading: readonly string[];
}): Wording {
  const { shares, componentCount, inputCount, leading } = facts;
  const cumulative = (count: number) => percent(sum(shares.slice(0, count)));
  const [keep, theyStand] = componentCount === 1 ? ['keeps', 'It stands'] : ['keep', 'They stand'];
  const sentences = [
    `${theyStand} in for ${counted(inputCount, 'column')}.`,
    leading.length > 0 && `The first holds ${cumulative(1)}, and draws most on ${listed(leading)}.`,
    componentCount > 2 && `A plot of the first two shows ${cumulative(2)}.`,
  ];
  return {
    headline: `${counted(componentCount, 'component')} ${keep} ${cumulative(componentCount)} of the variance`,
    sentences: sentences.filter((sentence) => typeof sentence === 'string'),
  };
}

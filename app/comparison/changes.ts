/** What became of one run's clusters in another, in plain words. */
import { adjustedRand } from '../evaluation/agreement.ts';
import { counted } from '../text.ts';
import type { Clustered } from './entrant.ts';
import { agreement, flowsBetween, rowsIn, sharedClusters } from './flows.ts';
import type { RowMatch } from './rows.ts';
import type { ClusterChanges, Flow } from './types.ts';
import { agreementFigure, capitalised, listed, rowShare, runsNamed } from './words.ts';

/** A cluster is a part of another if this share of its rows lies in it. */
const PART_SHARE = 0.8;
const MOST_EVENTS = 3;
const MOST_NAMED = 6;

/** The words for an adjusted Rand index. The figure is always given with them. */
const READINGS = [
  { from: 0.9, words: 'agree closely' },
  { from: 0.65, words: 'largely agree' },
  { from: 0.2, words: 'agree only in part' },
  { from: -Infinity, words: 'hardly agree' },
];

type Side = 'from' | 'to';

function groupBy(flows: readonly Flow[], side: Side): Map<number, Flow[]> {
  const groups = new Map<number, Flow[]>();
  for (const flow of flows) {
    const group = groups.get(flow[side]) ?? [];
    groups.set(flow[side], group);
    group.push(flow);
  }
  return groups;
}

/** The clusters on side `whole` that are made up of several clusters of the other side. */
function composites(flows: readonly Flow[], whole: Side, part: Side): { whole: number; parts: number[] }[] {
  const sizes = new Map([...groupBy(flows, part)].map(([cluster, group]) => [cluster, rowsIn(group)]));
  const isPart = (flow: Flow) => flow[part] >= 0 && flow.count >= PART_SHARE * (sizes.get(flow[part]) ?? 0);
  return [...groupBy(flows, whole)].flatMap(([cluster, group]) => {
    const parts = group.filter(isPart).map((flow) => flow[part]);
    return cluster >= 0 && parts.length > 1 ? { whole: cluster, parts: parts.sort((a, b) => a - b) } : [];
  });
}

function firstFew(sentences: string[], noun: string): string[] {
  if (sentences.length <= MOST_EVENTS + 1) return sentences;
  return [...sentences.slice(0, MOST_EVENTS), `There are ${sentences.length - MOST_EVENTS} more ${noun}.`];
}

/** As it follows the word "cluster": its name, or else its number. */
function called({ result: { labels } }: Clustered, ...clusters: number[]): string {
  return listed(clusters.map((cluster) => (labels?.[cluster].name ? `“${labels[cluster].name}”` : cluster)));
}

function splitsAndMerges(first: Clustered, second: Clustered, flows: readonly Flow[]): string[] {
  const [before, after] = [runsNamed(first), runsNamed(second)];
  const splits = composites(flows, 'from', 'to').map(
    ({ whole, parts }) =>
      `Cluster ${called(first, whole)} of ${before} splits into clusters ${called(second, ...parts)} of ${after}.`,
  );
  const merges = composites(flows, 'to', 'from').map(
    ({ whole, parts }) =>
      `Clusters ${called(first, ...parts)} of ${before} merge into cluster ${called(second, whole)} of ${after}.`,
  );
  return [...firstFew(splits, 'splits'), ...firstFew(merges, 'merges')];
}

function unchangedSentence(first: Clustered, flows: readonly Flow[]): string[] {
  const [sources, targets] = [groupBy(flows, 'from'), groupBy(flows, 'to')];
  const alone = ({ from, to }: Flow) => sources.get(from)?.length === 1 && targets.get(to)?.length === 1;
  const kept = flows.filter((flow) => flow.from >= 0 && !flow.moved && alone(flow)).map(({ from }) => from);
  if (kept.length === 0) return [];
  if (kept.length > MOST_NAMED) return [`${counted(kept.length, 'cluster')} keep exactly their rows.`];
  const [clusters, keep] = kept.length === 1 ? ['Cluster', 'keeps exactly its'] : ['Clusters', 'keep exactly their'];
  return [`${clusters} ${called(first, ...kept.sort((a, b) => a - b))} of ${runsNamed(first)} ${keep} rows.`];
}

function noiseSentences(first: Clustered, second: Clustered, match: RowMatch, flows: readonly Flow[]): string[] {
  const onlyNoiseIn = (entrant: Clustered, side: Side) => {
    const count = rowsIn(flows.filter((flow) => flow.moved && flow[side] < 0));
    return count > 0
      ? [`${counted(count, 'row')} ${count === 1 ? 'is' : 'are'} noise only in ${runsNamed(entrant)}.`]
      : [];
  };
  const sentences = [...onlyNoiseIn(first, 'from'), ...onlyNoiseIn(second, 'to')];
  if (sentences.length === 0) return [];
  const [from, to] = sharedClusters(first, second, match);
  const [left, right] = [from, to].map((side) => side.filter((_, pair) => from[pair] >= 0 && to[pair] >= 0));
  if (left.length < 2) return sentences;
  const figure = agreementFigure(adjustedRand(left, right));
  return [...sentences, `On the ${counted(left.length, 'row')} that both cluster, the adjusted Rand is ${figure}.`];
}

function headline(first: Clustered, second: Clustered, match: RowMatch, movedCount: number): string {
  const both = capitalised(runsNamed(first, second));
  const index = agreement(first, second, match);
  if (index === null) return `${both} have ${match.count === 0 ? 'no rows' : 'only one row'} in common.`;
  const whole = [first, second].every(({ result }) => result.assignments.length === match.count);
  const where = whole ? '' : ` on the ${counted(match.count, 'row')} that they share`;
  if (movedCount === 0) return `${both} find the same clusters${where}: no row moves.`;
  const { words } = READINGS.filter(({ from }) => index >= from)[0];
  const moves = `${rowShare(movedCount, match.count)} ${movedCount === 1 ? 'moves' : 'move'}`;
  return `${both} ${words}${where} (adjusted Rand ${agreementFigure(index)}): ${moves}.`;
}

/** The first sentence sums it up. */
export function clusterChanges(first: Clustered, second: Clustered, match: RowMatch): ClusterChanges {
  const flows = flowsBetween(first, second, match);
  const movedCount = rowsIn(flows.filter(({ moved }) => moved));
  const sentences = [headline(first, second, match, movedCount)];
  if (movedCount > 0) {
    sentences.push(
      ...splitsAndMerges(first, second, flows),
      ...unchangedSentence(first, flows),
      ...noiseSentences(first, second, match, flows),
    );
  }
  const { by, columns, count } = match;
  return { link: { by, columns, count }, flows, movedCount, sentences };
}

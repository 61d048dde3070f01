/** A run's arrangement is kept as the list of the user's edits, so that each can be undone, also after a restart. */
import { z } from 'zod';
import { UsageError } from '../../errors.ts';
import { counted } from '../../text.ts';
import type { ClusterOutcome } from '../types.ts';
import {
  arrangementOf,
  labelsOf,
  levelOf,
  LONGEST_NAME,
  namesIn,
  plainLabels,
  plainName,
  type Arrangement,
  type ClusterLabel,
  type Merge,
  type Split,
} from './arrangement.ts';

const cluster = z.int().nonnegative();

/** What the user asks for. */
export const clusterEdit = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('level'), clusterCount: z.int().positive() }),
  /** An empty name takes the name away. */
  z.strictObject({ type: z.literal('rename'), cluster, name: z.string() }),
  z.strictObject({ type: z.literal('recolour'), cluster, colour: z.int().min(0).max(1000) }),
  z.strictObject({ type: z.literal('merge'), clusters: z.array(cluster) }),
  z.strictObject({ type: z.literal('split'), cluster }),
  z.strictObject({ type: z.literal('reset') }),
]);
export type ClusterEdit = z.infer<typeof clusterEdit>;

/** A label that came from a cluster with much the same rows at the level before. */
export interface Heirloom extends ClusterLabel {
  readonly cluster: number;
}

/** An edit with all that was learned from the rows, so that following it again needs none of them. */
export type StoredEdit =
  | Extract<ClusterEdit, { type: 'rename' | 'recolour' | 'reset' }>
  | { readonly type: 'level'; readonly clusterCount: number; readonly heirlooms: readonly Heirloom[] }
  | Merge
  | Split;

export type Layout = Pick<Arrangement, 'level' | 'steps' | 'labels'>;

function freeColour(labels: readonly ClusterLabel[]): number {
  const taken = new Set(labels.map(({ colour }) => colour));
  let colour = 0;
  while (taken.has(colour)) colour++;
  return colour;
}

/** The cluster that had the colour takes the one that is given up, so that no two are alike. */
function recoloured(labels: readonly ClusterLabel[], target: number, colour: number): ClusterLabel[] {
  return labels.map((label, index) => {
    if (index === target) return { ...label, colour };
    return label.colour === colour ? { ...label, colour: labels[target].colour } : label;
  });
}

function inheriting(given: readonly ClusterLabel[], heirlooms: readonly Heirloom[]): readonly ClusterLabel[] {
  return heirlooms.reduce((labels, { cluster: heir, name, colour }) => {
    if (labels[heir].name !== null || labels.some((label) => label.name === name)) return labels;
    return recoloured(labels, heir, colour).with(heir, { name, colour });
  }, given);
}

function afterMerge(labels: readonly ClusterLabel[], { clusters }: Merge): ClusterLabel[] {
  const kept = clusters.map((index) => labels[index]).find(({ name }) => name !== null) ?? labels[clusters[0]];
  return labels.with(clusters[0], kept).filter((_, index) => index === clusters[0] || !clusters.includes(index));
}

/** The parts of "Families" are "Families 1" and "Families 2". */
function afterSplit(labels: readonly ClusterLabel[], { cluster: whole }: Split): ClusterLabel[] {
  const { name, colour } = labels[whole];
  let number = 0;
  const nextName = (): string | null => {
    const next = name && `${name.slice(0, LONGEST_NAME - 4)} ${++number}`;
    return next !== null && namesIn(labels).includes(next) ? nextName() : next;
  };
  return [...labels.with(whole, { name: nextName(), colour }), { name: nextName(), colour: freeColour(labels) }];
}

/** The arrangement that `edits` leave. Each level has its own, which waits while another level is shown. */
export function layoutAfter(fitted: ClusterOutcome, edits: readonly StoredEdit[]): Layout {
  // A run that applied an arranged model starts from that arrangement.
  const { level, steps = [] } = arrangementOf(fitted.model) ?? {};
  const first = levelOf(fitted);
  const layouts = new Map<number, Layout>([[first, { level, steps, labels: labelsOf(fitted) }]]);
  let shown = first;
  for (const edit of edits.slice(edits.findLastIndex(({ type }) => type === 'reset') + 1)) {
    if (edit.type === 'level') shown = edit.clusterCount;
    const layout = layouts.get(shown) ?? { level: shown, steps: [], labels: plainLabels(shown) };
    layouts.set(shown, { ...layout, ...changeOf(layout, edit) });
  }
  return layouts.get(shown) as Layout;
}

function changeOf({ steps, labels }: Layout, edit: StoredEdit): Partial<Layout> {
  switch (edit.type) {
    case 'level':
      return { labels: inheriting(labels, edit.heirlooms) };
    case 'rename':
      return { labels: labels.with(edit.cluster, { ...labels[edit.cluster], name: edit.name || null }) };
    case 'recolour':
      return { labels: recoloured(labels, edit.cluster, edit.colour) };
    case 'merge':
      return { steps: [...steps, edit], labels: afterMerge(labels, edit) };
    case 'split':
      return { steps: [...steps, edit], labels: afterSplit(labels, edit) };
    case 'reset':
      return {};
  }
}

function checkedName(names: readonly string[], target: number, given: string): string {
  const name = given.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  if (name === '' || name === plainName(target)) return '';
  if (name.length > LONGEST_NAME) throw new UsageError(`A name may have ${LONGEST_NAME} characters. Shorten this one.`);
  if (names.some((other, index) => other === name && index !== target)) {
    throw new UsageError(`Another cluster is called "${name}". Choose another name, or merge the two.`);
  }
  // Merges and splits change the numbers, after which it would name two clusters.
  if (/^Cluster \d+$/.test(name)) throw new UsageError(`"${name}" stands for a cluster's number. Choose another name.`);
  return name;
}

function requireLevel({ summary }: ClusterOutcome, count: number): void {
  const { levels, merges } = summary;
  if (merges) {
    const most = merges.heights.length + 1;
    if (count > most) throw new UsageError(`A tree of ${counted(most, 'row')} cannot be cut into ${count} clusters.`);
  } else if (!levels) throw new UsageError('This result has one level. Run it again with another number of clusters.');
  else if (!levels.includes(count)) {
    throw new UsageError(`This result has no level of ${counted(count, 'cluster')}. It has ${levels.join(', ')}.`);
  }
}

/** The edit in its one spelling. Throws, with the remedy, if it cannot be made to `shown`. */
export function checkedEdit(shown: ClusterOutcome, edit: ClusterEdit): ClusterEdit {
  const names = namesIn(labelsOf(shown));
  const mentioned = edit.type === 'merge' ? edit.clusters : 'cluster' in edit ? [edit.cluster] : [];
  const stray = mentioned.find((index) => index >= names.length);
  if (stray !== undefined) {
    throw new UsageError(`There is no cluster ${stray} among ${counted(names.length, 'cluster')}, which count from 0.`);
  }
  if (edit.type === 'level') requireLevel(shown, edit.clusterCount);
  if (edit.type === 'rename') return { ...edit, name: checkedName(names, edit.cluster, edit.name) };
  if (edit.type !== 'merge') return edit;
  const clusters = [...new Set(edit.clusters)].sort((one, other) => one - other);
  if (clusters.length < 2) throw new UsageError('Choose at least two clusters to merge.');
  return { ...edit, clusters };
}

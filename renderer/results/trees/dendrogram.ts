/** A dendrogram: the root at the top, and under the leaves their colour bars and names. */
import type { DrawnTree } from '../../../app/api.ts';
import type { Size } from '../../charts/figure.ts';
import { textWidth } from '../../charts/measure.ts';
import { formatNumber, useTheme } from '../../ui/index.ts';
import { keyMarks, keyWidth, type Bar } from './bars.ts';
import { fitted, round, TEXT_SIZE, type Mark } from './scene.ts';
import {
  BAR,
  BAR_STEP,
  barMarks,
  depthOf,
  heightOver,
  labelMarks,
  labelRoom,
  treeMarks,
  type Labels,
  type Span,
} from './side.ts';

export interface Dendrogram {
  readonly tree: DrawnTree;
  /** The first is that of the clusters, which also colours the branches. */
  readonly bars: readonly Bar[];
  readonly labels: Labels;
  readonly span: Span;
  /** The height of the cut. */
  readonly cut: number;
}

/** Midway between the last merge that is kept and the first that is undone. */
export function cutHeight({ heights }: DrawnTree, clusterCount: number): number {
  const undone = heights.length + 1 - clusterCount;
  return undone >= heights.length ? (heights.at(-1) ?? 0) : ((heights[undone - 1] ?? 0) + heights[undone]) / 2;
}

export function countAt({ heights }: DrawnTree, height: number): number {
  return heights.length - heights.findLastIndex((own) => own <= Math.max(0, height));
}

/** Steps of 1, 2 or 5 times a power of ten. */
function ticksUpTo(height: number, most: number): number[] {
  if (height === 0) return [0];
  const power = 10 ** Math.floor(Math.log10(height / most));
  const step = power * ([1, 2, 5].find((factor) => height / (factor * power) <= most) ?? 10);
  return Array.from({ length: Math.floor(height / step) + 1 }, (_, index) => index * step);
}

/** A branch has a colour while all of its leaves have that one, and it is under the cut. */
function branchColours({ tree, bars: [clusters], cut }: Dendrogram): (node: number) => string {
  const { muted } = useTheme().colours.value;
  const count = tree.heights.length + 1;
  const colours = Array.from({ length: count }, (_, place) => clusters.colourAt(place));
  tree.heights.forEach((height, merge) => {
    const [first, second] = [colours[tree.children[2 * merge]], colours[tree.children[2 * merge + 1]]];
    colours.push(first === second && height <= cut ? first : muted);
  });
  return (node) => colours[node];
}

export function dendrogramScene(dendrogram: Dendrogram, { width, height }: Size) {
  const { tree, bars, labels, span, cut } = dendrogram;
  const { muted, border, text: ink } = useTheme().colours.value;
  const tallest = heightOver(tree, span);
  const ticks = ticksUpTo(tallest, Math.max(2, height / 60));
  const names = bars.map(({ name }) => fitted(name, 76));
  const left =
    8 +
    Math.max(...names.map((name) => textWidth(name, TEXT_SIZE)), 18 + textWidth(formatNumber(ticks.at(-1)), TEXT_SIZE));
  const keyLeft = width - keyWidth(bars);
  const side = { span, start: left, length: Math.max(1, keyLeft - 16 - left), down: false };
  const room = labelRoom(labels, side, height / 3);
  const depths = { top: 10, foot: height - room.depth - bars.length * BAR_STEP - 2, height: tallest };
  const across = (y: number) => `M${round(left)} ${round(y)}h${round(side.length)}`;

  const marks: Mark[] = [
    { kind: 'path', colour: border, path: ticks.map((tick) => across(depthOf(depths, tick))).join('') },
    ...ticks.slice(1).map((tick): Mark => ({
      kind: 'text',
      text: formatNumber(tick),
      x: left - 6,
      y: depthOf(depths, tick),
      anchor: 'end',
      colour: muted,
    })),
    {
      kind: 'text',
      text: 'Height',
      x: 7,
      y: (depths.top + depths.foot) / 2,
      anchor: 'middle',
      upright: true,
      colour: muted,
      size: 12,
    },
    ...treeMarks(tree, side, depths, branchColours(dendrogram)),
    ...(cut <= tallest
      ? [{ kind: 'path', colour: ink, dashed: true, path: across(depthOf(depths, cut)) } as const]
      : []),
    ...bars.flatMap((bar, index): Mark[] => {
      const y = depths.foot + 3 + index * BAR_STEP;
      return [
        ...barMarks(bar, side, y),
        { kind: 'text', text: names[index], x: left - 6, y: y + BAR / 2, anchor: 'end', colour: muted },
      ];
    }),
    ...labelMarks(labels, side, height - room.depth - 2, room),
    ...keyMarks(bars, keyLeft, 2, height),
  ];
  return { marks, across: side, depths };
}

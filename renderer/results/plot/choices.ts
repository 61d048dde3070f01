/** How the user wants a dataset's plots to look. It carries over from run to run, for as long as the window is open. */
import { shallowReactive } from 'vue';
import type { EarlierAxes, PlotColumns, Result, Scatter } from '../../../app/api.ts';
import { SHAPES } from '../../charts/graphics.ts';

/** What gives points their colour, shape or label. A number is a column of the dataset. */
export type Mark = number | 'cluster' | 'certainty' | 'row' | 'none';
export type Channel = 'colour' | 'shape' | 'label';
export type Marks = Readonly<Record<Channel, Mark>>;

/** What has not been chosen is left to each run. */
export interface Choices extends Partial<Record<Channel, Mark>> {
  ellipses?: boolean;
  centres?: boolean;
  /** By the kind of result, as a PCA is not looked at for what a clustering is. */
  maps: Partial<Record<Result['kind'], boolean>>;
  readonly axes: Partial<Record<Result['kind'], EarlierAxes>>;
}

/** So few points are each of interest, and all their names find room. */
export const FEW_POINTS = 30;
/** In a larger crowd, shapes are noise unless they were asked for. */
const MOST_SHAPED = 300;

const byDataset = new Map<number, Choices>();

export function choicesFor(datasetId: number): Choices {
  const choices = byDataset.get(datasetId) ?? shallowReactive<Choices>({ maps: {}, axes: {} });
  byDataset.set(datasetId, choices);
  return choices;
}

/** What a channel can show, apart from the columns. */
export function ownMarks({ clusters, confidence }: Scatter, channel: Channel): Exclude<Mark, number>[] {
  const marks = [
    'none' as const,
    channel === 'label' && ('row' as const),
    clusters && ('cluster' as const),
    channel === 'colour' && confidence && ('certainty' as const),
  ];
  return marks.filter((mark) => mark !== false && mark !== null);
}

/** The user's choices where this run has what they need, and otherwise what tells most. */
export function resolveMarks(
  chosen: Partial<Marks>,
  scatter: Scatter,
  { names, naming, groupings }: PlotColumns,
): Marks {
  const usable = (channel: Channel) => {
    const mark = chosen[channel];
    const there = typeof mark === 'number' ? mark < names.length : mark && ownMarks(scatter, channel).includes(mark);
    return there ? mark : undefined;
  };
  const { clusters, rows, classes } = scatter;
  const colour =
    usable('colour') ?? (clusters ? 'cluster' : groupings.find((each) => each !== usable('shape'))) ?? 'none';
  // A class has the tooltip and the Quality view. As shapes, its many labels would only clutter.
  const describing = groupings.find((each) => each !== colour && names[each] !== classes?.name);
  const uncoloured = clusters && typeof colour === 'number' && clusters.every((cluster) => cluster < SHAPES.length);
  const telling = rows.length > MOST_SHAPED ? undefined : uncoloured ? 'cluster' : describing;
  return {
    colour,
    shape: usable('shape') ?? telling ?? 'none',
    label: usable('label') ?? (scatter.rowCount <= FEW_POINTS ? naming : null) ?? 'none',
  };
}

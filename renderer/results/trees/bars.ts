/** Colour bars: the clusters, and any columns that describe the rows. */
import { computed, ref, type Ref } from 'vue';
import type { PointClasses, Result, RowLine } from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import { textWidth } from '../../charts/measure.ts';
import {
  clusterColour,
  clustersOf,
  colourAt,
  NO_VALUE,
  sequentialScale,
  useRequest,
  useTheme,
} from '../../ui/index.ts';
import { fitted, TEXT_SIZE, type Mark } from './scene.ts';

export interface Bar {
  readonly name: string;
  readonly colourAt: (place: number) => string;
  readonly textAt: (place: number) => string;
  readonly key: readonly { readonly label: string; readonly colour: string }[];
}

const KEY_LINE = 15;
const WIDEST_KEY = 170;

function barOf(name: string, values: Int32Array, entry: (value: number) => Bar['key'][number]): Bar {
  const entries = new Map(
    [...new Set(values)].sort((a, b) => (a >>> 0) - (b >>> 0)).map((value) => [value, entry(value)]),
  );
  return {
    name,
    colourAt: (place) => entries.get(values[place])?.colour ?? '',
    textAt: (place) => entries.get(values[place])?.label ?? '',
    key: [...entries.values()],
  };
}

/** Each bar of labels takes the palette's next colours, so that no two keys share one. */
function barsOf(result: Result, { clusters }: RowLine, columns: readonly PointClasses[]): Bar[] {
  const named = clustersOf(result);
  const bars = clusters
    ? [barOf('Cluster', clusters, (value) => ({ label: named.name(value), colour: named.colour(value) }))]
    : [];
  let used = result.kind === 'clusterer' ? 1 + Math.max(...result.labels.map(({ colour }) => colour), -1) : 0;
  const shades = sequentialScale(useTheme().colours.value.dark);
  for (const { name, labels, ordered, values } of columns) {
    const colourOf = (value: number) =>
      ordered && value >= 0
        ? colourAt(shades, (value + 1) / labels.length)
        : clusterColour(value < 0 ? -1 : used + value);
    bars.push(barOf(name, values, (value) => ({ label: labels[value] ?? NO_VALUE, colour: colourOf(value) })));
    if (!ordered) used += labels.length;
  }
  return bars;
}

export function useBars(result: () => Result, line: Readonly<Ref<RowLine | undefined>>) {
  const picked = ref<readonly number[]>();
  const chosen = computed({
    get: () => picked.value ?? line.value?.bars ?? [],
    set: (columns) => (picked.value = columns),
  });
  const request = useRequest(() => {
    const { rows } = line.value ?? {};
    const asked =
      rows &&
      bridge.call('trees.bars', {
        datasetId: result().subjectId,
        columns: [...chosen.value],
        rows: new Int32Array(rows),
      });
    return asked?.then((columns) => ({ rows, columns }));
  });
  const bars = computed(() => {
    const { rows, columns = [] } = request.data.value ?? {};
    return line.value ? barsOf(result(), line.value, rows === line.value.rows ? columns : []) : [];
  });
  return { chosen, bars, loading: request.loading };
}

export function keyWidth(bars: readonly Bar[]): number {
  const widths = bars.flatMap(({ name, key }) => [
    textWidth(name, TEXT_SIZE) + 4,
    ...key.map(({ label }) => 14 + textWidth(label, TEXT_SIZE)),
  ]);
  return widths.length === 0 ? 0 : Math.min(WIDEST_KEY, Math.ceil(Math.max(...widths)) + 2);
}

/** One under another. Where they are too long, the longest give up lines, and say how many. */
export function keyMarks(bars: readonly Bar[], x: number, top: number, bottom: number): Mark[] {
  const { text: ink, muted } = useTheme().colours.value;
  const lines = bars.map(({ key }) => key.length);
  const room = Math.floor((bottom - top) / KEY_LINE - 1.5 * bars.length);
  while (lines.reduce((sum, count) => sum + count, 0) > room && Math.max(...lines) > 1)
    lines[lines.indexOf(Math.max(...lines))]--;
  let y = top - KEY_LINE;
  return bars.flatMap(({ name, key }, index) => {
    const line = (text: string, indent: number, colour = ink): Mark => ({
      ...{ kind: 'text', colour, x: x + indent, y: (y += KEY_LINE) },
      text: fitted(text, WIDEST_KEY - indent),
    });
    const shown = key.slice(0, lines[index] < key.length ? lines[index] - 1 : key.length);
    y += KEY_LINE / 2;
    return [
      { ...line(name, 0), bold: true },
      ...shown.flatMap(({ label, colour }): Mark[] => [
        line(label, 14),
        { kind: 'rect', colour, x, y: y - 5, width: 10, height: 10 },
      ]),
      ...(shown.length < key.length ? [line(`${key.length - shown.length} more`, 14, muted)] : []),
    ];
  });
}

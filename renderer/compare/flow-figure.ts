/** The flow of rows from one run's clusters to another's. */
import type { Flow } from '../../app/api.ts';
import type { Figure } from '../charts/figure.ts';
import { textTooltip } from '../charts/tooltip.ts';
import { clustersOf, formatCount, plural, useTheme } from '../ui/index.ts';
import { colourIn, runName, type PairChanges } from './comparison.ts';

type Side = 'from' | 'to';

const MOST_FLOWS = 200;
const MOST_NODES = 60;
const LABEL_WIDTH = 136;

/** The largest flows, for as long as there is room for their clusters. */
export function drawnFlows(flows: readonly Flow[]): Flow[] {
  const seen = { from: new Set<number>(), to: new Set<number>() };
  return flows.slice(0, MOST_FLOWS).filter((flow) => {
    const fits = (['from', 'to'] as const).every((side) => seen[side].has(flow[side]) || seen[side].size < MOST_NODES);
    if (fits) for (const side of ['from', 'to'] as const) seen[side].add(flow[side]);
    return fits;
  });
}

/** The first run's clusters, each followed by those that send rows to the same places. Noise is last. */
function chained(flows: readonly Flow[]): number[] {
  const clustered = flows.filter(({ from, to }) => from >= 0 && to >= 0);
  const order = new Set<number>();
  const visit = (cluster: number) => {
    if (order.has(cluster)) return;
    order.add(cluster);
    const targets = new Set(clustered.filter(({ from }) => from === cluster).map(({ to }) => to));
    for (const { from, to } of clustered) if (targets.has(to)) visit(from);
  };
  // As unsigned numbers, so that −1 sorts to the end.
  flows
    .map(({ from }) => from)
    .sort((a, b) => (a >>> 0) - (b >>> 0))
    .forEach(visit);
  return [...order];
}

/** Each cluster lies level with the rows that it has on the other side, so that few bands cross. Noise is last. */
function nodeOrder(flows: readonly Flow[]): Record<Side, number[]> {
  const from = chained(flows);
  const level = (cluster: number) => {
    const own = flows.filter(({ to }) => to === cluster);
    return cluster < 0
      ? Infinity
      : own.reduce((sum, flow) => sum + flow.count * from.indexOf(flow.from), 0) / rowsIn(own);
  };
  return { from, to: [...new Set(flows.map(({ to }) => to))].sort((a, b) => level(a) - level(b) || a - b) };
}

function rowsIn(flows: readonly Flow[]): number {
  return flows.reduce((sum, { count }) => sum + count, 0);
}

export function flowText(pair: PairChanges, { from, to }: Flow): string {
  return `${clustersOf(pair.from).name(from)} → ${clustersOf(pair.to).name(to)}`;
}

export function flowFigure(changes: PairChanges, leastHeight = 260): Figure {
  const { text } = useTheme().colours.value;
  const flows = drawnFlows(changes.flows);
  const order = nodeOrder(flows);
  const nodes = (['from', 'to'] as const).flatMap((side) =>
    order[side].map((cluster) => ({
      side,
      cluster,
      size: rowsIn(changes.flows.filter((flow) => flow[side] === cluster)),
    })),
  );
  const tallest = Math.max(order.from.length, order.to.length);
  const tip = (dataType: string | undefined, index: number) => {
    if (dataType === 'edge') {
      const flow = flows[index];
      return {
        title: flowText(changes, flow),
        lines: [[flow.moved ? 'Moved' : 'Stayed', plural(flow.count, 'row')]] as const,
      };
    }
    const { side, cluster, size } = nodes[index];
    return {
      title: clustersOf(changes[side]).name(cluster),
      lines: [[runName(changes[side]), plural(size, 'row')]] as const,
    };
  };
  const left = changes.flows.length - flows.length;
  return {
    title: 'Where the rows went',
    subtitle:
      `From run ${changes.from.id} on the left to run ${changes.to.id} on the right. Strong bands are rows that moved.` +
      (left > 0 ? ` The ${plural(left, 'smallest flow')} ${left === 1 ? 'is' : 'are'} not drawn.` : ''),
    description: `Flow diagram. ${changes.sentences.join(' ')}`,
    height: Math.max(leastHeight, 21 * tallest),
    option: {
      tooltip: textTooltip(({ dataType, dataIndex }) => tip(dataType, dataIndex)),
      series: {
        ...{ type: 'sankey', left: LABEL_WIDTH, right: LABEL_WIDTH, top: 8, bottom: 8 },
        ...{ nodeWidth: 12, nodeGap: 12, layoutIterations: 0, draggable: false },
        emphasis: { lineStyle: { opacity: 0.9 } },
        label: { color: text, fontSize: 12, lineHeight: 14, width: LABEL_WIDTH - 8, overflow: 'break' },
        data: nodes.map(({ side, cluster, size }) => ({
          name: `${side} ${cluster}`,
          itemStyle: { color: colourIn(changes[side], cluster), borderRadius: 2 },
          label: {
            position: side === 'from' ? 'left' : 'right',
            formatter: `${clustersOf(changes[side]).name(cluster)} (${formatCount(size)})`,
          },
        })),
        links: flows.map(({ from, to, count, moved }) => ({
          ...{ source: `from ${from}`, target: `to ${to}`, value: count },
          lineStyle: { color: moved ? 'gradient' : 'source', opacity: moved ? 0.8 : 0.2 },
        })),
      },
    },
  };
}

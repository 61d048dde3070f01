/** How the clusters split, from the coarsest level to the finest. */
import type { ClusterResult } from '../../../app/api.ts';
import type { Figure } from '../../charts/figure.ts';
import { textTooltip } from '../../charts/tooltip.ts';
import { clustersOf, plural, useTheme } from '../../ui/index.ts';

const MARGIN = { side: 34, top: 28 };
const NODE_WIDTH = 12;
/** The gaps between a level's clusters take no more of the height than this. */
const GAPS = 90;

/** In the order in which they are drawn. */
export const levelNodes = ({ splits, levels = [] }: ClusterResult) =>
  splits.flatMap((clusters, depth) => clusters.map((cluster) => ({ ...cluster, depth, count: levels[depth] })));

export function levelsFigure(result: ClusterResult): Figure {
  const { text, muted } = useTheme().colours.value;
  const { levels = [], level } = result;
  const clusters = clustersOf(result);
  const nodes = levelNodes(result);
  const links = nodes.flatMap((node) =>
    node.parents.flatMap((value, parent) => (value > 0 ? { node, parent, value } : [])),
  );
  const tip = (dataType: string | undefined, index: number) => {
    if (dataType === 'edge') {
      const { node, value } = links[index];
      return {
        title: `From ${levels[node.depth - 1]} to ${node.count} clusters`,
        lines: [['This band', plural(value, 'row')]] as const,
      };
    }
    const { count, size, shown } = nodes[index];
    return {
      title: `One of ${plural(count, 'cluster')}`,
      lines: [
        ['Size', plural(size, 'row')],
        ['Now mostly in', clusters.name(shown)],
      ] as const,
    };
  };
  const heading = (count: number) =>
    ({
      ...{ show: true, position: 'top' as const, distance: 8, fontSize: 12 },
      ...(count === level
        ? { formatter: plural(count, 'cluster'), color: text, fontWeight: 600 }
        : { formatter: String(count), color: muted }),
    }) as const;
  return {
    title: 'How the clusters split',
    subtitle: 'Each column is a level, and the bands are its rows. The colours are those of the clusters on show.',
    description: `Flow diagram of the rows through levels of ${levels.join(', ')} clusters. The level on show has ${level}.`,
    height: 320,
    option: {
      tooltip: textTooltip(({ dataType, dataIndex }) => tip(dataType, dataIndex)),
      series: {
        ...{ type: 'sankey', left: MARGIN.side, right: MARGIN.side, top: MARGIN.top, bottom: 4 },
        ...{
          nodeWidth: NODE_WIDTH,
          nodeGap: Math.min(10, GAPS / Math.max(...levels)),
          layoutIterations: 0,
          draggable: false,
        },
        label: { show: false },
        emphasis: { lineStyle: { opacity: 0.8 } },
        data: nodes.map(({ depth, cluster, shown, count }, place) => ({
          ...(nodes[place - 1]?.depth !== depth && { label: heading(count) }),
          ...{ name: `${depth} ${cluster}`, depth },
          itemStyle: { color: clusters.colour(shown), borderRadius: 2, opacity: count === level ? 1 : 0.65 },
        })),
        links: links.map(({ node: { depth, cluster }, parent, value }) => ({
          ...{ source: `${depth - 1} ${parent}`, target: `${depth} ${cluster}`, value },
          lineStyle: { color: levels[depth] > level ? 'source' : 'target', opacity: 0.3 },
        })),
      },
    },
  };
}

/** The worker's share of main/service/explanations.ts. */
import type { ClusterOutcome, ProjectionOutcome } from '../../../app/analysis/types.ts';
import type { Rows } from '../../../app/data/rows.ts';
import { selectRows, type Table } from '../../../app/data/table.ts';
import { markClusters } from '../../../app/explanation/clusters.ts';
import type { Explained } from '../../../app/explanation/columns.ts';
import { distributionsOf } from '../../../app/explanation/distributions.ts';
import { driverAt, rankDrivers, type DriverRanking } from '../../../app/explanation/drivers.ts';
import { explain, type Explainable } from '../../../app/explanation/explanation.ts';
import { knownColumnsOf } from '../../../app/explanation/known-columns.ts';
import { markerAt, type MarkerRanking } from '../../../app/explanation/markers.ts';
import { noiseLevelOf } from '../../../app/explanation/noise.ts';
import { measureStability, type Refittable } from '../../../app/explanation/stability.ts';
import type { ClusterStability } from '../../../app/explanation/types.ts';
import { writeCsvRows } from '../../../app/formats/write.ts';
import { contentOf, shared } from '../../store/packing.ts';
import { deliver } from './delivery.ts';
import type { TaskContext } from './index.ts';

/** So that going to another level and back does not lose a measurement. */
const MOST_STABILITIES = 12;

type Components = Explainable & Explained<ProjectionOutcome>;

interface Page {
  /** The page's columns alone, and the label that is meant of each. */
  readonly table: Table;
  readonly labels: readonly (string | undefined)[];
  readonly rows: Rows;
  readonly groups: Parameters<typeof distributionsOf>[2];
}

export const explanationTasks = {
  explain: (run: Explainable, context: TaskContext) => explain(run, context),

  markClusters: (run: Explained<ClusterOutcome>, { engine }: TaskContext) => markClusters(run, engine),

  drawDistributions: ({ table, labels, rows, groups }: Page) =>
    (rows ? selectRows(table, rows) : table).columns.map((column, index) =>
      distributionsOf(column, labels[index], groups),
    ),

  /** The new measurement comes first. */
  measureStability(
    input: { run: Refittable; earlier: readonly ClusterStability[]; availableBytes: number },
    context: TaskContext,
  ) {
    const measured = measureStability(input.run, { ...context, availableBytes: input.availableBytes });
    return contentOf(shared([measured, ...input.earlier].slice(0, MOST_STABILITIES)));
  },

  findKnownColumns: (run: Components, { engine }: TaskContext) => knownColumnsOf(run, engine),

  findNoiseLevel: (run: Components, context: TaskContext) => noiseLevelOf(run, context),

  rankDrivers: ({ run, component }: { run: Components; component: number }, { engine }: TaskContext) =>
    rankDrivers(run, [component], engine)[0],

  exportMarkers({ ranking, cluster, path }: { ranking: MarkerRanking; cluster: number; path: string | null }) {
    const rows = Array.from(ranking.orders[cluster], (place) => {
      const { column, label = '', note = '', auc, part } = markerAt(ranking, cluster, place);
      return [column, label, note, auc, part];
    });
    return deliver(path, writeCsvRows(['Column', 'Label', 'Notes', 'AUC', 'Part in the fit'], rows));
  },

  exportDrivers({ ranking, path }: { ranking: DriverRanking; path: string | null }) {
    const rows = Array.from(ranking.orders.correlation, (place) => {
      const { column, note = '', correlation, loading } = driverAt(ranking, place);
      return [column, note, correlation, loading ?? ''];
    });
    return deliver(path, writeCsvRows(['Column', 'Notes', 'Correlation', 'Loading'], rows));
  },
};

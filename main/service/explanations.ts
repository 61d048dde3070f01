import { partitionOf } from '../../app/analysis/arrangement/arrangement.ts';
import type { explanationMethods } from '../../app/api/explanations.ts';
import { columnsNamed } from '../../app/data/align.ts';
import { PukekoError } from '../../app/errors.ts';
import { driverAt } from '../../app/explanation/drivers.ts';
import { pageOf } from '../../app/explanation/listing.ts';
import { markerAt } from '../../app/explanation/markers.ts';
import { markerNotes } from '../../app/explanation/phrases.ts';
import { counted } from '../../app/text.ts';
import { Stop } from '../jobs/jobs.ts';
import { runRow } from '../store/runs.ts';
import type { HandlersOf } from './context.ts';
import type { Core } from './core.ts';
import { explainableClusters, explainableComponents, keptStability, runStability } from './explained.ts';
import { exportAs } from './exports.ts';

const LEADING_MARKERS = 5;
/** A column's name and notes, and its figures for one cluster or component. */
const BYTES = { column: 100, figure: 12, small: 10_000 };

/** What is worked out from a run's outcome stays while there is room. */
function cached<Value>(
  core: Core,
  runId: number,
  what: string,
  size: number,
  load: () => Promise<Value>,
): Promise<Value> {
  return core.cache.get(`${what} of ${runId} ${runRow(core.store, runId).outcome}`, size, load);
}

async function marksOf(core: Core, runId: number, cluster?: number) {
  const run = await explainableClusters(core, runId);
  const { model, sizes } = run.outcome;
  if (cluster !== undefined && cluster >= sizes.length) {
    throw new PukekoError(`There is no cluster ${cluster}: this run has ${counted(sizes.length, 'cluster')}.`);
  }
  const partition = partitionOf(model);
  const size = run.subject.columns.length * (BYTES.column + BYTES.figure * sizes.length);
  const marks = await cached(core, runId, `marks ${partition}`, size, () => core.compute('markClusters', run));
  return { run, partition, ...marks };
}

async function driversOf(core: Core, runId: number, component: number) {
  const run = await explainableComponents(core, runId);
  const { componentCount } = run.outcome.summary;
  if (component >= componentCount) {
    throw new PukekoError(`There is no PC${component + 1}: this run kept ${counted(componentCount, 'component')}.`);
  }
  const size = run.subject.columns.length * (BYTES.column + 2 * BYTES.figure);
  return cached(core, runId, `drivers ${component}`, size, () => core.compute('rankDrivers', { run, component }));
}

export const explanationHandlers: HandlersOf<typeof explanationMethods, Core> = {
  async 'explanations.clusters'({ runId }, core) {
    const { partition, ranking, rules, cautions, typicalRows, unfitted } = await marksOf(core, runId);
    const leading = (cluster: number, wanted: boolean) => {
      const only = (place: number) => (ranking.parts[place] === 'unfitted') === wanted;
      const { shown } = pageOf(ranking, ranking.orders[cluster], {
        search: '',
        offset: 0,
        limit: LEADING_MARKERS,
        only,
      });
      return shown.map(({ place }) => markerAt(ranking, cluster, place));
    };
    const clusters = rules.map((rule, cluster) => ({
      ...{ markers: leading(cluster, false), unfittedMarkers: leading(cluster, true) },
      ...{ rule, caution: cautions[cluster], typicalRows: typicalRows[cluster] },
    }));
    return { partition, clusters, unfitted, notes: markerNotes(ranking.prepared) };
  },

  async 'explanations.markers'({ runId, cluster, unfitted, ...query }, core) {
    const { run, partition, ranking } = await marksOf(core, runId, cluster);
    const only = unfitted ? (place: number) => ranking.parts[place] === 'unfitted' : undefined;
    const { total, shown } = pageOf(ranking, ranking.orders[cluster], { ...query, only });
    const markers = shown.map(({ place, rank }) => ({ ...markerAt(ranking, cluster, place), rank }));
    const { clustering, sizes, kept } = run.outcome;
    const drawn = await core.compute('drawDistributions', {
      table: {
        ...run.subject,
        columns: columnsNamed(
          run.subject,
          markers.map(({ column }) => ({ name: column })),
        ),
      },
      labels: markers.map(({ label }) => label),
      rows: kept?.rows,
      groups: { assignments: clustering.assignments, sizes, cluster },
    });
    return { total, cluster, partition, entries: markers.map((marker, index) => ({ ...marker, ...drawn[index] })) };
  },

  async 'explanations.exportMarkers'({ runId, cluster }, core) {
    const { ranking } = await marksOf(core, runId, cluster);
    return exportAs(core, `run-${runId}-markers-${cluster}.csv`, 'exportMarkers', (path) => ({
      ranking,
      cluster,
      path,
    }));
  },

  'explanations.stability': ({ runId }, core) => keptStability(core, runId),

  'explanations.measureStability': ({ runId }, core) =>
    runStability(core, runId).catch((error) => {
      if (error instanceof Stop) return null;
      throw error;
    }),

  async 'explanations.knownColumns'({ runId }, core) {
    const run = await explainableComponents(core, runId);
    return cached(core, runId, 'known columns', BYTES.small, () => core.compute('findKnownColumns', run));
  },

  async 'explanations.noise'({ runId }, core) {
    const run = await explainableComponents(core, runId);
    return run.ownRows ? cached(core, runId, 'noise', BYTES.small, () => core.compute('findNoiseLevel', run)) : null;
  },

  async 'explanations.drivers'({ runId, component, order, ...query }, core) {
    const ranking = await driversOf(core, runId, component);
    const { total, shown } = pageOf(ranking, ranking.orders[order], query);
    return { total, entries: shown.map(({ place, rank }) => ({ ...driverAt(ranking, place), rank })) };
  },

  async 'explanations.exportDrivers'({ runId, component }, core) {
    const ranking = await driversOf(core, runId, component);
    return exportAs(core, `run-${runId}-PC${component + 1}-columns.csv`, 'exportDrivers', (path) => ({
      ranking,
      path,
    }));
  },
};

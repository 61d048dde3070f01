/** A run's scatter plot. */
import { hasLoadings } from '../algorithms/summary.ts';
import { analysedRows, preparedRows } from '../analysis/prepare.ts';
import { sourceRows } from '../data/rows.ts';
import type { Engine } from '../kernels/engine.ts';
import { placeRows, type AxisSource } from './axes.ts';
import { fitComponents, keptComponents, type Components } from './components.ts';
import { axesServe, defaultAxes, leadingComponents, needsMap } from './default-axes.ts';
import { biplotArrows } from './loadings.ts';
import { pointClasses } from './point-columns.ts';
import { scatterPoints } from './points.ts';
import type { ViewedRun } from './result.ts';
import { clusterShapes, mapCentres } from './shapes.ts';
import type { Axis, EarlierAxes, PlacedAxis, RunScatter, Scatter } from './types.ts';

/** The cloud is drawn again at every turn, so it has fewer points than a flat plot. */
const MOST_CLOUD_POINTS = 10_000;

/** `fitted` is what an earlier call gave for this run's `components`. It saves fitting them again. */
export function axisSource({ outcome, subject }: ViewedRun, engine: Engine, fitted?: Components | null): AxisSource {
  const { model } = outcome;
  const features = preparedRows(outcome, subject, engine);
  const inputs = model.recipe && preparedRows(outcome, subject, engine, 'inputs');
  const source = { table: analysedRows(outcome, subject), rows: outcome.kept?.rows, features, inputs };
  if (outcome.kind === 'projection') {
    return { ...source, components: keptComponents(model, outcome.summary), coordinates: outcome.coordinates };
  }
  const measure = { features: model.features, space: outcome.summary.space };
  const components = fitted === undefined ? fitComponents(features, engine, measure) : fitted;
  return { ...source, components };
}

function openingAxes({ outcome }: ViewedRun, source: AxisSource, earlier: EarlierAxes | undefined, engine: Engine) {
  if (earlier && axesServe(source, earlier)) return earlier.axes;
  if (outcome.kind === 'projection') return leadingComponents(outcome.summary.componentCount);
  return defaultAxes(source, outcome.clustering.assignments, outcome.summary.clusterCount, engine);
}

/** What is drawn over the points. */
function overlays({ outcome }: ViewedRun, source: AxisSource, axes: readonly PlacedAxis[], points: Scatter) {
  const wanted = axes.map(({ axis }) => axis);
  if (outcome.kind === 'projection') {
    return { arrows: hasLoadings(outcome.summary) ? biplotArrows(outcome.summary, wanted) : [] };
  }
  const { clustering, summary, model } = outcome;
  if (points.clusters && wanted.some(({ kind }) => kind === 'map')) {
    return { centres: mapCentres(points.axes, points.clusters) };
  }
  return clusterShapes(axes, source, { features: model.features, summary, assignments: clustering.assignments });
}

/** Without `chosen` axes, on the `earlier` ones if they serve, and else on those that show the result best. */
export function runScatter(
  run: ViewedRun,
  source: AxisSource,
  chosen: readonly Axis[] | undefined,
  engine: Engine,
  earlier?: EarlierAxes,
): RunScatter {
  const { outcome, className } = run;
  const clustering = outcome.kind === 'clusterer' ? outcome.clustering : undefined;
  const axes = placeRows(source, chosen ?? openingAxes(run, source, earlier, engine), engine);
  const points = scatterPoints(axes, clustering ?? {}, axes.length === 3 ? MOST_CLOUD_POINTS : undefined);
  const classColumn = source.table.columns.find(({ name }) => name === className);
  return {
    ...points,
    ...overlays(run, source, axes, points),
    rows: sourceRows(source.rows, points.rows),
    classes: classColumn ? pointClasses(classColumn, points.rows) : null,
    componentCount: source.components?.titles.length ?? 0,
    needsMap: !chosen && clustering !== undefined && needsMap(source, axes, clustering.assignments),
  };
}

/** A run's scatter plot. */
import { hasLoadings } from '../algorithms/summary.ts';
import { analysedRows, preparedRows, recipeOf } from '../analysis/prepare.ts';
import { sourceRows } from '../data/rows.ts';
import type { Engine } from '../kernels/engine.ts';
import { setsScale } from '../preparation/steps.ts';
import { placeRows, type AxisSource } from './axes.ts';
import { fitComponents, keptComponents, type Components } from './components.ts';
import { defaultAxes, leadingComponents } from './default-axes.ts';
import { biplotArrows } from './loadings.ts';
import { scatterPoints } from './points.ts';
import type { ViewedRun } from './result.ts';
import { clusterShapes } from './shapes.ts';
import type { Axis, Scatter } from './types.ts';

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
  const components = fitted === undefined ? fitComponents(features, engine, setsScale(recipeOf(model))) : fitted;
  return { ...source, components };
}

export function runScatter(
  run: ViewedRun,
  source: AxisSource,
  chosen: readonly Axis[] | undefined,
  engine: Engine,
): Scatter {
  const { outcome, className } = run;
  const classColumn = source.table.columns.find(({ name }) => name === className);
  const limit = chosen?.length === 3 ? MOST_CLOUD_POINTS : undefined;
  const inDataset = (points: Scatter) => ({ ...points, rows: sourceRows(source.rows, points.rows) });
  if (outcome.kind === 'projection') {
    const axes = chosen ?? leadingComponents(outcome.summary.componentCount);
    const points = scatterPoints(placeRows(source, axes, engine), { classColumn }, limit);
    return { ...inDataset(points), arrows: hasLoadings(outcome.summary) ? biplotArrows(outcome.summary, axes) : [] };
  }
  const { clustering, summary, model } = outcome;
  const { assignments } = clustering;
  const axes = placeRows(source, chosen ?? defaultAxes(source, assignments, summary.clusterCount, engine), engine);
  return {
    ...inDataset(scatterPoints(axes, { ...clustering, classColumn }, limit)),
    ...clusterShapes(axes, source, { features: model.features, summary, assignments }),
  };
}

/** A run's scatter plot. */
import { alignTable } from '../analysis/align.ts';
import type { Engine } from '../kernels/engine.ts';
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
  const features = alignTable(subject, outcome.model.features).table;
  const source = { table: subject, features };
  if (outcome.kind === 'projection') return { ...source, components: keptComponents(outcome.model, outcome.summary) };
  return { ...source, components: fitted === undefined ? fitComponents(features, engine) : fitted };
}

export function runScatter(
  run: ViewedRun,
  source: AxisSource,
  chosen: readonly Axis[] | undefined,
  engine: Engine,
): Scatter {
  const { outcome, subject, className } = run;
  const classColumn = subject.columns.find(({ name }) => name === className);
  const limit = chosen?.length === 3 ? MOST_CLOUD_POINTS : undefined;
  if (outcome.kind === 'projection') {
    const axes = chosen ?? leadingComponents(outcome.summary.componentCount);
    const points = scatterPoints(placeRows(source, axes, engine), { classColumn }, limit);
    return { ...points, arrows: biplotArrows(outcome.summary, axes) };
  }
  const { clustering, summary, model } = outcome;
  const { assignments } = clustering;
  const axes = placeRows(source, chosen ?? defaultAxes(source, assignments, summary.clusterCount, engine), engine);
  return {
    ...scatterPoints(axes, { ...clustering, classColumn }, limit),
    ...clusterShapes(axes, source, { features: model.features, summary, assignments }),
  };
}

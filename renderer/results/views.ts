/** The views of a result, in the order of their tabs. Each is offered where the result has what it draws. */
import type { Component } from 'vue';
import type { ClusterResult, ProjectionResult, Result, RunDetail } from '../../app/api.ts';
import { wasFitted } from './actions.ts';
import ClusterOverview from './clusters/ClusterOverview.vue';
import { fitFigures } from './clusters/fit-figures.ts';
import LevelsView from './clusters/LevelsView.vue';
import ProfilesView from './clusters/ProfilesView.vue';
import QualityView from './clusters/QualityView.vue';
import RunnersUp from './clusters/RunnersUp.vue';
import ComponentColumns from './explaining/ComponentColumns.vue';
import FigureList from './FigureList.vue';
import type { Plot } from './plot/plot.ts';
import PlotView from './plot/PlotView.vue';
import CloudView from './projection/CloudView.vue';
import ComponentsOverview from './projection/ComponentsOverview.vue';
import { matrixFigures } from './projection/figures.ts';
import TextReport from './TextReport.vue';
import DendrogramView from './trees/DendrogramView.vue';
import HeatMapView from './trees/HeatMapView.vue';

export interface View {
  readonly value: string;
  readonly label: string;
  readonly component: Component;
  readonly props: () => object;
}

/** Left out where `shown` is false. */
function view(value: string, label: string, component: Component, props: () => object, shown = true): View[] {
  return shown ? [{ value, label, component, props }] : [];
}

function clusterViews(run: RunDetail, result: ClusterResult, plot: Plot): View[] {
  const alternatives = (wasFitted(run) && result.alternatives) || [];
  const fit = fitFigures(result);
  const ownTree = result.parts.includes('tree') && wasFitted(run) && run.evaluation.mode === 'training';
  return [
    view('tree', 'Tree', DendrogramView, () => ({ run, result }), ownTree),
    view('overview', 'Overview', ClusterOverview, () => ({ run, result, plot })),
    view('levels', 'Levels', LevelsView, () => ({ runId: run.id, result }), result.splits.length > 1),
    view('profiles', 'Profiles', ProfilesView, () => ({ run, result })),
    view('quality', 'Quality', QualityView, () => ({ result })),
    view('fit', 'How it was found', FigureList, () => ({ figures: fit }), fit.length > 0),
    view(
      'runners-up',
      `Runners-up (${alternatives.length})`,
      RunnersUp,
      () => ({ run, alternatives }),
      alternatives.length > 0,
    ),
  ].flat();
}

function componentViews(run: RunDetail, result: ProjectionResult, plot: Plot): View[] {
  const matrix = result.matrixKind === 'correlation' ? 'Correlations' : 'Covariances';
  return [
    view('overview', 'Overview', ComponentsOverview, () => ({ run, result, plot })),
    view('biplot', 'Biplot', PlotView, () => ({ run, result, plot, biplot: true })),
    view('cloud', '3-D cloud', CloudView, () => ({ run, result })),
    view('loadings', 'Loadings', ComponentColumns, () => ({ run, result })),
    view('matrix', matrix, FigureList, () => ({ figures: matrixFigures(result) })),
  ].flat();
}

export function viewsOf(run: RunDetail, result: Result, plot: Plot): View[] {
  return [
    result.kind === 'clusterer' ? clusterViews(run, result, plot) : [],
    result.kind === 'projection' ? componentViews(run, result, plot) : [],
    view('overview', 'Overview', PlotView, () => ({ run, result, plot }), result.kind === 'map'),
    view('heat-map', 'Heat map', HeatMapView, () => ({ run, result })),
    view('report', 'Report', TextReport, () => ({ runId: run.id })),
  ].flat();
}

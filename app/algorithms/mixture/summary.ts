import { indexOfLargest } from '../../data/features.ts';
import { counted, decimal, heading, textTable } from '../../text.ts';
import { fewerClusters, unconverged } from '../advice.ts';
import { spaceOf } from '../embedding.ts';
import type { Advice, ClusterSummary } from '../summary.ts';
import { deviationTexts, valueTexts } from '../value-text.ts';
import { covarianceSize, hasMatrices, parameterCount, part } from './components.ts';
import { layoutOf } from './layout.ts';
import type { MixtureModel } from './model.ts';

/** What one component says of each feature that the mixture models. */
function viewOf({ features, components }: MixtureModel) {
  const { family, means, covariances, shares } = components;
  const { numeric, nominal, labelStarts, labelCount } = layoutOf(features);
  const d = numeric.length;
  const size = covarianceSize(family, d);
  return {
    numeric,
    nominal,
    mean: (cluster: number, place: number) => features[numeric[place]].fill + means[cluster * d + place],
    covariance: (cluster: number) => part(covariances, cluster, size),
    variance: (cluster: number, place: number) =>
      covariances[cluster * size + place * (hasMatrices(family) ? d + 1 : 1)],
    shares: (cluster: number, place: number) =>
      part(shares, cluster, labelCount).subarray(labelStarts[place], labelStarts[place + 1]),
  };
}

function adviceOn({ options, components, converged, collapsed, rowCount }: MixtureModel): Advice[] {
  const k = components.priors.length;
  const advice = [...fewerClusters(options.clusters, k)];
  if (!converged) advice.push(unconverged('iterations', options.iterations));
  if (options.clusters < 0 && k === options['max-clusters'] && 2 * k <= 1000) {
    advice.push({
      message: `BIC was still rising at the limit of ${counted(k, 'cluster')}. There may be more, or they may not be Gaussian.`,
      remedy: { label: `Allow ${2 * k} clusters`, options: { 'max-clusters': 2 * k } },
    });
  }
  if (collapsed && rowCount > 1) {
    const message =
      'A cluster has too few rows to estimate its shape, so it was regularised and the likelihood is too high.';
    const simpler = { label: 'Use diagonal covariances', options: { covariance: 'diagonal' } };
    advice.push(hasMatrices(components.family) ? { message, remedy: simpler } : { message });
  }
  return advice;
}

export function summariseMixture(model: MixtureModel): ClusterSummary {
  const { features, components, logLikelihood, bic, history, curves, rowCount, searchedRows } = model;
  const view = viewOf(model);
  const priors = [...components.priors];
  const centres = priors.map((_, cluster) => {
    const centre = Float64Array.from(features, ({ fill, missing }) => (missing === rowCount ? NaN : fill));
    view.numeric.forEach((index, place) => (centre[index] = view.mean(cluster, place)));
    view.nominal.forEach((index, place) => (centre[index] = indexOfLargest(view.shares(cluster, place))));
    return centre;
  });
  const deviations = new Map(
    view.numeric.map((index, place) => {
      const moment = (cluster: number) =>
        view.variance(cluster, place) + (view.mean(cluster, place) - features[index].fill) ** 2;
      return [index, Math.sqrt(priors.reduce((sum, prior, cluster) => sum + prior * moment(cluster), 0))];
    }),
  );
  const score = searchedRows < rowCount ? `BIC on a sample of ${counted(searchedRows, 'row')}` : 'BIC';
  const searched = curves.flatMap(({ points }) => points).length > 1;
  return {
    clusterCount: priors.length,
    metrics: { logLikelihood, bic, iterations: history.length - 1 },
    centres,
    space: spaceOf(features, (index) => deviations.get(index) ?? 0),
    advice: adviceOn(model),
    priors,
    covariances: {
      features: view.numeric,
      shape: hasMatrices(components.family) ? 'full' : 'diagonal',
      values: priors.map((_, cluster) => view.covariance(cluster).slice()),
    },
    ...(searched && { search: { score, better: 'higher', series: curves } }),
    convergence: { score: 'Log-likelihood', values: history },
  };
}

function searchLines(model: MixtureModel): string[] {
  const { search } = summariseMixture(model);
  if (!search) return [];
  const tried = [...new Set(search.series.flatMap(({ points }) => points.map(({ k }) => k)))];
  const line = (k: number) => {
    const found = search.series.map(({ points }) => points.find((point) => point.k === k));
    return [String(k), ...found.map((point) => point?.score.toFixed(1) ?? '')];
  };
  const body = tried.sort((first, second) => first - second).map(line);
  const header = ['Clusters', ...search.series.map(({ name }) => name)];
  return ['', `${search.score} (higher is better):`, ...textTable([header], body)];
}

export function mixtureReport(model: MixtureModel): string {
  const { features, components, logLikelihood, bic, history } = model;
  const view = viewOf(model);
  const line = (name: string, cell: (cluster: number) => number) => [
    name,
    ...Array.from(components.priors, (_, cluster) => decimal(cell(cluster))),
  ];
  const clusters = [...components.priors.keys()];
  const numbers = view.numeric.flatMap((index, place) => [
    [features[index].name],
    [
      '  mean',
      ...valueTexts(
        features[index],
        clusters.map((cluster) => view.mean(cluster, place)),
      ),
    ],
    [
      '  std. dev.',
      ...deviationTexts(
        features[index],
        clusters.map((cluster) => Math.sqrt(view.variance(cluster, place))),
      ),
    ],
  ]);
  const labels = view.nominal.flatMap((index, place) => [
    [features[index].name],
    ...features[index].labels.map((label, at) => line(`  ${label}`, (cluster) => view.shares(cluster, place)[at])),
  ]);
  const priors = line('Prior', (cluster) => components.priors[cluster]);
  return [
    heading('Gaussian mixture'),
    '',
    `Number of clusters: ${components.priors.length}`,
    `Covariance: ${components.family}`,
    `Number of parameters: ${parameterCount(components, layoutOf(features))}`,
    `Number of iterations: ${history.length - 1}`,
    `Log likelihood per row: ${decimal(logLikelihood, 5)}`,
    `BIC: ${decimal(bic, 2)}`,
    '',
    ...textTable([line('Cluster', (cluster) => cluster)], [priors, ...numbers, ...labels]),
    ...searchLines(model),
    '',
  ].join('\n');
}

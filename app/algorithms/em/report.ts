import type { Feature } from '../../data/features.ts';
import { sum } from '../../data/sum.ts';
import { decimal, heading, textTable } from '../../text.ts';
import { deviationTexts, valueTexts } from '../value-text.ts';
import type { Component, EmModel } from './model.ts';

/** For each column, a component's label counts. */
export function countsByColumn({ counts }: Component, features: readonly Feature[]): Float64Array[] {
  let end = 0;
  return features.map(({ labels }) => counts.subarray(end, (end += labels.length)));
}

function sideBySide({ components, features }: EmModel): string[] {
  const counts = components.map((component) => countsByColumn(component, features));
  const line = (name: string, cell: (cluster: number) => number) => [
    `  ${name}`,
    ...components.map((_, cluster) => decimal(cell(cluster))),
  ];
  const body = features.flatMap(({ name, labels }, column) =>
    labels.length > 0
      ? [
          [name],
          ...labels.map((label, index) => line(label, (cluster) => counts[cluster][column][index])),
          line('[total]', (cluster) => sum(counts[cluster][column])),
        ]
      : [
          [name],
          [
            '  mean',
            ...valueTexts(
              features[column],
              components.map(({ means }) => means[column]),
            ),
          ],
          [
            '  std. dev.',
            ...deviationTexts(
              features[column],
              components.map(({ deviations }) => deviations[column]),
            ),
          ],
          [],
        ],
  );
  const header = [
    ['', 'Cluster'],
    ['Attribute', ...components.map((_, cluster) => String(cluster))],
    ['', ...components.map(({ prior }) => `(${decimal(prior, 2)})`)],
  ];
  return ['', ...textTable(header, body)];
}

function blockByBlock({ components, features }: EmModel): string[] {
  return components.flatMap((component, cluster) => {
    const columns = countsByColumn(component, features).flatMap((counts, column) => [
      `Attribute: ${features[column].name}`,
      counts.length > 0
        ? `Discrete Estimator. Counts =  ${Array.from(counts, (count) => decimal(count, 2)).join(' ')}  (Total = ${decimal(sum(counts), 2)})`
        : `Normal Distribution. Mean = ${valueTexts(features[column], [component.means[column]])[0]} StdDev = ${deviationTexts(features[column], [component.deviations[column]])[0]}`,
    ]);
    return [`Cluster: ${cluster} Prior probability: ${decimal(component.prior)}`, '', ...columns, ''];
  });
}

export function emReport(model: EmModel): string {
  const { options, components } = model;
  const how = options.clusters === -1 ? ' selected by cross validation' : '';
  const body = options['old-report'] ? blockByBlock(model) : sideBySide(model);
  return `${[heading('EM'), '', `Number of clusters${how}: ${components.length}`, '', ...body].join('\n').trimEnd()}\n`;
}

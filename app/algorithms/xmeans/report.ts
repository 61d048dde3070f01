import { decimal, heading, significant } from '../../text.ts';
import { valueTexts } from '../value-text.ts';
import type { XMeansModel } from './model.ts';

const field = (name: string, value: string | number) => `${name.padEnd(32)}: ${value}`;

function searchLines({ options, tally }: XMeansModel): string[] {
  const counts = [
    field('Iterations performed', tally.rounds),
    field('Splits prepared', tally.splitsTried),
    field('Splits performed', tally.splitsMade),
  ];
  if (options.criterion === 'bic') return [field('Criterion', 'BIC, with a variance per column'), ...counts];
  return [
    field('Requested iterations', options.rounds),
    ...counts,
    field('Cutoff factor', options.cutoff),
    'Percentage of splits accepted',
    field('by cutoff factor', `${decimal((100 * tally.splitsForced) / tally.splitsMade || 0, 2)} %`),
  ];
}

export function xmeansReport(model: XMeansModel): string {
  const { features, centres, distortion, bic } = model;
  const cells = (centre: Float64Array) =>
    features.map((feature, column) =>
      feature.type === 'numeric' ? centre[column] : valueTexts(feature, [centre[column]])[0],
    );
  return [
    heading('XMeans'),
    ...searchLines(model),
    '------',
    '',
    field('Cluster centers', `${centres.length} centers`),
    '',
    ...centres.flatMap((centre, cluster) => [`Cluster ${cluster}`, `            ${cells(centre).join(' ')}`]),
    '',
    `Distortion: ${significant(distortion, distortion, 6)}`,
    `BIC-Value : ${bic === null ? 'undefined, because a cluster has no spread' : decimal(bic, 6)}`,
    '',
  ].join('\n');
}

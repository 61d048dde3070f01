import { aligned, counted } from '../../text.ts';
import { inputNames } from './coding.ts';
import { componentVariances, totalVarianceOf, type PcaModel } from './model.ts';
import { componentNames } from './names.ts';

/** The eigenvector table stops at about this many numbers. The model has them all. */
const MOST_LOADINGS = 100_000;

function list<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

function shortened(shown: number, inputs: number): string {
  return shown < inputs ? ` (the first ${shown} of ${counted(inputs, 'attribute')})` : '';
}

function matrixLines({ options, coding, matrix, matrixSize }: PcaModel): string[] {
  // Two decimals do, unless even the largest covariance would show no digit.
  const size = 100 * matrix.reduce((most, value) => Math.max(most, value), 0);
  return [
    `${options['centre-only'] ? 'Covariance' : 'Correlation'} matrix${shortened(matrixSize, coding.sources.length)}`,
    ...list(matrixSize, (row) =>
      list(matrixSize, (column) => aligned(matrix[row * matrixSize + column], 6, 2, size)).join(' '),
    ),
  ];
}

function eigenvectorLines({ loadings, componentCount, rotated }: PcaModel, inputs: readonly string[]): string[] {
  const shown = Math.min(inputs.length, Math.ceil(MOST_LOADINGS / componentCount));
  const cells = (input: number) =>
    list(componentCount, (component) => aligned(loadings[component * inputs.length + input], 7, 4));
  return [
    `${rotated ? 'Loadings after varimax, as unit vectors' : 'Eigenvectors'}${shortened(shown, inputs.length)}`,
    list(componentCount, (component) => ` V${component + 1}`).join('\t'),
    ...list(shown, (input) => [...cells(input), inputs[input]].join('\t')),
  ];
}

function rankingLines(names: readonly string[], merits: readonly number[]): string[] {
  const width = String(names.length).length + 1;
  return [
    'Ranked attributes:',
    ...names.map((name, index) => `${aligned(merits[index], 7, 4)} ${String(index + 1).padStart(width)} ${name}`),
    '',
    `Selected attributes: ${list(names.length, (index) => index + 1).join(',')} : ${names.length}`,
  ];
}

export function pcaReport(model: PcaModel): string {
  const { options, rotated } = model;
  const variances = componentVariances(model);
  const inputs = inputNames(model);
  const names = componentNames(model);
  const total = totalVarianceOf(model);
  let covered = 0;
  const cumulative = names.map((_, component) => (covered += variances[component]) / total);
  const spectrum = names.map((name, component) => {
    const variance = aligned(variances[component], 9, 5, Math.max(variances[component], total * 1e-5));
    const shares = [variances[component] / total, cumulative[component]];
    return [variance, ...shares.map((share) => aligned(share, 9, 5)), name].join('\t');
  });
  const ranking = options['map-back']
    ? ['The components are mapped back to the original attributes, which cannot be ranked.']
    : rankingLines(
        names,
        cumulative.map((share) => 1 - share),
      );
  const sections = [
    ['Principal Components Attribute Transformer'],
    matrixLines(model),
    [`${rotated ? 'variance' : 'eigenvalue'}\tproportion\tcumulative`, ...spectrum],
    eigenvectorLines(model, inputs),
    ranking,
  ];
  return `${sections.map((lines) => lines.map((line) => line.trimEnd()).join('\n')).join('\n\n')}\n`;
}

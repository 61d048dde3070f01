/** The parts of a text report that lie around the algorithm's own: the rows, the recipe, and centres in their own units. */
import type { Algorithm, Model } from '../algorithms/algorithm.ts';
import { centresTable } from '../algorithms/centres-table.ts';
import type { Recipe } from '../preparation/recipe.ts';
import type { RowFilter } from '../preparation/row-filter.ts';
import { describeStep } from '../preparation/steps.ts';
import { counted, grouped, heading } from '../text.ts';

const MOST_CENTRE_LINES = 100;

export function rowsReport(filter: RowFilter | undefined, keptCount: number, rowCount: number): string {
  const { where = [], exclude = [], onlyRows, excludeRows, origin } = filter ?? {};
  const lines = [
    ...where.map((text) => `  kept where ${text}`),
    ...exclude.map((text) => `  left out where ${text}`),
    ...(onlyRows ? [`  kept by number${origin ? `: ${origin.description}` : ''}`] : []),
    ...(excludeRows ? ['  left out by number'] : []),
  ];
  return [heading('Rows'), '', `${grouped(keptCount)} of ${counted(rowCount, 'row')} were used:`, ...lines].join('\n');
}

function stepsReport({ inputs, steps }: Recipe, featureCount: number): string {
  const lines = steps.map(({ text }, index) => `${index + 1}. ${text}: ${describeStep(text)}`);
  const counts = `${counted(inputs.length, 'column')} went in, and ${grouped(featureCount)} came out.`;
  return [heading('Preparation'), '', ...lines, '', `${counts} The model below is in the prepared units.`].join('\n');
}

function centresReport({ inputs, centres = [] }: Recipe): string {
  if (centres.length === 0) return '';
  const more = inputs.length - MOST_CENTRE_LINES;
  return [
    heading("Cluster means in the table's own units"),
    '',
    ...centresTable(inputs.slice(0, MOST_CENTRE_LINES), centres),
    ...(more > 0 ? [`… and ${counted(more, 'more column')}.`] : []),
  ].join('\n');
}

export function modelReport(algorithm: Algorithm, model: Model): string {
  const { recipe, features } = model;
  const own = algorithm.report(model);
  if (!recipe) return own;
  return [stepsReport(recipe, features.length), own.trimEnd(), centresReport(recipe)].filter(Boolean).join('\n\n\n');
}

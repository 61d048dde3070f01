/** The wild and the filled-in cells of a fit, in words. The window has them from `reviewRun`, with their rows. */
import type { Algorithm, Model } from '../algorithms/algorithm.ts';
import type { Advice } from '../algorithms/summary.ts';
import type { Rows } from '../data/rows.ts';
import type { Table } from '../data/table.ts';
import { isAdvised } from '../preparation/advised.ts';
import { missingFindings, MOST_JUDGED_COLUMNS, wildFindings } from '../preparation/findings.ts';
import { mayBeWild } from '../preparation/wild-values.ts';
import { inputsOf, recipeOf } from './prepare.ts';

/** What became of the missing cells. The mixture, Gower's distance and k-means -M do without them. */
export function fateOfGaps(model: Model): string {
  const { algorithm, options } = model;
  const steps = recipeOf(model);
  if (steps.some((text) => text.startsWith('impute='))) return 'The recipe says how they were filled in.';
  const spared = algorithm === 'mixture' || options.distance === 'gower' || options['keep-missing'] === true;
  if (spared && !steps.some((text) => text.startsWith('components='))) return 'The fit did without those cells.';
  const labels = inputsOf(model).some(({ type }) => type === 'nominal');
  return `Each was filled in with its column's mean${labels ? ' or commonest label' : ''}.`;
}

/**
 * `chosen` holds the fitted cells of `rows`, in their own units. Without a recipe, the model knows enough of them to
 * rule most columns out unread. One cell is of no weight in a wide table.
 */
export function remarksOn(
  { algorithm, model, chosen, rows }: { algorithm: Algorithm; model: Model; chosen: Table; rows: Rows },
  advice: readonly Advice[],
): string[] {
  const known = new Map(model.recipe ? [] : model.features.map((feature) => [feature.name, feature]));
  const columns = (suspect: (feature: Model['features'][number], values: Float64Array) => boolean): Table => ({
    ...chosen,
    columns: chosen.columns.filter(({ name, values }) => {
      const feature = known.get(name);
      return !feature || suspect(feature, values);
    }),
  });
  const narrow = chosen.columns.length <= MOST_JUDGED_COLUMNS;
  const findings = [
    ...(narrow
      ? wildFindings(
          columns((feature, values) => mayBeWild(values, feature)),
          rows,
        )
      : []),
    ...missingFindings(
      columns(({ missing }) => missing > 0),
      rows,
      fateOfGaps(model),
    ),
  ];
  if (findings.length === 0) return [];
  const said = [...algorithm.summarise(model).advice, ...advice];
  return findings.filter((finding) => !isAdvised(finding, said)).map(({ message }) => message);
}

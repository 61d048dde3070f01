/** The associations of a PCA as its small view shows them, with the way to take a column's effect out. */
import { recipeOf } from '../analysis/prepare.ts';
import type { ProjectionOutcome } from '../analysis/types.ts';
import { columnList } from '../data/references.ts';
import type { Engine } from '../kernels/engine.ts';
import { covariatesOf } from '../preparation/recipe.ts';
import { associationsOf, firstFollowers, followingSentence, strongestKnown } from './associations.ts';
import type { Explained } from './columns.ts';

const MOST_COLUMNS = 12;

/** An effect is taken out before columns are chosen or scaled, or those would be chosen and scaled by that effect. */
export function withAdjustment(recipe: readonly string[], column: string): string[] {
  const later = recipe.findIndex((text) => /^(top|scale|components)=/.test(text));
  return recipe.toSpliced(later < 0 ? recipe.length : later, 0, `adjust=${column}`);
}

export function knownColumnsOf(run: Explained<ProjectionOutcome> & { readonly ownRows: boolean }, engine: Engine) {
  const { outcome, subject, ownRows } = run;
  const associations = associationsOf(run, engine);
  const columns = strongestKnown(associations);
  const recipe = recipeOf(outcome.model);
  const adjustedBy = (name: string) => {
    const index = subject.columns.findIndex((column) => column.name === name);
    const open = ownRows && !covariatesOf(recipe, subject).includes(index);
    return open ? withAdjustment(recipe, columnList(subject, [index])) : null;
  };
  return {
    columns: columns.slice(0, MOST_COLUMNS),
    columnCount: columns.length,
    followed: firstFollowers(associations).map((association) => ({
      ...association,
      adjusted: adjustedBy(association.column),
    })),
    sentence: followingSentence(associations),
  };
}

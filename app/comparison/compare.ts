/** Compares any runs, as far as that makes sense for each two. */
import type { Engine } from '../kernels/engine.ts';
import { matchColours } from './colours.ts';
import { isClustered, isProjected, type Entrant } from './entrant.ts';
import {
  clusterFindings,
  componentFindings,
  differenceFinding,
  metricFindings,
  notesOn,
  recipeFindings,
} from './findings.ts';
import { agreement } from './flows.ts';
import { footings } from './footing.ts';
import { metricRows } from './metrics.ts';
import { rowMatcher, type matchRows } from './rows.ts';
import { algorithmTitle, captionOf, optionRows, setupRows } from './settings.ts';
import type { ComparedRun, Comparison } from './types.ts';

/** A wide table has thousands of components, and a curve of the first few says all there is to see. */
const MOST_SHARES = 100;

function agreementMatrix(entrants: readonly Entrant[], match: typeof matchRows): (number | null)[][] {
  const matrix = entrants.map(() => entrants.map((): number | null => null));
  entrants.forEach((first, row) => {
    entrants.forEach((second, column) => {
      if (column < row || !isClustered(first) || !isClustered(second)) return;
      const index = row === column ? 1 : agreement(first, second, match(first.result.rows, second.result.rows));
      matrix[row][column] = matrix[column][row] = index;
    });
  });
  return matrix;
}

export function compareRuns(entrants: readonly Entrant[], engine: Engine): Comparison {
  const match = rowMatcher();
  const setup = setupRows(entrants);
  const options = optionRows(entrants);
  const metrics = metricRows(entrants, footings(entrants, match), engine);
  const adjustedRand = agreementMatrix(entrants, match);
  const clustered = entrants.filter(isClustered);
  const colours = matchColours(clustered, match);
  const runs = entrants.map((entrant, index): ComparedRun => ({
    id: entrant.run.id,
    status: entrant.run.status,
    title: entrant.run.name || algorithmTitle(entrant),
    caption: captionOf(entrants, index, setup, options),
    kind: entrant.result?.kind ?? null,
    colours: isClustered(entrant) ? colours[clustered.indexOf(entrant)] : [],
    labels: (isClustered(entrant) && entrant.result.labels) || [],
    scree: isProjected(entrant)
      ? { shares: entrant.result.shares.slice(0, MOST_SHARES), kept: entrant.result.componentCount }
      : null,
  }));
  return {
    runs,
    findings: [
      differenceFinding(entrants, setup, options),
      ...recipeFindings(entrants, setup, options, match),
      ...clusterFindings(entrants, adjustedRand, match),
      ...componentFindings(entrants),
      ...metricFindings(entrants, metrics),
    ],
    notes: notesOn(entrants, match),
    setup,
    options,
    differingOptions: options.filter(({ differs }) => differs).map(({ name }) => name),
    metrics,
    adjustedRand,
  };
}

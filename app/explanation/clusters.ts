/** All that marks a run's clusters, worked out in one go. */
import { preparedRows } from '../analysis/prepare.ts';
import type { ClusterOutcome } from '../analysis/types.ts';
import { sourceRow } from '../data/rows.ts';
import { selectColumns, type Table } from '../data/table.ts';
import type { Engine } from '../kernels/engine.ts';
import { luckCaution } from './cautions.ts';
import { unfittedColumns, type Explained } from './columns.ts';
import { rankMarkers, type MarkerRanking } from './markers.ts';
import { ruleFor } from './rules.ts';
import { leadingTraits, rankTraits } from './traits.ts';
import type { Rule, Traits } from './types.ts';
import { typicalRows } from './typical-rows.ts';

/** A rule chooses among so many of the cluster's own markers, and of those that tell any cluster. */
const RULE_COLUMNS = { own: 32, common: 16 };

export interface ClusterMarks {
  readonly ranking: MarkerRanking;
  readonly rules: readonly (Rule | null)[];
  readonly cautions: readonly (string | null)[];
  /** For each cluster, rows of the subject, from 0. */
  readonly typicalRows: readonly (readonly number[])[];
  /** The profile of the columns that were not fitted. */
  readonly unfitted: Traits;
}

/**
 * Rules use the model's inputs alone: one that named the class would be right, and say nothing. A middle tier has an AUC
 * near 0.5 in the very column that bounds it, so the other clusters' markers are candidates too.
 */
function rulesOf({ outcome, subject }: Explained<ClusterOutcome>, inputs: Table, { orders }: MarkerRanking) {
  // A column that was read as another type than the model's would not take the same conditions.
  const types = new Map(subject.columns.map(({ name, type }) => [name, type]));
  const usable = inputs.columns.map(
    ({ name, type }) => type === types.get(name) || (type === 'nominal' && types.get(name) === 'string'),
  );
  const leaders = orders.map((order) => order.filter((place) => usable[place]).slice(0, RULE_COLUMNS.own));
  const inTurn = Array.from(leaders.at(0) ?? [], (_, rank) => leaders.map((places) => places[rank])).flat();
  const common = [...new Set(inTurn)].slice(0, RULE_COLUMNS.common);
  return leaders.map((own, cluster) => {
    const candidates = selectColumns(inputs, [...new Set([...own, ...common])]);
    return ruleFor(candidates, outcome.clustering.assignments, cluster, outcome.sizes);
  });
}

export function markClusters(run: Explained<ClusterOutcome>, engine: Engine): ClusterMarks {
  const { outcome, subject } = run;
  const { model, summary, sizes, kept } = outcome;
  const { assignments } = outcome.clustering;
  const inputs = preparedRows(outcome, subject, engine, 'inputs');
  const ranking = rankMarkers(run, inputs, engine);
  const table = model.recipe ? preparedRows(outcome, subject, engine) : inputs;
  const typical = typicalRows({ table, features: model.features, space: summary.space }, assignments, sizes.length);
  const others = unfittedColumns(run);
  return {
    ranking,
    rules: rulesOf(run, inputs, ranking),
    cautions: sizes.map((size) => luckCaution(size, outcome.rowCount, inputs.columns.length)),
    typicalRows: typical.map((positions) => positions.map((position) => sourceRow(kept?.rows, position))),
    unfitted: leadingTraits(others, rankTraits(others, assignments, sizes.length)),
  };
}

import type { Model } from '../../app/algorithms/algorithm.ts';
import { analyse } from '../../app/analysis/analyse.ts';
import { defaultRoles } from '../../app/analysis/roles.ts';
import type { Table } from '../../app/data/table.ts';
import { explain } from '../../app/explanation/explanation.ts';
import type { Explanation } from '../../app/explanation/types.ts';
import { availableBytes } from '../memory.ts';
import { withEngine } from './engine.ts';
import type { ExplainOptions } from './types.ts';

/** Applies the model to these rows, and explains what it makes of them. */
export function explainModel(model: Model, table: Table, options: ExplainOptions = {}): Explanation {
  const { where = [], exclude = [], onProgress = () => undefined } = options;
  const settings = {
    ...{ algorithm: model.algorithm, options: {}, roles: defaultRoles(table) },
    evaluation: { mode: 'training' } as const,
    rows: { where: [where].flat(), exclude: [exclude].flat() },
  };
  return withEngine((engine) => {
    const context = { engine, progress: onProgress, availableBytes: availableBytes() };
    const outcome = analyse({ settings, table, model }, context);
    return explain({ outcome, subject: table, ownRows: false }, context);
  });
}

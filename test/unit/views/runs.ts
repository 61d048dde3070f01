import { analyse } from '../../../app/analysis/analyse.ts';
import { Engine } from '../../../app/kernels/engine.ts';
import { axisSource, runScatter } from '../../../app/views/scatter.ts';

export const engine = new Engine();
export const column = (index) => ({ kind: 'column', index });
export const component = (index) => ({ kind: 'component', index });

/** A real run, as the views get it. */
export function viewed(subject, algorithm, options = {}, { classColumn = null, ignored = [] } = {}) {
  const settings = {
    algorithm,
    options,
    roles: { classColumn, identifiers: [], ignored },
    evaluation: { mode: 'training' },
  };
  const outcome = analyse({ settings, table: subject }, { engine, progress: () => undefined });
  return { outcome, subject, subjectId: 1, className: subject.columns[classColumn]?.name ?? null, applied: false };
}

export function scatterOf(run, axes = undefined) {
  return runScatter(run, axisSource(run, engine), axes, engine);
}

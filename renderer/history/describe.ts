/** A run in a few words. */
import type { Declaration, Run, RunStatus } from '../../app/api.ts';
import type { Tone } from '../ui/index.ts';

export const STATUSES: Readonly<Record<RunStatus, { label: string; tone: Tone | 'neutral' }>> = {
  done: { label: 'Done', tone: 'success' },
  running: { label: 'Running', tone: 'info' },
  queued: { label: 'Queued', tone: 'neutral' },
  failed: { label: 'Failed', tone: 'danger' },
  cancelled: { label: 'Cancelled', tone: 'neutral' },
  interrupted: { label: 'Interrupted', tone: 'warning' },
};

export function evaluationText({ evaluation }: Run): string {
  if (evaluation.mode === 'split') return `${evaluation.percent}% split`;
  if (evaluation.mode === 'cross-validation') return `${evaluation.folds} folds`;
  return evaluation.mode === 'test' ? 'test rows' : '';
}

/** The options that are not at their defaults, the recipe, and how it was evaluated; or the model that it applied. */
export function settingsText(run: Run, algorithms: readonly Declaration[]): string {
  if (run.modelOf !== undefined)
    return `applies ${run.modelOf === 'file' ? 'a model file' : `the model of run ${run.modelOf}`}`;
  const declared = algorithms.find(({ name }) => name === run.algorithm)?.options ?? {};
  const changed = Object.entries(run.options).flatMap(([name, value]) => {
    if (value === declared[name]?.default) return [];
    const label = (declared[name]?.label ?? name).toLowerCase();
    return value === true ? label : `${label} ${value === false ? 'off' : value}`;
  });
  const steps = run.recipe.map((step) => step.split('@')[0]).join(', ');
  return [...changed, steps, evaluationText(run)].filter(Boolean).join(' · ') || 'default options';
}

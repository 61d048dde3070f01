/** The form for a new experiment. It is kept while the user looks at other views. */
import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import type { Declaration, EvaluationMode, Option, RunDetail, SweepPlan } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { useWorkbench } from '../shell/workbench.ts';

export interface ArmDraft {
  algorithm: string;
  /** Options by long name, each with its values as they are typed. */
  lines: { name: string; values: string }[];
  /** The recipe, a step or its alternatives on each line. Without lines, it is the algorithm's default. */
  steps: string[];
  leaveOut: boolean;
}

/** The options that an experiment usually varies. */
const SUGGESTED_VALUES: Partial<Record<string, string>> = {
  clusters: '2..10',
  'min-cluster-size': '5..30:5',
  seed: '1..5',
};

/** The figures are Weka's defaults. */
const EVALUATIONS = {
  training: { mode: 'training' },
  split: { mode: 'split', percent: 66, seed: 1 },
  folds: { mode: 'cross-validation', folds: 10, seed: 1 },
} satisfies Record<string, EvaluationMode>;
export type Judging = keyof typeof EVALUATIONS;

export function variableOptions({ options }: Declaration): [name: string, option: Option][] {
  return Object.entries(options).filter(([, { type }]) => !type.endsWith('-file'));
}

export function suggestedValues(name: string, option: Option): string {
  if (option.type === 'switch') return 'false, true';
  return option.type === 'choice' ? option.choices.join(', ') : (SUGGESTED_VALUES[name] ?? String(option.default));
}

export function armFor(algorithm: Declaration): ArmDraft {
  const suggested = variableOptions(algorithm).filter(
    ([name, { type }]) => name in SUGGESTED_VALUES && type !== 'text',
  );
  const lines = suggested.map(([name, option]) => ({ name, values: suggestedValues(name, option) }));
  return { algorithm: algorithm.name, lines, steps: [], leaveOut: false };
}

export const useExperiments = defineStore('experiments', () => {
  const workbench = useWorkbench();
  /** The experiment on show. Without one, it is the newest. */
  const shown = ref<number | 'new'>();
  const name = ref('');
  /** Until the user chooses, it is the current dataset. */
  const chosenIds = ref<number[]>();
  const arms = ref([armFor(workbench.algorithms.find(({ name }) => name === 'kmeans') ?? workbench.algorithms[0])]);
  const judging = ref<Judging>('training');

  const datasetIds = computed(() => {
    const wanted = chosenIds.value ?? [workbench.datasetId];
    return workbench.datasets.map(({ id }) => id).filter((id) => wanted.includes(id));
  });

  const plan = computed<SweepPlan>(() => ({
    name: name.value,
    datasets: datasetIds.value.map((datasetId) => ({ datasetId })),
    arms: arms.value.map(({ algorithm, lines, steps, leaveOut }) => ({
      algorithm,
      options: {},
      vary: Object.fromEntries(lines.map((line) => [line.name, line.values])),
      ...(steps.some((step) => step.trim()) && { prepare: steps.filter((step) => step.trim()), leaveOut }),
    })),
    evaluation: EVALUATIONS[judging.value],
  }));

  function chooseDataset(id: number, chosen: boolean): void {
    chosenIds.value = [...datasetIds.value.filter((other) => other !== id), ...(chosen ? [id] : [])];
  }

  function open(sweepId: number): void {
    shown.value = sweepId;
    workbench.show('experiments');
  }

  /** Repeats a run without each step of its recipe in turn. */
  async function testRecipe({ id, recipe, request }: RunDetail): Promise<void> {
    const { algorithm, options, inputs, datasetId, roles, rows, evaluation, testDatasetId } = request;
    const tried: SweepPlan = {
      ...{ name: `Run ${id} without each step`, evaluation, testDatasetId },
      datasets: [{ datasetId, roles, rows }],
      arms: [{ algorithm, options, inputs, vary: {}, prepare: [...recipe], leaveOut: true }],
    };
    const sweep = await workbench.attempt(() => bridge.call('sweeps.start', { plan: tried }));
    if (sweep) open(sweep.id);
  }

  return { open, testRecipe, shown, name, arms, judging, datasetIds, plan, chooseDataset };
});

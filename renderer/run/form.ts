/** The run form. It keeps each algorithm's options while the user tries another, or looks at another view. */
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Dataset, OptionValues, RunRequest } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { usePreparation } from '../preparation/preparation.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { useRequest } from '../ui/request.ts';
import { draftsOf, valuesOf, type Draft, type Drafts } from './drafts.ts';
import { draftOfEvaluation, evaluationOf, evaluationProblems } from './evaluation.ts';

interface Entries {
  readonly drafts: Drafts;
  /** The datasets of input-file options, by long name. */
  readonly inputs: Readonly<Record<string, number>>;
}

export const useRunForm = defineStore('run-form', () => {
  const workbench = useWorkbench();
  const preparation = usePreparation();

  const chosenName = ref<string>();
  const entriesByAlgorithm = shallowRef<Readonly<Partial<Record<string, Entries>>>>({});
  const evaluation = ref(draftOfEvaluation());
  /** Rises when a run is refused for a field's problem, so that the form can go to that field. */
  const refusals = ref(0);

  const algorithm = computed(
    () => workbench.algorithms.find(({ name }) => name === chosenName.value) ?? workbench.algorithms[0],
  );
  const entries = computed<Entries>(
    () => entriesByAlgorithm.value[algorithm.value.name] ?? { drafts: draftsOf(algorithm.value.options), inputs: {} },
  );
  const options = computed(() => valuesOf(algorithm.value.options, entries.value.drafts));
  const changedOptions = computed(() =>
    Object.keys(options.value).filter((name) => options.value[name] !== algorithm.value.options[name].default),
  );

  const checkOptions = () =>
    bridge.call('algorithms.check', { algorithm: algorithm.value.name, options: options.value });
  const check = useRequest(() => (workbench.algorithms.length > 0 ? checkOptions() : undefined));
  const optionProblems = computed(() => check.data.value ?? {});
  const problems = computed(() => evaluationProblems(evaluation.value, workbench.dataset?.rowCount ?? 0));

  function setEntries(changes: Partial<Entries>): void {
    entriesByAlgorithm.value = {
      ...entriesByAlgorithm.value,
      [algorithm.value.name]: { ...entries.value, ...changes },
    };
  }

  function setDraft(name: string, draft: Draft): void {
    setEntries({ drafts: { ...entries.value.drafts, [name]: draft } });
  }

  function setInput(name: string, dataset: Dataset | null): void {
    const others = Object.entries(entries.value.inputs).filter(([other]) => other !== name);
    setEntries({ inputs: Object.fromEntries(dataset ? [...others, [name, dataset.id]] : others) });
    setDraft(name, dataset?.origin.kind === 'file' ? dataset.origin.fileName : (dataset?.name ?? ''));
  }

  function chooseAlgorithm(name: string): void {
    chosenName.value = name;
    if (evaluation.value.mode === 'cross-validation' && !algorithm.value.density) evaluation.value.mode = 'training';
  }

  /** Options that are not given go back to their defaults. */
  function fill(name: string, given: OptionValues = {}, inputs: Entries['inputs'] = {}): void {
    chooseAlgorithm(name);
    setEntries({ drafts: draftsOf(algorithm.value.options, given), inputs });
  }

  function takeUp(request: RunRequest): void {
    fill(request.algorithm, request.options, request.inputs);
    evaluation.value = draftOfEvaluation(request.evaluation, request.testDatasetId);
    preparation.takeUp(request, request.datasetId);
    const { dataset } = workbench;
    const listed = ({ classColumn, identifiers, ignored }: RunRequest['roles']) =>
      JSON.stringify([classColumn, identifiers, ignored]);
    if (dataset?.id !== request.datasetId || listed(dataset.roles) === listed(request.roles)) return;
    void workbench.setRoles(dataset, request.roles);
    workbench.notify("The columns' roles are now those of that run.", {
      action: { label: 'Undo', run: () => workbench.setRoles(dataset, dataset.roles) },
    });
  }
  watch(
    () => workbench.editedRequest,
    (request) => request && takeUp(request),
  );

  /** After a restore, a dataset's id may stand for another. */
  function forgetFiles(): void {
    entriesByAlgorithm.value = {};
    preparation.forget();
    evaluation.value.testDatasetId = null;
  }

  function forgetDeletedFiles(): void {
    const deleted = (id: number | null) => !workbench.datasets.some((dataset) => dataset.id === id);
    if (deleted(evaluation.value.testDatasetId)) evaluation.value.testDatasetId = null;
    for (const [name, id] of Object.entries(entries.value.inputs)) if (deleted(id)) setInput(name, null);
  }
  watch([() => workbench.datasets, chosenName], () => workbench.algorithms.length > 0 && forgetDeletedFiles());

  async function run(): Promise<void> {
    const { dataset } = workbench;
    if (!dataset) return workbench.notify('Open a dataset first.');
    const { mode, testDatasetId } = evaluation.value;
    const request: RunRequest = {
      datasetId: dataset.id,
      roles: dataset.roles,
      algorithm: algorithm.value.name,
      options: options.value,
      evaluation: evaluationOf(evaluation.value),
      ...preparation.request,
      ...(Object.keys(entries.value.inputs).length > 0 && { inputs: entries.value.inputs }),
      ...(mode === 'test' && testDatasetId !== null && { testDatasetId }),
    };
    // The check as the user types may be a keystroke behind.
    const found = await workbench.attempt(checkOptions);
    if (!found) return;
    if (Object.keys({ ...found, ...problems.value }).length === 0) return void (await workbench.startRun(request));
    check.data.value = found;
    workbench.show('explore');
    refusals.value++;
  }

  /** The first algorithm, as it comes, on the chosen rows and with any recipe that the user has chosen. */
  function runDefault(): Promise<void> {
    fill(workbench.algorithms[0].name);
    evaluation.value.mode = 'training';
    return run();
  }

  return {
    ...{ algorithm, entries, changedOptions, evaluation, optionProblems, problems, refusals },
    ...{ chooseAlgorithm, setDraft, setInput, fill, forgetFiles, run, runDefault },
  };
});

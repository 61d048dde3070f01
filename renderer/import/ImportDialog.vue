<!-- Shows how a file will be read, lets the user change that, and opens it. -->
<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import type { Dataset, FileHandle, ImportSettings, ReadFailure, Repair, RowPart } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import ReadWarnings from '../data/ReadWarnings.vue';
import { useWorkbench } from '../shell/workbench.ts';
import { messageOf, UiButton, UiDialog, UiProgress, UiRequest, useRequest } from '../ui/index.ts';
import { withoutFlags, type TypeChoice } from './choices.ts';
import ImportPreview from './ImportPreview.vue';
import ImportProblems from './ImportProblems.vue';
import ImportSettingsFields from './ImportSettingsFields.vue';

const { file, failure = undefined } = defineProps<{ file: FileHandle; failure?: ReadFailure }>();
const emit = defineEmits<{ opened: [dataset: Dataset]; close: [] }>();
const workbench = useWorkbench();

const chosen = shallowRef<ImportSettings>({});
const repairs = shallowRef<readonly Repair[]>([]);
const settings = computed(() => ({
  ...chosen.value,
  ...(repairs.value.length > 0 && { repairs: [...repairs.value] }),
}));
const request = useRequest(() => bridge.call('datasets.preview', { file, settings: settings.value }));

/** Why the whole file was refused. The preview sees only its start. */
const refusal = shallowRef(failure);
/** Kept while a repair is chosen, so that the list of what it repairs stays. */
const previewFailure = shallowRef<ReadFailure>();
watch(request.data, (preview) => {
  if (repairs.value.length === 0) previewFailure.value = preview?.failure ?? undefined;
});
const shownFailure = computed(() => refusal.value ?? previewFailure.value);
const status = ref('');

function change(next: ImportSettings): void {
  chosen.value = next;
  repairs.value = [];
  refusal.value = undefined;
  status.value = '';
}

function choose(setting: keyof ImportSettings, value: string | number | string[] | undefined): void {
  // Types go by column name, and most settings can change the names.
  const dropped = ['decimal', 'dateOrder', 'missing'].includes(setting)
    ? []
    : setting === 'sheet'
      ? ['types', 'rows']
      : ['types'];
  const entries = Object.entries({ ...chosen.value, [setting]: value });
  change(Object.fromEntries(entries.filter(([key, kept]) => kept !== undefined && !dropped.includes(key))));
}

function retype(column: string, type: TypeChoice): void {
  change({ ...chosen.value, types: { ...chosen.value.types, [column]: type } });
}

function setPart(line: number, part: RowPart): void {
  const rows = Object.fromEntries(Object.entries(chosen.value.rows ?? {}).filter(([key]) => key !== String(line)));
  const wereNames = request.data.value?.settings.headerRow === line;
  if (part !== 'names') rows[line] = part === 'data' || part === 'description' ? part : 'skip';
  change({ ...chosen.value, rows });
  if (part === 'names') choose('headerRow', line);
  else if (wereNames) choose('headerRow', part === 'data' ? 0 : request.data.value?.rowLines.at(0));
}

const opening = ref(false);
const job = computed(() =>
  opening.value ? workbench.jobs.find(({ kind, title }) => kind === 'load' && title.includes(file.name)) : undefined,
);

async function open(): Promise<void> {
  opening.value = true;
  status.value = '';
  try {
    const result = await bridge.call('datasets.open', { file, settings: settings.value });
    if (result.status === 'opened') emit('opened', result.dataset);
    if (result.status !== 'refused') return;
    refusal.value = result.failure;
    status.value = 'The file was not opened. Settle what is shown above first.';
  } catch (error) {
    status.value = withoutFlags(messageOf(error));
  } finally {
    opening.value = false;
  }
}

function cancel(): void {
  const id = job.value?.id;
  if (id !== undefined) void workbench.attempt(() => bridge.call('jobs.cancel', { id }));
  emit('close');
}

const isTable = computed(() => (request.data.value?.columns.length ?? 0) > 0);
</script>

<template>
  <UiDialog :title="`Import ${file.name}`" size="large" @close="cancel">
    <div :class="['content stack', { tall: isTable || !request.data.value }]" :aria-busy="request.loading.value">
      <UiRequest v-slot="{ data: preview }" :request what="the preview">
        <ImportSettingsFields
          v-if="preview.settings.format || chosen.encoding"
          :preview
          :chosen
          :undecided="shownFailure?.setting"
          @choose="choose"
        />
        <ImportProblems v-if="shownFailure" v-model:repairs="repairs" :failure="shownFailure" />
        <ReadWarnings
          v-if="preview.warnings.length > 0"
          :warnings="preview.warnings"
          @missing="choose('missing', [...(chosen.missing ?? []), $event])"
        />
        <ImportPreview v-if="isTable" :preview @retype="retype" @part="setPart" />
      </UiRequest>
    </div>
    <template #footer>
      <div v-if="job" class="progress stack">
        <span class="small muted">{{ job.progress?.message ?? 'Opening' }}</span>
        <UiProgress label="Opening the file" :fraction="job.progress?.fraction" />
      </div>
      <span class="status spacer" role="status">{{ status }}</span>
      <UiButton @click="cancel">Cancel</UiButton>
      <UiButton variant="primary" :busy="opening" :disabled="!isTable" @click="open">
        {{ repairs.length > 0 ? 'Repair and open' : 'Open' }}
      </UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.content {
  flex: none;
}

/* A fixed height keeps the controls from moving under the pointer as notices come and go. */
.tall {
  height: min(620px, 100vh - 190px);
}

.progress {
  gap: var(--space-1);
  width: 240px;
}

.status {
  color: var(--danger);
}
</style>

<!-- Adds a second table's columns by key, with the match in view. It makes a new dataset, as transposing does. -->
<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import type { Dataset, JoinPreview } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { withoutFlags } from '../import/choices.ts';
import DatasetChoice from '../run/DatasetChoice.vue';
import { useOpening } from '../shell/opening.ts';
import { ColumnPicker, formatCount, plural, UiButton, UiDialog, UiField, UiNotice, useRequest } from '../ui/index.ts';
import { usePreparation } from './preparation.ts';

const { dataset, names } = defineProps<{ dataset: Dataset; names: readonly string[] }>();
const emit = defineEmits<{ close: [] }>();
const opening = useOpening();
const preparation = usePreparation();

const datasetId = dataset.id;
const added = shallowRef<Dataset | null>(null);
/** Until the user chooses them, the service does. */
const keys = shallowRef<JoinPreview['keys']>();
watch(added, () => (keys.value = undefined), { flush: 'sync' });

const request = computed(
  () => added.value && { datasetId, addedId: added.value.id, ...(keys.value && { keys: keys.value }) },
);
const {
  data: match,
  error,
  loading,
} = useRequest(() => {
  if (!request.value) return undefined;
  const columns = bridge.call('tables.columns', { datasetId: request.value.addedId });
  return Promise.all([bridge.call('joins.preview', request.value), columns]).then(([preview, { names }]) => ({
    ...preview,
    names,
  }));
});

const joining = ref(false);
async function join() {
  const chosen = request.value;
  if (!chosen) return;
  joining.value = true;
  await opening.open(async () => {
    const joined = await bridge.call('joins.add', chosen);
    preparation.inherit(datasetId, joined.id);
    return joined;
  });
  emit('close');
}
</script>

<template>
  <UiDialog
    title="Add columns from another table"
    description="Such as a sample sheet. Its columns describe the rows: they can be the class, a colour or a batch."
    @close="emit('close')"
  >
    <UiField v-slot="{ control }" label="Table to add">
      <DatasetChoice v-model="added" v-bind="control" label="Table to add" />
    </UiField>
    <UiNotice v-if="error" tone="danger">{{ error }}</UiNotice>
    <template v-if="match">
      <div class="keys">
        <ColumnPicker
          label="Match"
          :names
          :model-value="match.keys.own"
          @update:model-value="keys = { ...match.keys, own: $event }"
        />
        <ColumnPicker
          label="with"
          :names="match.names"
          :model-value="match.keys.other"
          @update:model-value="keys = { ...match.keys, other: $event }"
        />
      </div>
      <UiNotice v-if="match.obstacle" tone="danger">{{ withoutFlags(match.obstacle) }}</UiNotice>
      <template v-else>
        <UiNotice :tone="match.problems.length > 0 ? 'warning' : 'success'">
          <strong>{{ formatCount(match.matchedCount) }} of {{ plural(dataset.rowCount, 'row') }} matched.</strong>
          <p v-for="problem in match.problems" :key="problem" class="problem">{{ problem }}</p>
        </UiNotice>
        <div class="rows" tabindex="0" role="group" aria-label="The first rows">
          <table class="table">
            <thead>
              <tr>
                <th v-for="(name, column) in match.header" :key="column">{{ name }}</th>
              </tr>
            </thead>
            <tbody>
              <tr v-for="(cells, row) in match.rows" :key="row">
                <td v-for="(cell, column) in cells" :key="column" :class="{ muted: cell === null }">
                  {{ cell ?? 'missing' }}
                </td>
              </tr>
            </tbody>
          </table>
        </div>
      </template>
    </template>
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton
        variant="primary"
        :busy="joining"
        :disabled="!match || loading || match.obstacle !== null"
        @click="join"
      >
        Add the columns
      </UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.keys {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: var(--space-3);
}
.problem {
  margin-top: var(--space-1);
}
.rows {
  min-height: 96px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  white-space: nowrap;
}
.table :is(th, td) {
  height: 26px;
}
</style>

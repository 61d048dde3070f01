<!-- The stored datasets, the most recently opened first. -->
<script setup lang="ts">
import { Trash2 } from 'lucide-vue-next';
import { computed, ref, shallowRef } from 'vue';
import type { Dataset } from '../../app/api.ts';
import { useOpening } from '../shell/opening.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { formatAgo, formatCount, UiButton, UiCard } from '../ui/index.ts';
import { matchingIndices } from '../ui/search.ts';
import DeleteDatasetDialog from './DeleteDatasetDialog.vue';
import { describeOrigin } from './describe.ts';

const workbench = useWorkbench();
const opening = useOpening();
const search = ref('');
const doomed = shallowRef<Dataset | null>(null);

const listed = computed(() => {
  const { datasets } = workbench;
  const texts = datasets.map((dataset) => `${dataset.name}\n${describeOrigin(dataset, datasets)}`);
  return matchingIndices(texts, search.value).map((index) => datasets[index]);
});

// Runs that have finished since the list was made have changed its counts.
void workbench.attempt(workbench.loadDatasets);
</script>

<template>
  <UiCard title="Your datasets" flush>
    <template #actions>
      <input v-model="search" type="search" placeholder="Search" aria-label="Search the datasets" />
    </template>
    <div class="scroller">
      <table class="table" aria-label="Your datasets">
        <thead>
          <tr>
            <th>Name</th>
            <th>Source</th>
            <th class="numeric figure">Rows</th>
            <th class="numeric figure">Columns</th>
            <th class="numeric figure">Runs</th>
            <th class="numeric opened">Opened</th>
            <th class="tools"><span class="visually-hidden">Actions</span></th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="dataset in listed" :key="dataset.id">
            <td>
              <button class="name truncate" :title="dataset.name" @click="opening.openStored(dataset.id)">
                {{ dataset.name }}
              </button>
            </td>
            <td class="truncate muted">{{ describeOrigin(dataset, workbench.datasets) }}</td>
            <td class="numeric">{{ formatCount(dataset.rowCount) }}</td>
            <td class="numeric">{{ formatCount(dataset.columnCount) }}</td>
            <td class="numeric">{{ formatCount(dataset.runCount) }}</td>
            <td class="numeric muted">{{ formatAgo(dataset.openedAt) }}</td>
            <td>
              <UiButton
                variant="ghost"
                small
                :icon="Trash2"
                :label="`Delete ${dataset.name}`"
                @click="doomed = dataset"
              />
            </td>
          </tr>
          <tr v-if="listed.length === 0">
            <td colspan="7" class="muted">No dataset matches. Try fewer letters.</td>
          </tr>
        </tbody>
      </table>
    </div>
    <DeleteDatasetDialog v-if="doomed" :dataset="doomed" @close="doomed = null" />
  </UiCard>
</template>

<style scoped>
.scroller {
  position: relative;
  max-height: 420px;
  overflow: auto;
}
table {
  table-layout: fixed;
}
.figure {
  width: 88px;
}
.opened {
  width: 170px;
}
.tools {
  width: 50px;
}
.name {
  display: block;
  width: 100%;
  color: var(--primary-text);
  font-weight: 500;
}
.name:hover {
  text-decoration: underline;
}
</style>

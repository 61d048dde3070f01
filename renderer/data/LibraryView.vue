<!-- Where the window starts: a file to open, the stored datasets, and the samples. -->
<script setup lang="ts">
import { ArrowRight, FileUp, FolderOpen } from 'lucide-vue-next';
import { bridge } from '../bridge/index.ts';
import { useOpening } from '../shell/opening.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { UiBadge, UiButton, UiRequest, useRequest } from '../ui/index.ts';
import DatasetTable from './DatasetTable.vue';

const workbench = useWorkbench();
const opening = useOpening();
const samples = useRequest(() => bridge.call('samples.list', {}));
const openSample = (name: string) => opening.open(() => bridge.call('samples.open', { name }));
</script>

<template>
  <div class="library stack">
    <div>
      <h1>{{ workbench.datasets.length > 0 ? 'Library' : 'Find the structure in a table' }}</h1>
      <p class="lead muted">Your datasets and runs stay on this computer, and are here when you come back.</p>
    </div>

    <div class="drop row">
      <span class="symbol"><FileUp :size="22" /></span>
      <div class="spacer">
        <h2>Drop a file anywhere on this window</h2>
        <p class="muted">ARFF, CSV, TSV or Excel, however it was saved.</p>
      </div>
      <UiButton variant="ghost" @click="opening.chooseFileToReview">Open with import settings…</UiButton>
      <UiButton variant="primary" :icon="FolderOpen" @click="opening.chooseFile">Open a file…</UiButton>
    </div>

    <DatasetTable v-if="workbench.datasets.length > 0" />

    <section class="stack" aria-label="Samples">
      <div class="row">
        <h2>Try a sample</h2>
        <UiBadge>Synthetic data</UiBadge>
      </div>
      <UiRequest v-slot="{ data }" :request="samples" what="the samples">
        <div class="samples">
          <button v-for="sample in data" :key="sample.name" class="sample" @click="openSample(sample.name)">
            <strong class="row">{{ sample.title }}<span class="spacer" /><ArrowRight :size="15" /></strong>
            <span class="muted">{{ sample.description }}</span>
          </button>
        </div>
      </UiRequest>
    </section>
  </div>
</template>

<style scoped>
.library {
  gap: var(--space-5);
  max-width: 1040px;
  margin: auto;
  padding: var(--space-6) var(--space-5);
}
h1 {
  font-size: 24px;
}
.lead {
  margin-top: 2px;
}
.drop {
  padding: var(--space-5);
  border: 1px dashed var(--border-strong);
  border-radius: var(--radius-lg);
  background: var(--surface);
}
.symbol {
  display: flex;
  margin-right: var(--space-2);
  padding: var(--space-3);
  border-radius: 50%;
  background: var(--primary-soft);
  color: var(--primary-text);
}
.samples {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(220px, 1fr));
  gap: var(--space-3);
}
.sample {
  display: grid;
  align-content: start;
  gap: var(--space-1);
  padding: 14px var(--space-4);
  border: 1px solid var(--border);
  border-radius: var(--radius-lg);
  background: var(--surface);
}
.sample svg {
  color: var(--border-strong);
}
.sample:hover {
  border-color: var(--focus);
}
.sample:hover svg {
  color: var(--focus);
}
</style>

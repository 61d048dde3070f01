<script setup lang="ts">
import { ArchiveRestore, ChevronDown, CircleHelp, DatabaseBackup, FolderOpen, Monitor } from 'lucide-vue-next';
import { Moon, Settings, SlidersHorizontal, Sun, Table2 } from 'lucide-vue-next';
import { computed } from 'vue';
import icon from '../../build/icon.svg';
import { shortcutLabel } from '../bridge/index.ts';
import { describeSize } from '../data/describe.ts';
import { UiMenu, useTheme, type MenuItem } from '../ui/index.ts';
import JobQueue from './JobQueue.vue';
import { useOpening } from './opening.ts';
import { useWorkbench, type View } from './workbench.ts';
import { useWorkspace } from './workspace.ts';

const RECENT_DATASETS = 8;
const VIEWS: readonly { view: View; label: string }[] = [
  { view: 'library', label: 'Library' },
  { view: 'data', label: 'Data' },
  { view: 'explore', label: 'Explore' },
  { view: 'history', label: 'History' },
  { view: 'experiments', label: 'Experiments' },
];

const workbench = useWorkbench();
const workspace = useWorkspace();
const opening = useOpening();
const { theme, chosen, toggle } = useTheme();

const datasetItems = computed<MenuItem[]>(() => [
  { label: 'Open a file…', icon: FolderOpen, hint: shortcutLabel('open-file'), action: opening.chooseFile },
  { label: 'Open with import settings…', icon: SlidersHorizontal, action: opening.chooseFileToReview },
  ...workbench.datasets.slice(0, RECENT_DATASETS).map((dataset, index) => ({
    label: dataset.name,
    icon: Table2,
    hint: describeSize(dataset),
    separated: index === 0,
    action: () => (workbench.view === 'explore' ? workbench.selectDataset : opening.openStored)(dataset.id),
  })),
]);

const settingsItems = computed<MenuItem[]>(() => [
  { label: 'Back up the workspace…', icon: DatabaseBackup, action: workspace.backUp },
  { label: 'Restore a backup…', icon: ArchiveRestore, action: workspace.chooseBackup },
  {
    label: "Use the system's theme",
    icon: Monitor,
    separated: true,
    disabled: chosen.value === null,
    action: () => (chosen.value = null),
  },
]);

const themeLabel = computed(() => `Switch to the ${theme.value === 'dark' ? 'light' : 'dark'} theme`);
const current = (view: View) => (workbench.view === view ? 'page' : undefined);
</script>

<template>
  <header class="top-bar row">
    <span class="brand row"><img :src="icon" alt="" width="24" height="24" />Pukeko</span>
    <nav aria-label="Views">
      <button v-for="{ view, label } in VIEWS" :key="view" :aria-current="current(view)" @click="workbench.show(view)">
        {{ label }}
      </button>
    </nav>
    <span class="spacer" />
    <JobQueue />
    <UiMenu :items="datasetItems">
      <button class="bar-button dataset" :aria-label="`Dataset: ${workbench.dataset?.name ?? 'none open'}`">
        <Table2 :size="15" />
        <span class="truncate">{{ workbench.dataset?.name ?? 'Open a dataset' }}</span>
        <ChevronDown :size="14" />
      </button>
    </UiMenu>
    <div class="tools">
      <button class="bar-button" :aria-label="themeLabel" :title="themeLabel" @click="toggle">
        <component :is="theme === 'dark' ? Sun : Moon" :size="16" />
      </button>
      <UiMenu :items="settingsItems">
        <button class="bar-button" aria-label="Workspace" title="Workspace"><Settings :size="16" /></button>
      </UiMenu>
      <button
        class="bar-button"
        aria-label="Help"
        title="Help"
        :aria-current="current('help')"
        @click="workbench.show('help')"
      >
        <CircleHelp :size="16" />
      </button>
    </div>
  </header>
</template>

<style scoped>
.top-bar {
  flex: none;
  height: 44px;
  padding: 0 var(--space-2) 0 var(--space-4);
  background: var(--bar);
  color: var(--bar-muted);
  user-select: none;
  --focus: var(--bar-muted);
}
.brand {
  flex: none;
  margin-right: var(--space-3);
  color: var(--bar-text);
  font-size: var(--text-lg);
  font-weight: 600;
  letter-spacing: -0.01em;
}
nav,
.tools {
  display: flex;
}
nav button {
  position: relative;
  height: 44px;
  padding: 0 var(--space-3);
  border-radius: var(--radius-lg);
  outline-offset: -6px;
  font-weight: 500;
}
nav button:hover,
nav [aria-current] {
  color: var(--bar-text);
}
nav [aria-current]::after {
  position: absolute;
  inset: auto var(--space-3) 0;
  height: 3px;
  border-radius: 3px 3px 0 0;
  background: var(--accent);
  content: '';
}
:deep(.bar-button) {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  min-width: var(--control-height);
  height: var(--control-height);
  padding: 0 var(--space-2);
  border-radius: var(--radius);
}
:deep(.bar-button:is(:hover, [aria-expanded='true'], [aria-current])),
.dataset {
  background: var(--bar-hover);
  color: var(--bar-text);
}
.dataset {
  max-width: 220px;
  font-weight: 500;
}
</style>

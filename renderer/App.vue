<script setup lang="ts">
import ComparePanel from './compare/ComparePanel.vue';
import DataView from './data/DataView.vue';
import LibraryView from './data/LibraryView.vue';
import ExperimentsPanel from './experiments/ExperimentsPanel.vue';
import HelpPanel from './help/HelpPanel.vue';
import HistoryPanel from './history/HistoryPanel.vue';
import ImportDialog from './import/ImportDialog.vue';
import ExploreView from './run/ExploreView.vue';
import { useCommands } from './shell/commands.ts';
import FileDrop from './shell/FileDrop.vue';
import { useImporter } from './shell/importer.ts';
import NoDataset from './shell/NoDataset.vue';
import NoticeStack from './shell/NoticeStack.vue';
import { useStartup } from './shell/startup.ts';
import TopBar from './shell/TopBar.vue';
import { useWorkbench } from './shell/workbench.ts';
import WorkspaceCare from './shell/WorkspaceCare.vue';
import { UiRequest } from './ui/index.ts';
import { useTemplateRef, watch, watchEffect } from 'vue';

const workbench = useWorkbench();
const importer = useImporter();
const startup = useStartup();
useCommands();
watchEffect(() => (document.title = workbench.dataset ? `${workbench.dataset.name} – Pukeko` : 'Pukeko'));

// The button that led to another view may have gone with the old one, and the keyboard's place with it.
const main = useTemplateRef('main');
watch(
  () => workbench.view,
  () => document.activeElement === document.body && main.value?.focus(),
  { flush: 'post' },
);
</script>

<template>
  <div class="app">
    <UiRequest :request="startup" what="the workspace">
      <TopBar />
      <WorkspaceCare />
      <main ref="main" tabindex="-1">
        <LibraryView v-if="workbench.view === 'library'" />
        <HelpPanel v-else-if="workbench.view === 'help'" />
        <ComparePanel
          v-else-if="workbench.view === 'history' && workbench.comparedIds.length > 0"
          :run-ids="workbench.comparedIds"
        />
        <HistoryPanel v-else-if="workbench.view === 'history'" />
        <ExperimentsPanel v-else-if="workbench.view === 'experiments'" />
        <NoDataset v-else-if="!workbench.dataset" />
        <DataView v-else-if="workbench.view === 'data'" :key="workbench.dataset.id" :dataset="workbench.dataset" />
        <ExploreView v-else :key="`explore ${workbench.dataset.id}`" :dataset="workbench.dataset" />
      </main>
      <FileDrop />
      <ImportDialog
        v-if="importer.review"
        :key="importer.review.file.token"
        :file="importer.review.file"
        :failure="importer.review.failure"
        @opened="importer.review?.finish($event)"
        @close="importer.review?.finish(null)"
      />
    </UiRequest>
    <NoticeStack />
  </div>
</template>

<style scoped>
.app {
  display: flex;
  flex-direction: column;
  height: 100%;
}
main {
  position: relative;
  flex: 1;
  min-height: 0;
  overflow: auto;
  outline: none;
}
</style>

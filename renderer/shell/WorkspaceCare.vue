<!-- The banner of a workspace that cannot store, and the question before a restore. -->
<script setup lang="ts">
import { ref } from 'vue';
import type { FileHandle } from '../../app/api.ts';
import { UiButton, UiDialog, UiNotice } from '../ui/index.ts';
import { useNotices } from './notices.ts';
import { useWorkspace } from './workspace.ts';

const workspace = useWorkspace();
const { attempt } = useNotices();
const restoring = ref(false);

async function restore(file: FileHandle) {
  restoring.value = true;
  await attempt(() => workspace.restore(file));
  restoring.value = false;
}
</script>

<template>
  <UiNotice v-if="workspace.status?.problem" class="banner" tone="danger">
    <strong>Your work is not being saved.</strong> {{ workspace.status.problem }}
    <template #actions><UiButton small @click="workspace.chooseBackup">Restore a backup…</UiButton></template>
  </UiNotice>
  <UiDialog
    v-if="workspace.chosenBackup"
    title="Restore this backup?"
    size="small"
    @close="workspace.chosenBackup = null"
  >
    <p>
      The datasets and runs in <strong>{{ workspace.chosenBackup.name }}</strong> will replace those that you have now.
      The present database is set aside in the workspace's folder, not deleted.
    </p>
    <template #footer>
      <UiButton @click="workspace.chosenBackup = null">Cancel</UiButton>
      <UiButton variant="primary" :busy="restoring" @click="restore(workspace.chosenBackup)">Restore</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.banner {
  padding: 10px 20px 10px var(--space-4);
  border-bottom: 1px solid var(--border);
  border-radius: 0;
}
</style>

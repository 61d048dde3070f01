<script setup lang="ts">
import { ref, useId } from 'vue';
import type { Run } from '../../app/api.ts';
import { UiButton, UiDialog, UiField } from '../ui/index.ts';
import { useRunActions } from './actions.ts';

const { run } = defineProps<{ run: Run }>();
const emit = defineEmits<{ close: [] }>();

const { annotate } = useRunActions();
const form = useId();
const name = ref(run.name);
const note = ref(run.note);

async function save() {
  if (await annotate({ id: run.id, name: name.value.trim(), note: note.value.trim() })) emit('close');
}
</script>

<template>
  <UiDialog
    :title="`Name and note for run ${run.id}`"
    description="The history's search finds both."
    size="small"
    @close="emit('close')"
  >
    <form :id="form" class="stack" @submit.prevent="save">
      <UiField v-slot="{ control }" label="Name"><input v-model="name" v-bind="control" maxlength="200" /></UiField>
      <UiField v-slot="{ control }" label="Note">
        <textarea v-model="note" v-bind="control" rows="5" maxlength="10000" />
      </UiField>
    </form>
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" type="submit" :form>Save</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
textarea {
  resize: vertical;
}
</style>

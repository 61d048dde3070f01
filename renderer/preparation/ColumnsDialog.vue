<!-- Chooses the columns to fit, and says at once what is odd in them. -->
<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import type { Dataset, PreparationSubject, TableColumns } from '../../app/api.ts';
import { roleOfEach, rolesFor, withRole } from '../data/roles.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { plural, UiButton, UiDialog } from '../ui/index.ts';
import ColumnChooser from './ColumnChooser.vue';
import FindingList from './FindingList.vue';
import { usePreparation } from './preparation.ts';
import { useReview } from './review.ts';

const { dataset, columns, subject } = defineProps<{
  dataset: Dataset;
  columns: TableColumns;
  subject: PreparationSubject;
}>();
const emit = defineEmits<{ close: [] }>();
const workbench = useWorkbench();
const preparation = usePreparation();

const given = roleOfEach(dataset.roles, columns.types);
const offered = [...given.keys()].filter(
  (column) => ['feature', 'ignored'].includes(given[column]) && rolesFor(columns.types[column]).includes('feature'),
);
const chosen = shallowRef<readonly number[]>(offered.filter((column) => given[column] === 'feature'));
const roles = computed(() => withRole(withRole(dataset.roles, offered, 'ignored'), chosen.value, 'feature'));
// With no column there is nothing to review, so the dataset's own roles stand in.
const { data: review } = useReview(() => (chosen.value.length > 0 ? { ...subject, roles: roles.value } : subject));

function apply() {
  void workbench.setRoles(dataset, roles.value);
  emit('close');
}
</script>

<template>
  <UiDialog
    title="Choose the columns to fit"
    description="The others stay in the table, and can still describe the result."
    @close="emit('close')"
  >
    <ColumnChooser v-model="chosen" :names="columns.names" :offered />
    <div class="findings">
      <FindingList v-if="review && chosen.length > 0" :findings="review.findings" @leave-out="preparation.leaveOut" />
    </div>
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" :disabled="chosen.length === 0" @click="apply"
        >Use {{ plural(chosen.length, 'column') }}</UiButton
      >
    </template>
  </UiDialog>
</template>

<style scoped>
/* Fixed, so that the boxes stay under the pointer as findings come and go. */
.findings {
  flex: none;
  height: 100px;
  overflow: auto;
}
</style>

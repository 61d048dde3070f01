<!-- The run form's columns, rows and recipe. -->
<script setup lang="ts">
import { ref } from 'vue';
import type { Dataset } from '../../app/api.ts';
import { useWorkbench } from '../shell/workbench.ts';
import ColumnsDialog from './ColumnsDialog.vue';
import ConditionDialog from './ConditionDialog.vue';
import FieldLine from './FieldLine.vue';
import FindingList from './FindingList.vue';
import { useNextRun } from './next-run.ts';
import { usePreparation } from './preparation.ts';
import RecipeField from './RecipeField.vue';

const { dataset, algorithm } = defineProps<{ dataset: Dataset; algorithm: string }>();
const workbench = useWorkbench();
const preparation = usePreparation();
const {
  subject,
  review,
  error,
  columns: { data: columns },
  counts,
} = useNextRun(
  () => dataset,
  () => algorithm,
);
const dialog = ref<'columns' | 'rows' | null>(null);
</script>

<template>
  <div class="preparation-fields">
    <FieldLine
      label="Columns"
      :value="counts.columns"
      action="Choose"
      hint="Choose columns"
      @act="dialog = 'columns'"
    />
    <FieldLine label="Rows" :value="counts.rows" action="Leave out" hint="Leave out rows" @act="dialog = 'rows'" />
    <p v-if="error" class="small error">{{ error }}</p>
    <RecipeField v-model="preparation.recipe" :subject />
    <FindingList
      v-if="review"
      class="findings"
      :findings="review.findings"
      @leave-out="preparation.leaveOut"
      @show="workbench.showRows(dataset.id, $event)"
    />
    <ColumnsDialog v-if="dialog === 'columns' && columns" :dataset :columns :subject @close="dialog = null" />
    <ConditionDialog v-if="dialog === 'rows' && columns" :dataset :columns @close="dialog = null" />
  </div>
</template>

<style scoped>
.preparation-fields {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-1);
}
.findings {
  margin-top: var(--space-2);
}
.error {
  color: var(--danger);
}
</style>

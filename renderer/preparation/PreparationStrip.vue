<!-- Above a dataset: what Find clusters will fit, how it will prepare that, and what is odd in it. -->
<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Dataset } from '../../app/api.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { UiButton } from '../ui/index.ts';
import ColumnsDialog from './ColumnsDialog.vue';
import ConditionDialog from './ConditionDialog.vue';
import FilterList from './FilterList.vue';
import FindingList from './FindingList.vue';
import type { useNextRun } from './next-run.ts';
import { usePreparation } from './preparation.ts';
import { isSuggested, spelledOut, SUGGESTED, useSteps } from './recipe.ts';
import RecipeDialog from './RecipeDialog.vue';

const { dataset, next } = defineProps<{ dataset: Dataset; next: ReturnType<typeof useNextRun> }>();
const {
  subject,
  review,
  error,
  columns: { data: columns },
  counts,
} = next;
const workbench = useWorkbench();
const preparation = usePreparation();
const steps = useSteps();
const dialog = ref<'columns' | 'rows' | 'recipe' | null>(null);

const recipe = computed(() => preparation.recipe ?? (workbench.algorithms[0].prepares ? SUGGESTED : []));
const suggestion = computed(() => review.value?.suggestion ?? []);
const taken = computed(() => spelledOut(recipe.value, suggestion.value).filter(({ on }) => on));
const titles = computed(() => taken.value.map(({ text }) => steps.titleOf(text)).join(' → '));
</script>

<template>
  <section class="preparation-strip" aria-label="Preparation">
    <div class="row">
      <div class="plan spacer small">
        <p v-if="error" class="muted">{{ error }}</p>
        <template v-else-if="review">
          <p>Find clusters uses {{ counts.columns }} columns and {{ counts.rows }} rows.</p>
          <p
            v-if="taken.length > 0"
            class="muted"
            :title="
              taken
                .map(({ reason }) => reason ?? '')
                .join(' ')
                .trim()
            "
          >
            {{ isSuggested(recipe) ? 'Suggested recipe' : 'Your recipe' }}: {{ titles }}
          </p>
          <p v-else class="muted">No recipe: the columns are taken as they are.</p>
        </template>
      </div>
      <UiButton small @click="dialog = 'columns'">Choose columns</UiButton>
      <UiButton small @click="dialog = 'rows'">Leave out rows</UiButton>
      <UiButton small @click="dialog = 'recipe'">Edit the recipe</UiButton>
    </div>
    <FilterList />
    <FindingList
      v-if="review"
      :findings="review.findings"
      @leave-out="preparation.leaveOut"
      @show="workbench.showRows(dataset.id, $event)"
    />
    <ColumnsDialog v-if="dialog === 'columns' && columns" :dataset :columns :subject @close="dialog = null" />
    <ConditionDialog v-if="dialog === 'rows' && columns" :dataset :columns @close="dialog = null" />
    <RecipeDialog
      v-if="dialog === 'recipe'"
      :subject
      :recipe
      :suggestion
      @apply="preparation.recipe = $event"
      @close="dialog = null"
    />
  </section>
</template>

<style scoped>
.preparation-strip {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
  padding: var(--space-2) var(--space-3);
  border-radius: var(--radius);
  background: var(--surface-sunken);
}
/* As high while it loads as afterwards, so that the table below does not move. */
.plan {
  min-width: 0;
  min-height: 2lh;
}
</style>

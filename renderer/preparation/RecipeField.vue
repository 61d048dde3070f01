<!-- A form's recipe: its steps or the suggested ones with their reasons, and the way to the editor. -->
<script setup lang="ts">
import { Sparkles } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import type { PreparationSubject } from '../../app/api.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { plural, UiButton } from '../ui/index.ts';
import FieldLine from './FieldLine.vue';
import { isSuggested, spelledOut, SUGGESTED, useSteps, type RecipeDraft } from './recipe.ts';
import RecipeDialog from './RecipeDialog.vue';
import { useReview } from './review.ts';

const model = defineModel<RecipeDraft>();
const { subject } = defineProps<{ subject: PreparationSubject }>();
const workbench = useWorkbench();
const steps = useSteps();
const { data: review } = useReview(
  () => subject,
  () => model.value,
);
const editing = ref(false);

const suggestion = computed(() => review.value?.suggestion ?? []);
const prepares = computed(() => workbench.algorithms.find(({ name }) => name === subject.algorithm)?.prepares);
const recipe = computed(() => model.value ?? (prepares.value ? SUGGESTED : []));
const taken = computed(() => spelledOut(recipe.value, suggestion.value).filter(({ on }) => on));
/** Until the user has decided, an algorithm that takes the table as it is comes with the offer. */
const offering = computed(() => !model.value && !prepares.value && suggestion.value.length > 0);
const listed = computed(() => (offering.value ? spelledOut(SUGGESTED, suggestion.value) : taken.value));
const summary = computed(() =>
  isSuggested(recipe.value) ? 'Suggested' : taken.value.length > 0 ? plural(taken.value.length, 'step') : 'None',
);
</script>

<template>
  <FieldLine label="Recipe" :value="summary" action="Edit" hint="Edit the recipe" @act="editing = true" />
  <div v-if="listed.length > 0" :class="['listing small', { offering }]">
    <UiButton v-if="offering" small :icon="Sparkles" @click="model = SUGGESTED">Use the suggestion</UiButton>
    <ol :aria-label="offering ? 'Suggested steps' : 'Steps of the recipe'">
      <li v-for="({ text, reason }, index) in listed" :key="index">
        <p>{{ steps.titleOf(text) }}</p>
        <p v-if="reason" class="muted">{{ reason }}</p>
      </li>
    </ol>
  </div>
  <RecipeDialog
    v-if="editing"
    :subject
    :recipe="offering ? SUGGESTED : recipe"
    :suggestion
    @apply="model = $event"
    @close="editing = false"
  />
</template>

<style scoped>
.listing,
ol {
  display: grid;
  gap: 6px;
  overflow-wrap: anywhere;
}
.offering {
  padding: var(--space-2);
  border-radius: var(--radius);
  background: var(--surface-sunken);
}
ol {
  margin: 0;
  padding-left: 18px;
}
li::marker {
  color: var(--text-muted);
}
</style>

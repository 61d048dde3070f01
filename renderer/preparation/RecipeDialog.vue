<!-- Edits a recipe beside its effect. `recipe` is the one to start from, and `apply` gives the one that was chosen. -->
<script setup lang="ts">
import { Sparkles } from 'lucide-vue-next';
import { computed, shallowRef } from 'vue';
import type { PreparationSubject, SuggestedStep } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { UiButton, UiDialog, UiRequest, useRequest } from '../ui/index.ts';
import { isSuggested, prepareOf, spelledOut, SUGGESTED, type StepDraft } from './recipe.ts';
import RecipeEditor from './RecipeEditor.vue';
import RecipePreview from './RecipePreview.vue';

const { subject, recipe, suggestion } = defineProps<{
  subject: PreparationSubject;
  recipe: readonly StepDraft[];
  suggestion: readonly SuggestedStep[];
}>();
const emit = defineEmits<{ close: []; apply: [recipe: readonly StepDraft[]] }>();

const { datasetId } = subject;
const columns = useRequest(() => bridge.call('tables.columns', { datasetId }));
const draft = shallowRef(recipe);
const steps = computed({
  get: (): readonly StepDraft[] => spelledOut(draft.value, suggestion),
  set: (changed) => (draft.value = changed),
});

function apply() {
  emit('apply', draft.value);
  emit('close');
}
</script>

<template>
  <UiDialog
    title="Prepare the table"
    description="The steps run in this order. A model keeps them, and prepares new rows in the same way."
    size="large"
    @close="emit('close')"
  >
    <div class="sides">
      <div class="steps">
        <UiRequest v-slot="{ data }" :request="columns" what="the columns">
          <RecipeEditor v-model="steps" :columns="data" :roles="subject.roles">
            <UiButton
              v-if="suggestion.length > 0 && !isSuggested(draft)"
              variant="ghost"
              small
              :icon="Sparkles"
              @click="draft = SUGGESTED"
            >
              Use the suggestion
            </UiButton>
            <UiButton v-if="steps.length > 0" variant="ghost" small @click="draft = []">Remove all</UiButton>
          </RecipeEditor>
        </UiRequest>
      </div>
      <RecipePreview :subject :prepare="prepareOf(steps) ?? []" />
    </div>
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" @click="apply">Use this recipe</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.sides {
  display: grid;
  grid-template: minmax(0, 1fr) / repeat(2, minmax(0, 1fr));
  gap: var(--space-5);
  height: min(540px, 100vh - 220px);
}
.steps {
  overflow: auto;
}
</style>

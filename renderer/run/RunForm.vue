<script setup lang="ts">
import { BookOpen, ChevronRight, ClipboardPaste, Play, RotateCcw } from 'lucide-vue-next';
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';
import type { Dataset } from '../../app/api.ts';
import { shortcutLabel } from '../bridge/index.ts';
import FilterList from '../preparation/FilterList.vue';
import PreparationFields from '../preparation/PreparationFields.vue';
import SuggestionHint from '../preparation/SuggestionHint.vue';
import { UiBadge, UiButton } from '../ui/index.ts';
import AboutAlgorithm from './AboutAlgorithm.vue';
import AlgorithmSelect from './AlgorithmSelect.vue';
import EvaluationFields from './EvaluationFields.vue';
import { useRunForm } from './form.ts';
import OptionField from './OptionField.vue';
import SchemeDialog from './SchemeDialog.vue';

defineProps<{ dataset: Dataset }>();
const form = useRunForm();
const element = useTemplateRef('element');
const dialog = ref<'about' | 'scheme' | null>(null);

const names = computed(() => Object.keys(form.algorithm.options));
const main = computed(() => names.value.filter((name) => form.algorithm.options[name].main));
const folded = computed(() => names.value.filter((name) => !main.value.includes(name)));
const foldedChanges = computed(() => folded.value.filter((name) => form.changedOptions.includes(name)).length);

const unfolded = ref(false);
watch(
  () => folded.value.some((name) => form.optionProblems[name]),
  (hidesProblem) => (unfolded.value ||= hidesProblem),
  { immediate: true },
);

async function focusProblem() {
  unfolded.value ||= folded.value.some((name) => form.optionProblems[name]);
  await nextTick();
  element.value?.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
}
watch(() => form.refusals, focusProblem);

function showOffer() {
  const offer = element.value?.querySelector('.offering');
  offer?.scrollIntoView({ block: 'nearest' });
  offer?.querySelector('button')?.focus();
}
</script>

<template>
  <form ref="element" class="run-form" aria-label="New run" novalidate @submit.prevent="form.run">
    <div class="fields">
      <div class="group stack">
        <div class="heading row">
          <h2 class="eyebrow spacer">Algorithm</h2>
          <UiButton variant="ghost" small :icon="BookOpen" @click="dialog = 'about'">About</UiButton>
        </div>
        <AlgorithmSelect />
      </div>

      <div class="group stack">
        <div class="heading row">
          <h2 class="eyebrow spacer">Options</h2>
          <UiButton variant="ghost" small :icon="ClipboardPaste" label="Paste a Weka scheme" @click="dialog = 'scheme'">
            Paste
          </UiButton>
          <UiButton
            variant="ghost"
            small
            :icon="RotateCcw"
            label="Reset to defaults"
            :disabled="form.changedOptions.length === 0"
            @click="form.fill(form.algorithm.name)"
          >
            Reset
          </UiButton>
        </div>
        <OptionField v-for="name in main" :key="`${form.algorithm.name} ${name}`" :name />
        <template v-if="folded.length > 0">
          <button type="button" class="fold row" :aria-expanded="unfolded" @click="unfolded = !unfolded">
            <ChevronRight :size="14" />More options
            <UiBadge v-if="foldedChanges > 0" tone="info">{{ foldedChanges }} changed</UiBadge>
          </button>
          <OptionField v-for="name in unfolded ? folded : []" :key="`${form.algorithm.name} ${name}`" :name />
        </template>
      </div>

      <div class="group stack">
        <h2 class="eyebrow">Preparation</h2>
        <PreparationFields :key="dataset.id" :dataset :algorithm="form.algorithm.name" />
      </div>

      <div class="group stack">
        <h2 class="eyebrow">Evaluation</h2>
        <EvaluationFields :dataset />
      </div>
    </div>

    <div class="submit">
      <FilterList />
      <SuggestionHint :key="dataset.id" :dataset :algorithm="form.algorithm" @show="showOffer" />
      <UiButton variant="primary" type="submit" :icon="Play">
        Run<span class="shortcut small" aria-hidden="true">{{ shortcutLabel('run') }}</span>
      </UiButton>
    </div>
    <AboutAlgorithm v-if="dialog === 'about'" :algorithm="form.algorithm" @close="dialog = null" />
    <SchemeDialog v-if="dialog === 'scheme'" @close="dialog = null" />
  </form>
</template>

<style scoped>
.run-form {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}
.fields {
  position: relative;
  flex: 1;
  overflow: auto;
}
.group {
  padding: 14px var(--space-4);
}
.group + .group,
.submit {
  border-top: 1px solid var(--border);
}
.heading {
  gap: 0;
  margin: -5px calc(-1 * var(--space-2)) -6px 0;
}
.fold {
  gap: var(--space-1);
  margin-left: -3px;
  border-radius: var(--radius-sm);
  color: var(--primary-text);
  font-weight: 500;
}
.fold[aria-expanded='true'] svg {
  transform: rotate(90deg);
}
.submit {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-2);
  padding: 10px var(--space-4);
  --control-height: 34px;
}
.shortcut {
  margin-left: var(--space-1);
  font-weight: 400;
}
</style>

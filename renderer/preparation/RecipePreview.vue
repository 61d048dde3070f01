<!-- Distributions before a recipe and after it, or after some of its steps. -->
<script setup lang="ts">
import { computed, ref } from 'vue';
import type { PreparationSubject } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { withoutFlags } from '../import/choices.ts';
import { plural, UiNotice, UiSelect, UiState, useRequest } from '../ui/index.ts';
import DistributionBars from './DistributionBars.vue';
import { useSteps } from './recipe.ts';

const { subject, prepare } = defineProps<{ subject: PreparationSubject; prepare: readonly string[] }>();
const steps = useSteps();

const asked = computed(() => JSON.stringify({ subject, prepare }));
const { data: preview, error, loading } = useRequest(() => bridge.call('preparation.preview', JSON.parse(asked.value)));

/** How many steps to show the effect of. */
const wanted = ref(Infinity);
const taken = computed(() => Math.min(prepare.length, (preview.value?.stages.length ?? 1) - 1));
const shown = computed({
  get: () => Math.min(wanted.value, taken.value),
  set: (count) => (wanted.value = count === taken.value ? Infinity : count),
});
const choices = computed(() =>
  prepare.slice(0, taken.value).map((text, index) => ({
    value: index + 1,
    label: index + 1 === prepare.length ? 'After all steps' : `After ${index + 1}. ${steps.titleOf(text)}`,
  })),
);

/** A column that a step has dropped or replaced is shown as it was before that step. */
const lines = computed(() => {
  const { titles = [], stages = [] } = preview.value ?? {};
  return titles.flatMap((title, index) => {
    const known = stages.slice(0, shown.value + 1).flatMap(({ distributions }) => distributions[index] ?? []);
    return known.length === 0
      ? []
      : { title, before: known[0], after: known[known.length - 1], gone: known.length <= shown.value };
  });
});
</script>

<template>
  <section class="recipe-preview" aria-label="Before and after" :aria-busy="loading">
    <UiNotice v-if="error || preview?.problem" tone="danger">{{ error ?? preview?.problem }}</UiNotice>
    <UiNotice v-for="warning in preview?.warnings" :key="warning" tone="warning">{{ withoutFlags(warning) }}</UiNotice>
    <UiState v-if="!preview && !error" kind="loading" title="Preparing a preview…" />
    <template v-if="preview">
      <div class="pair small">
        <strong>Before</strong>
        <UiSelect v-if="choices.length > 1" v-model="shown" small aria-label="Steps shown" :options="choices" />
        <strong v-else>After</strong>
        <span class="muted">{{ plural(preview.stages[0].columnCount, 'column') }}</span>
        <span class="muted">{{ plural(preview.stages[shown].columnCount, 'column') }}</span>
      </div>
      <div class="lines" tabindex="0" role="group" aria-label="Distributions">
        <div v-for="{ title, before, after, gone } in lines" :key="title" class="pair">
          <span class="small truncate" :title>{{ title }}</span>
          <span class="small muted truncate">{{ gone ? 'Until it is dropped or replaced' : '' }}</span>
          <DistributionBars class="before" :distribution="before" :label="`${title}, before`" />
          <DistributionBars class="after" :distribution="after" :label="`${title}, after`" />
        </div>
      </div>
      <p v-if="preview.sampled" class="small muted">Drawn from a sample of {{ plural(preview.sampled, 'row') }}.</p>
    </template>
  </section>
</template>

<style scoped>
.recipe-preview,
.lines {
  display: flex;
  flex-direction: column;
  gap: var(--space-2);
  min-height: 0;
}
.lines {
  overflow: auto;
}
.recipe-preview[aria-busy='true'] .lines {
  opacity: 0.6;
  transition: opacity 0s 0.3s;
}
.pair {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  align-items: center;
  gap: 2px var(--space-5);
}
.before {
  color: var(--border-strong);
}
.after {
  color: var(--focus);
}
</style>

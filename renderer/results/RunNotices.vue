<script setup lang="ts">
import { Info } from 'lucide-vue-next';
import { ref } from 'vue';
import type { Result, RunDetail } from '../../app/api.ts';
import { withoutFlags } from '../import/choices.ts';
import { useRerun } from '../preparation/rerun.ts';
import RunPreparation from '../preparation/RunPreparation.vue';
import { plural, UiButton, UiNotice } from '../ui/index.ts';
import { wasFitted } from './actions.ts';

const NOTES_SHOWN = 2;

const { run, result } = defineProps<{ run: RunDetail; result: Result }>();
const rerun = useRerun();
const expanded = ref(false);
</script>

<template>
  <UiNotice v-if="run.unsaved" tone="danger">
    <strong>This result is not saved.</strong> {{ run.unsaved }} Export what you need before you close Pukeko.
  </UiNotice>
  <UiNotice v-for="{ message, remedy } in result.advice" :key="message" tone="warning">
    {{ withoutFlags(message) }}
    <template v-if="remedy && wasFitted(run)" #actions>
      <UiButton small @click="rerun.remedy(run, remedy)">{{ remedy.label }}</UiButton>
    </template>
  </UiNotice>
  <RunPreparation :run :result />
  <div v-if="result.warnings.length > 0" class="notes small muted" role="note">
    <Info :size="14" aria-hidden="true" />
    <ul class="spacer">
      <li v-for="warning in expanded ? result.warnings : result.warnings.slice(0, NOTES_SHOWN)" :key="warning">
        {{ withoutFlags(warning) }}
      </li>
    </ul>
    <UiButton
      v-if="result.warnings.length > NOTES_SHOWN"
      small
      variant="ghost"
      :aria-expanded="expanded"
      @click="expanded = !expanded"
    >
      {{ expanded ? 'Show fewer' : plural(result.warnings.length - NOTES_SHOWN, 'more note') }}
    </UiButton>
  </div>
</template>

<style scoped>
.notes {
  display: flex;
  gap: 6px;
  overflow-wrap: anywhere;
}
.notes > svg {
  margin-top: 2px;
}
ul {
  padding: 0;
  list-style: none;
}
</style>

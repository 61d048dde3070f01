<script setup lang="ts">
import { ref } from 'vue';
import type { Result, RunDetail } from '../../app/api.ts';
import { plural, UiButton, UiNotice } from '../ui/index.ts';
import { useRunActions, wasFitted } from './actions.ts';

const { run, result } = defineProps<{ run: RunDetail; result: Result }>();
const { runWith } = useRunActions(run.id);
const expanded = ref(false);
</script>

<template>
  <UiNotice v-if="run.unsaved" tone="danger">
    <strong>This result is not saved.</strong> {{ run.unsaved }} Export what you need before you close Pukeko.
  </UiNotice>
  <UiNotice v-for="{ message, remedy } in result.advice" :key="message" tone="warning">
    {{ message }}
    <template v-if="remedy && wasFitted(run)" #actions>
      <UiButton small @click="runWith(run, remedy.options)">{{ remedy.label }}</UiButton>
    </template>
  </UiNotice>
  <UiNotice v-if="result.warnings.length > 0">
    <p v-for="warning in expanded ? result.warnings : result.warnings.slice(0, 1)" :key="warning">{{ warning }}</p>
    <template v-if="result.warnings.length > 1" #actions>
      <UiButton small variant="ghost" :aria-expanded="expanded" @click="expanded = !expanded">
        {{ expanded ? 'Show fewer' : plural(result.warnings.length - 1, 'more note') }}
      </UiButton>
    </template>
  </UiNotice>
</template>

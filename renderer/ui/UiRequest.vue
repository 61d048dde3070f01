<!-- The loading and failed states of a `useRequest`, around its answer: <UiRequest v-slot="{ data }" :request what="the run"> -->
<script setup lang="ts" generic="Data">
import type { Request } from './request.ts';
import UiButton from './UiButton.vue';
import UiState from './UiState.vue';

defineProps<{ request: Request<Data>; what: string }>();
</script>

<template>
  <UiState v-if="request.error.value" kind="failed" :title="`Could not load ${what}`" :message="request.error.value">
    <UiButton @click="request.reload()">Try again</UiButton>
  </UiState>
  <UiState v-else-if="request.data.value === undefined" kind="loading" :title="`Loading ${what}…`" />
  <slot v-else :data="request.data.value" />
</template>

<script setup lang="ts">
import { Box } from 'lucide-vue-next';
import type { Axis, ProjectionResult, RunDetail } from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import { plural, UiButton, UiRequest, UiState, useRequest } from '../../ui/index.ts';
import { useRunActions, wasFitted } from '../actions.ts';
import { choicesFor } from '../plot/choices.ts';
import { withMarks } from '../plot/marked.ts';
import CloudCard from './CloudCard.vue';

const { run, result } = defineProps<{ run: RunDetail; result: ProjectionResult }>();
const { keepComponents } = useRunActions(run.id);
const axes = [0, 1, 2].map((index): Axis => ({ kind: 'component', index }));
const enough = result.componentCount >= axes.length;
const runId = run.id;
const marks = { colour: choicesFor(result.subjectId).colour, shape: 'none', label: 'none' } as const;
const request = useRequest(() =>
  enough ? withMarks(runId, marks, bridge.call('results.scatter', { runId, axes })) : undefined,
);
const possible = (result.eigenvalues.at(2) ?? 0) > 0;
</script>

<template>
  <UiRequest v-if="enough" v-slot="{ data }" :request what="the cloud">
    <CloudCard :run-id :scatter="data" />
  </UiRequest>
  <UiState
    v-else
    :icon="Box"
    title="A cloud needs three components"
    :message="
      possible
        ? `This run kept ${plural(result.componentCount, 'component')}.`
        : 'These columns have fewer than three, so the plot under Overview shows all there is.'
    "
  >
    <UiButton v-if="possible && wasFitted(run)" @click="keepComponents(run, 3)">Keep 3 components</UiButton>
  </UiState>
</template>

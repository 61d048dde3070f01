<!-- Beside a result: which rows it used, how they were prepared, and the wild and missing cells among them. -->
<script setup lang="ts">
import { ListFilter, SlidersHorizontal } from 'lucide-vue-next';
import { computed } from 'vue';
import type { Result, RunDetail } from '../../app/api.ts';
import { isAdvised } from '../../app/bridge/notation.ts';
import { bridge } from '../bridge/index.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { plural, useRequest } from '../ui/index.ts';
import { filterEntries } from './filter.ts';
import FindingList from './FindingList.vue';
import { useSteps } from './recipe.ts';
import { showsFittedRows, useRerun } from './rerun.ts';

const { run, result } = defineProps<{ run: RunDetail; result: Result }>();
const workbench = useWorkbench();
const steps = useSteps();
const rerun = useRerun();
const runId = run.id;
const { data: review } = useRequest(() => bridge.call('preparation.ofRun', { runId }));

const entries = computed(() => filterEntries(run.request.rows));
const findings = computed(() => review.value?.findings.filter((finding) => !isAdvised(finding, result.advice)) ?? []);
const leaveOut = computed(() => (showsFittedRows(run) ? (rows: Int32Array) => rerun.leaveOut(run, rows) : undefined));
</script>

<template>
  <section
    v-if="result.recipe.length + result.leftOutCount + findings.length > 0"
    class="run-preparation small"
    aria-label="How it was prepared"
  >
    <p v-if="result.recipe.length > 0" class="fact muted" :title="review?.steps.join('; ')">
      <SlidersHorizontal :size="14" aria-hidden="true" />
      <span>Prepared: {{ result.recipe.map(steps.titleOf).join(' → ') }}</span>
    </p>
    <p v-if="result.leftOutCount > 0" class="fact muted">
      <ListFilter :size="14" aria-hidden="true" />
      <span>
        {{ plural(result.leftOutCount, 'row') }} left out
        <template v-for="{ text, runId: originId } in entries" :key="text">
          ·
          <button v-if="originId" type="button" class="link" @click="workbench.openRun(originId)">{{ text }}</button>
          <template v-else>{{ text }}</template>
        </template>
      </span>
    </p>
    <FindingList
      class="findings"
      :findings
      :on-leave-out="leaveOut"
      @show="workbench.showRows(result.subjectId, $event)"
    />
  </section>
</template>

<style scoped>
.run-preparation {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-1) var(--space-4);
}
.fact {
  display: flex;
  gap: 6px;
  overflow-wrap: anywhere;
}
.fact > svg {
  flex: none;
  margin-top: 2px;
}
.findings {
  width: 100%;
}
</style>

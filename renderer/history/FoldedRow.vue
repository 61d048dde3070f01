<!-- An experiment's runs, as one line of the history. -->
<script setup lang="ts">
import { FlaskConical } from 'lucide-vue-next';
import type { Run, Sweep } from '../../app/api.ts';
import { STATES, tally } from '../experiments/describe.ts';
import { useExperiments } from '../experiments/draft.ts';
import { formatAgo, formatDateTime, UiBadge } from '../ui/index.ts';
import { useHistory } from './history.ts';

/** `spare` counts the columns of figures, which an experiment as a whole does not have. */
defineProps<{ sweep: Sweep; run: Run; spare: number }>();
const experiments = useExperiments();
const history = useHistory();
</script>

<template>
  <tr>
    <td />
    <td colspan="2" class="muted"><FlaskConical :size="15" role="img" aria-label="Experiment" /></td>
    <th scope="row">
      <div class="row">
        <button type="button" class="title truncate" title="Open the experiment" @click="experiments.open(sweep.id)">
          {{ sweep.name }}
        </button>
        <UiBadge v-if="sweep.state !== 'finished'" :tone="STATES[sweep.state].tone">{{
          STATES[sweep.state].label
        }}</UiBadge>
      </div>
    </th>
    <td class="truncate" :title="run.datasetName">{{ run.datasetName }}</td>
    <td :colspan="1 + spare">
      <button type="button" class="link" title="List them" @click="history.filters.sweepId = sweep.id">
        {{ tally(sweep) }}
      </button>
    </td>
    <td class="truncate muted" :title="formatDateTime(sweep.createdAt)">{{ formatAgo(sweep.createdAt) }}</td>
    <td />
  </tr>
</template>

<style scoped>
td,
th {
  height: 38px;
}
svg {
  display: block;
}
.title {
  font-weight: 600;
}
.title:hover {
  color: var(--primary-text);
  text-decoration: underline;
}
</style>

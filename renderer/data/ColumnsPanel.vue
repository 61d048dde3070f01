<!-- The list of columns, beside the one that is selected. -->
<script setup lang="ts">
import { ChevronDown, Download } from 'lucide-vue-next';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Dataset, Obstacle, TableColumns, TypeChange } from '../../app/api.ts';
import { useWorkbench } from '../shell/workbench.ts';
import { plural, saveTable, UiButton, UiMenu, UiNotice, UiState } from '../ui/index.ts';
import { matchingIndices } from '../ui/search.ts';
import ColumnDetail from './ColumnDetail.vue';
import ColumnList from './ColumnList.vue';
import ColumnObstacle from './ColumnObstacle.vue';
import { places, useRevising } from './revising.ts';
import { roleOfEach, rolesFor, withRole, type Role } from './roles.ts';
import { useStatistics } from './statistics.ts';

const FIGURES = ['mean', 'deviation', 'minimum', 'median', 'maximum'] as const;

/** The selected column. Until the user chooses one, the first feature stands in. */
const chosen = defineModel<number>();
const { dataset, columns } = defineProps<{ dataset: Dataset; columns: TableColumns }>();
const workbench = useWorkbench();

const place = places.get(dataset.id);
places.delete(dataset.id);
if (place) chosen.value = place.column;
const search = ref(place?.search ?? '');
const listed = computed(() => matchingIndices(columns.names, search.value));
const roles = computed(() => roleOfEach(dataset.roles, columns.types));
const featureCount = computed(() => roles.value.filter((role) => role === 'feature').length);
const firstFeature = Math.max(0, roles.value.indexOf('feature'));
const selected = computed({
  get: () => chosen.value ?? firstFeature,
  set: (column) => (chosen.value = column),
});
watch(listed, () => listed.value.includes(selected.value) || (selected.value = listed.value[0] ?? selected.value));

const inSight = shallowRef<readonly number[]>([]);
const { known, error, refresh, loadAll } = useStatistics(dataset, () => [selected.value, ...inSight.value]);

function assign(targets: readonly number[], role: Role) {
  const able = targets.filter((column) => rolesFor(columns.types[column]).includes(role));
  return workbench.setRoles(dataset, withRole(dataset.roles, able, role));
}

const revising = useRevising();
const wanted = shallowRef<TypeChange>();
const obstacle = shallowRef<Obstacle>();

async function retype(change: TypeChange) {
  [wanted.value, obstacle.value] = [change, undefined];
  obstacle.value = await revising.setType(change, search.value);
  if (!obstacle.value) wanted.value = undefined;
}

/** These leave the class and the identifiers as they are. */
const roleItems = computed(() => {
  const having = (role: Role) =>
    listed.value.filter(
      (column) => roles.value[column] === role && rolesFor(columns.types[column]).includes('feature'),
    );
  const [features, ignored] = [having('feature'), having('ignored')];
  return [
    {
      label: `Ignore the ${plural(features.length, 'listed feature')}`,
      disabled: features.length === 0,
      action: () => assign(features, 'ignored'),
    },
    {
      label: `Use the ${plural(ignored.length, 'listed ignored column')}`,
      disabled: ignored.length === 0,
      action: () => assign(ignored, 'feature'),
    },
  ];
});

const saving = ref(false);
async function save() {
  const saved = listed.value;
  await loadAll(() => saved);
  const rows = saved.map((column) => {
    const { missing = null, distinct = null, numbers } = known.get(column) ?? {};
    const figures = FIGURES.map((name) => (numbers && columns.types[column] === 'numeric' ? numbers[name] : null));
    return [columns.names[column], columns.types[column], roles.value[column], missing, distinct, ...figures];
  });
  await saveTable(`${dataset.name} columns`, ['name', 'type', 'role', 'missing', 'distinct', ...FIGURES], rows);
}

async function onSave() {
  saving.value = true;
  await workbench.attempt(save);
  saving.value = false;
}
</script>

<template>
  <div class="columns-panel">
    <div class="list">
      <div class="tools row">
        <input v-model="search" type="search" placeholder="Search the columns" aria-label="Search the columns" />
        <span class="spacer truncate small muted" role="status">
          <template v-if="search">{{ plural(listed.length, 'match', 'matches') }} ·</template>
          {{ plural(featureCount, 'feature') }}
        </span>
        <UiMenu :items="roleItems">
          <UiButton variant="ghost" small>Roles<ChevronDown :size="13" /></UiButton>
        </UiMenu>
        <UiButton variant="ghost" small :icon="Download" :busy="saving" label="Save the columns as CSV" @click="onSave">
          CSV
        </UiButton>
      </div>
      <UiNotice v-if="error" tone="danger">
        {{ error }}
        <template #actions><UiButton small @click="refresh">Try again</UiButton></template>
      </UiNotice>
      <ColumnObstacle
        v-if="wanted && obstacle"
        :obstacle
        @settle="retype({ ...wanted, ...$event })"
        @cancel="wanted = obstacle = undefined"
      />
      <UiState v-if="listed.length === 0" title="No column matches" message="Try fewer letters.">
        <UiButton @click="search = ''">Clear the search</UiButton>
      </UiState>
      <ColumnList
        v-else
        v-model="selected"
        :columns
        :listed
        :roles
        :statistics="known"
        :wanted
        @retype="(column, type) => retype({ id: dataset.id, column, type })"
        @sight="inSight = $event"
        @assign="(column, role) => assign([column], role)"
      />
    </div>
    <ColumnDetail class="detail" :dataset :columns :column="selected" :statistics="known.get(selected)" />
  </div>
</template>

<style scoped>
.columns-panel {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(380px, 38%, 760px);
  height: 100%;
}
.list {
  display: flex;
  flex-direction: column;
}
.tools {
  padding: var(--space-3) var(--space-2) var(--space-1) var(--space-4);
}
input {
  width: 220px;
  margin-right: var(--space-1);
}
.detail {
  padding: var(--space-4);
  overflow: auto;
  border-left: 1px solid var(--border);
  background: var(--background);
}
</style>

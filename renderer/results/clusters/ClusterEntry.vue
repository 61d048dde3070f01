<!-- One cluster, the noise or the outliers: its size, what sets it apart, and what can be done with it. -->
<script setup lang="ts">
import { Palette, Pencil } from 'lucide-vue-next';
import { computed, nextTick, ref, useTemplateRef } from 'vue';
import type { ClusterEdit, ClusterResult } from '../../../app/api.ts';
import {
  clusterName,
  clustersOf,
  formatCount,
  formatPercent,
  UiButton,
  UiMenu,
  type MenuItem,
} from '../../ui/index.ts';
import type { Group } from '../plot/plot.ts';
import ClusterNameField from './ClusterNameField.vue';
import ColourChoice from './ColourChoice.vue';

const { result, group, size, actions, arrange, picking } = defineProps<{
  result: ClusterResult;
  group: Group;
  name: string;
  size: number;
  description: string;
  pressed: boolean;
  /** Whether a press ticks it for a merge. */
  picking: boolean;
  actions: readonly MenuItem[];
  arrange: (edit: ClusterEdit) => Promise<boolean>;
}>();
const emit = defineEmits<{ press: [] }>();

const main = useTemplateRef('main');
const editing = ref<'name' | 'colour' | null>(null);
const cluster = computed(() => (group === 'outliers' ? -1 : group));
const label = computed(() => (cluster.value < 0 ? undefined : result.labels[cluster.value]));
const colour = computed(() => (group === 'outliers' ? 'var(--text-muted)' : clustersOf(result).colour(group)));
const share = computed(() => size / result.rowCount);

/** A menu gives the focus back to its button as it closes, which would end the editing at once. */
let afterMenu: typeof editing.value = null;
function onMenuFocus() {
  if (afterMenu) editing.value = afterMenu;
  afterMenu = null;
}

const items = computed((): MenuItem[] => [
  ...(label.value
    ? [
        { label: 'Rename', icon: Pencil, hint: 'F2', action: () => (afterMenu = 'name') },
        { label: 'Change the colour', icon: Palette, action: () => (afterMenu = 'colour') },
      ]
    : []),
  ...actions,
]);

function rename() {
  if (label.value && !picking) editing.value = 'name';
}

async function close(refocus: boolean) {
  editing.value = null;
  await nextTick();
  if (refocus) main.value?.focus();
}

function recolour(chosen: number) {
  void arrange({ type: 'recolour', cluster: cluster.value, colour: chosen });
  return close(true);
}
</script>

<template>
  <li :class="{ outliers: group === 'outliers', pressed }" :style="{ '--colour': colour }">
    <button
      ref="main"
      type="button"
      class="main"
      :role="picking ? 'checkbox' : undefined"
      v-bind="{ [picking ? 'aria-checked' : 'aria-pressed']: pressed }"
      :disabled="picking && !label"
      @click="emit('press')"
      @keydown.f2="rename"
    >
      <span class="row title">
        <i :class="picking && label ? 'box' : 'dot'" />
        <strong class="truncate" :title="name">{{ name }}</strong>
      </span>
      <span class="row">
        <span class="track"><span :style="{ width: `${100 * share}%` }" /></span>
        <span class="count numeric small">{{ formatCount(size) }}</span>
        <span class="share numeric muted">{{ share > 0 && share < 0.01 ? '<1%' : formatPercent(share) }}</span>
      </span>
      <span class="description small muted" :title="description">{{ description }}</span>
    </button>
    <slot />
    <ClusterNameField
      v-if="editing === 'name' && label"
      class="field"
      :name="label.name ?? ''"
      :placeholder="clusterName(cluster)"
      :save="(typed) => arrange({ type: 'rename', cluster, name: typed })"
      @close="close"
    />
    <div v-else-if="!picking && items.length > 0" class="tools" @focusin="onMenuFocus">
      <UiButton
        v-if="label"
        class="pencil"
        variant="ghost"
        small
        :icon="Pencil"
        :label="`Rename ${name}`"
        @click="rename"
      />
      <UiMenu :items :label="`More for ${name}`" />
    </div>
    <ColourChoice
      v-if="editing === 'colour' && label"
      :label="`Colour of ${name}`"
      :chosen="label.colour"
      @choose="recolour"
      @close="close(true)"
    />
  </li>
</template>

<style scoped>
li {
  position: relative;
  border-radius: var(--radius);
}
li:hover {
  background: var(--surface-sunken);
}
li.pressed {
  background: var(--primary-soft);
}
.main {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  width: 100%;
  padding: var(--space-2);
  border-radius: inherit;
}
.main:disabled {
  opacity: 0.5;
}
.title {
  padding-right: 20px;
}
li:is(:hover, :focus-within) .title {
  padding-right: 46px;
}
.dot,
.box {
  flex: none;
  width: 10px;
  height: 10px;
  border: 1.5px solid var(--colour);
  border-radius: 50%;
  background: var(--colour);
}
.box {
  width: 14px;
  height: 14px;
  margin: 0 -2px;
  border-width: 2px;
  border-radius: 3px;
  box-shadow: inset 0 0 0 2px var(--surface);
}
.outliers .dot,
li:not(.pressed) .box {
  background: none;
}
.tools,
.field {
  position: absolute;
  top: var(--space-1);
  right: 2px;
  display: flex;
}
.field {
  left: 21px;
  width: calc(100% - 25px);
}
li:not(:hover, :focus-within) .pencil {
  opacity: 0;
}
.track {
  flex: 1;
  border-radius: 3px;
  background: var(--surface-hover);
}
.track > span {
  display: block;
  min-width: 2px;
  height: 5px;
  border-radius: inherit;
  background: var(--colour);
}
.count {
  min-width: var(--count-width);
}
.share {
  width: 30px;
  margin-left: calc(-1 * var(--space-1));
  font-size: var(--text-xs);
}
.description {
  display: -webkit-box;
  overflow: hidden;
  line-height: 1.35;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}
</style>

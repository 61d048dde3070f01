<!-- A run's merge tree, with a cut that can be dragged. -->
<script setup lang="ts">
import { ChevronsUpDown } from 'lucide-vue-next';
import { computed, ref, useTemplateRef, watch } from 'vue';
import type { ClusterResult, DrawnTree, RunDetail } from '../../../app/api.ts';
import { bridge } from '../../bridge/index.ts';
import type { Size } from '../../charts/figure.ts';
import ImageMenu from '../../charts/ImageMenu.vue';
import { plural, UiCard, UiRequest, useRequest, useTheme } from '../../ui/index.ts';
import { useArrangement } from '../clusters/arrangement.ts';
import { useBars } from './bars.ts';
import { countAt, cutHeight, dendrogramScene } from './dendrogram.ts';
import { sceneSvg } from './scene.ts';
import SceneCanvas from './SceneCanvas.vue';
import SceneTools from './SceneTools.vue';
import { depthOf } from './side.ts';
import { useSearch, useZoom } from './zoom.ts';

/** More cannot be told apart, named or profiled. */
const MOST_CLUSTERS = 200;

const { run, result } = defineProps<{ run: RunDetail; result: ClusterResult }>();
const { arrange } = useArrangement(run.id);
const partition = computed(() => result.partition);
const runId = run.id;
const request = useRequest(
  () => bridge.call('trees.dendrogram', { runId }),
  () => partition.value,
);
const line = request.data;
const { chosen, bars, loading } = useBars(() => result, line);
const names = computed(() => line.value?.names ?? Array.from(line.value?.rows ?? [], (row) => String(row + 1)));
const zoom = useZoom(() => names.value.length);
const search = useSearch([{ texts: () => names.value, zoom }]);
const canvas = useTemplateRef('canvas');

/** Where the user has put the cut. It stays there while it gives the run's count. */
const held = ref<number>();
const dragging = ref(false);
watch(
  () => result.level,
  (level) => {
    const tree = line.value?.tree;
    if (!dragging.value && tree && countAt(tree, held.value ?? 0) !== level) held.value = undefined;
  },
);
const cutOf = (tree: DrawnTree) => held.value ?? cutHeight(tree, result.level);
const lowest = (tree: DrawnTree) => cutHeight(tree, Math.min(MOST_CLUSTERS, countAt(tree, 0)));

function draw(tree: DrawnTree, size: Size) {
  const labels = {
    textAt: (place: number) => names.value[place],
    found: useTheme().onPaper.value ? [] : search.found.value[0],
  };
  return dendrogramScene({ tree, bars: bars.value, labels, span: zoom.span.value, cut: cutOf(tree) }, size);
}

function handleStyle(tree: DrawnTree, size: Size) {
  const { across, depths } = draw(tree, size);
  return { top: `${depthOf(depths, cutOf(tree))}px`, left: `${across.start}px`, width: `${across.length}px` };
}

function grab({ currentTarget, pointerId }: PointerEvent) {
  (currentTarget as HTMLElement).setPointerCapture(pointerId);
  dragging.value = true;
}

function drag({ currentTarget, clientY }: PointerEvent, tree: DrawnTree, size: Size) {
  if (!dragging.value) return;
  const { foot, top, height } = draw(tree, size).depths;
  const y = clientY - ((currentTarget as HTMLElement).offsetParent?.getBoundingClientRect().top ?? 0);
  held.value = Math.max(lowest(tree), height * Math.min(1, (foot - y) / (foot - top)));
}

function settle(tree: DrawnTree) {
  dragging.value = false;
  const clusterCount = countAt(tree, cutOf(tree));
  if (clusterCount !== result.level) void arrange({ type: 'level', clusterCount });
}

function step(tree: DrawnTree, by: number) {
  held.value = Math.max(
    lowest(tree),
    cutHeight(tree, Math.max(1, Math.min(names.value.length, countAt(tree, cutOf(tree)) + by))),
  );
  settle(tree);
}

const tipAt = ({ across: place = 0 }) => ({
  title: line.value?.names?.[place] ?? `Row ${names.value[place]}`,
  lines: bars.value.map(({ name, textAt }) => [name, textAt(place)] as const),
});
</script>

<template>
  <UiRequest v-slot="{ data: { tree } }" :request what="the tree">
    <UiCard
      v-if="tree"
      title="Dendrogram"
      subtitle="Drag the cut for fewer or more clusters. Drag across the tree to zoom."
    >
      <template #actions>
        <ImageMenu
          v-if="canvas"
          title="Dendrogram"
          :size="canvas.size"
          :draw="(size) => sceneSvg(draw(tree, size).marks, size)"
        />
      </template>
      <SceneTools v-model="chosen" :columns="result.columns" :search :zooms="[zoom]" />
      <SceneCanvas
        ref="canvas"
        v-slot="{ size }"
        :description="`Dendrogram of ${plural(names.length, 'row')}, cut into ${plural(result.level, 'cluster')}.`"
        :busy="loading || request.loading.value"
        :draw="(size) => draw(tree, size)"
        :zooms="{ across: zoom }"
        :tip-at
      >
        <div
          class="cut"
          role="slider"
          tabindex="0"
          aria-label="Cut"
          aria-orientation="vertical"
          :aria-valuemin="1"
          :aria-valuemax="countAt(tree, lowest(tree))"
          :aria-valuenow="countAt(tree, cutOf(tree))"
          :aria-valuetext="plural(countAt(tree, cutOf(tree)), 'cluster')"
          :style="handleStyle(tree, size)"
          @pointerdown.left="grab"
          @pointermove="drag($event, tree, size)"
          @pointerup="settle(tree)"
          @keydown.up.prevent="step(tree, -1)"
          @keydown.down.prevent="step(tree, 1)"
        >
          <span class="row small"
            ><ChevronsUpDown :size="13" aria-hidden="true" />{{ plural(countAt(tree, cutOf(tree)), 'cluster') }}</span
          >
        </div>
      </SceneCanvas>
    </UiCard>
  </UiRequest>
</template>

<style scoped>
.cut {
  position: absolute;
  display: flex;
  align-items: center;
  justify-content: flex-end;
  height: 16px;
  margin-top: -8px;
  cursor: ns-resize;
  touch-action: none;
  user-select: none;
}
.cut span {
  gap: 2px;
  padding: 2px var(--space-2) 2px var(--space-1);
  border-radius: var(--radius-lg);
  background: var(--primary);
  color: var(--on-primary);
}
</style>

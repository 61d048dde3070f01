<!-- A chart in a card. It follows the theme and its width, and saves as PNG and SVG. -->
<script setup lang="ts">
import { onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { UiCard, useTheme } from '../ui/index.ts';
import { chartPng, chartSvg, chartTheme, createChart, type Chart } from './echarts.ts';
import { DEFAULT_HEIGHT, type ChartOption } from './figure.ts';
import ImageMenu from './ImageMenu.vue';
import { useSize } from './size.ts';
import type { Hovered } from './tooltip.ts';

const {
  option,
  subtitle = undefined,
  height = DEFAULT_HEIGHT,
  gestures = undefined,
} = defineProps<{
  title: string;
  subtitle?: string;
  description: string;
  option: ChartOption;
  height?: number;
  /** Listeners for the chart's element, by event name. With one for keys, it takes the keyboard's focus. */
  gestures?: Readonly<Partial<Record<string, (event: never) => void>>>;
}>();
const emit = defineEmits<{ pick: [item: Hovered & { dataType?: string }] }>();

const surface = useTemplateRef('surface');
const size = useSize(surface);
const chart = shallowRef<Chart>();
const painted = ref(false);

function draw() {
  painted.value = false;
  chart.value?.setOption({ animation: false, useUTC: true, ...option }, { notMerge: true });
}

onMounted(() => {
  if (!surface.value) return;
  chart.value = createChart(surface.value);
  chart.value.on('finished', () => void (painted.value = true));
  chart.value.on('click', ({ seriesIndex = 0, dataIndex, dataType }) =>
    emit('pick', { seriesIndex, dataIndex, dataType }),
  );
  draw();
});
onBeforeUnmount(() => chart.value?.dispose());

watch(
  [() => option, useTheme().theme],
  ([, theme], [, earlierTheme]) => {
    if (theme !== earlierTheme) chart.value?.setTheme(chartTheme());
    draw();
  },
  { flush: 'post' },
);
watch(size, ({ width, height }) => {
  if (width > 0 && (width !== chart.value?.getWidth() || height !== chart.value.getHeight()))
    chart.value?.resize(size.value);
});

defineExpose({ chart });
</script>

<template>
  <UiCard :title :subtitle>
    <template #actions>
      <slot name="actions" />
      <ImageMenu :title :png="() => chartPng(option, size)" :svg="() => chartSvg(option, size)" />
    </template>
    <slot name="above" />
    <div class="frame" :style="{ height: `${height}px` }">
      <div
        ref="surface"
        class="surface"
        role="img"
        :aria-label="description"
        :aria-busy="!painted"
        :tabindex="gestures?.keydown && 0"
        v-on="gestures ?? {}"
      />
      <slot name="overlay" />
    </div>
    <slot />
  </UiCard>
</template>

<style scoped>
.frame {
  position: relative;
}
.surface {
  position: absolute !important;
  inset: 0;
  overflow: hidden;
  border-radius: var(--radius);
}
</style>

<style>
.chart-tip {
  max-width: 280px;
  white-space: normal;
  overflow-wrap: anywhere;
}
.chart-tip i {
  display: inline-block;
  width: 8px;
  height: 8px;
  margin-right: 6px;
  border-radius: 50%;
}
.chart-tip dl {
  display: grid;
  grid-template-columns: auto auto;
  gap: 0 var(--space-4);
}
.chart-tip dt {
  color: var(--text-muted);
}
.chart-tip dd {
  font-variant-numeric: tabular-nums;
  text-align: right;
}
</style>

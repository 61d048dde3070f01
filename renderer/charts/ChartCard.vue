<!-- A chart in a card. It follows the theme and its width, and saves as a figure. -->
<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { UiCard, useTheme } from '../ui/index.ts';
import { chartSvg, chartTheme, createChart, type Chart } from './echarts.ts';
import { DEFAULT_HEIGHT, optionAt, type Drawing, type SizedOption } from './figure.ts';
import ImageMenu from './ImageMenu.vue';
import { screenPaused } from './paper.ts';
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
  option: SizedOption;
  height?: number;
  /** Listeners for the chart's element, by event name. With one for keys, it takes the keyboard's focus. */
  gestures?: Readonly<Partial<Record<string, (event: never) => void>>>;
}>();
const emit = defineEmits<{ pick: [item: Hovered & { dataType?: string }] }>();

const surface = useTemplateRef('surface');
const size = useSize(surface);
const chart = shallowRef<Chart>();
const painted = ref(false);

const { theme } = useTheme();
let drawnTheme = theme.value;

/** Null while there is no room to draw in, and while the option is the one for paper. */
const shown = computed(() => {
  if (screenPaused.value) return null;
  return typeof option !== 'function' ? option : size.value.width > 0 ? option(size.value) : null;
});

function draw() {
  if (!shown.value) return;
  painted.value = false;
  if (theme.value !== drawnTheme) chart.value?.setTheme(chartTheme());
  drawnTheme = theme.value;
  chart.value?.setOption({ animation: false, useUTC: true, ...shown.value }, { notMerge: true });
}

/** Holds on to the option as it is now, so that one that was built for paper stays so. */
const drawing = computed((): Drawing => {
  const held = option;
  return (room) => chartSvg(optionAt(held, room), room);
});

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

watch(size, ({ width, height }) => {
  if (width > 0 && (width !== chart.value?.getWidth() || height !== chart.value.getHeight()))
    chart.value?.resize(size.value);
});
watch([shown, theme], draw, { flush: 'post' });

defineExpose({ chart });
</script>

<template>
  <UiCard :title :subtitle>
    <template #actions>
      <slot name="actions" />
      <ImageMenu :title :size :draw="drawing" />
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

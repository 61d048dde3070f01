<!-- Makes a figure for print of a drawing. What the preview shows is what each format holds. -->
<script setup lang="ts">
import { computed, onBeforeUnmount, reactive, ref, shallowRef, watch } from 'vue';
import { useNotices } from '../../shell/notices.ts';
import { formatCount, messageOf, UiButton, UiDialog, UiField, UiSelect, UiState } from '../../ui/index.ts';
import type { Drawing, Size } from '../figure.ts';
import { previewing } from '../paper.ts';
import { firstLayout, layoutProblems, LIMITS, rememberLayout } from './layout.ts';
import { PALETTES, type PaletteName } from './palettes.ts';
import { DOTS_PER_INCH, dotsIn, sheetUrl } from './png.ts';
import { saveFigure, type Format } from './save.ts';
import { composeSheet, type Sheet } from './sheet.ts';

/** Typing is not held up by a drawing of many points. */
const PAUSE_MILLISECONDS = 150;
const FORMATS: readonly Format[] = ['png', 'svg', 'pdf'];

const { name, size, draw } = defineProps<{ name: string; size: Size; draw: Drawing }>();
const emit = defineEmits<{ close: [] }>();
const { attempt } = useNotices();

const layout = reactive({ ...firstLayout(size) });
const problems = computed(() => layoutProblems(layout));
const valid = computed(() => Object.keys(problems.value).length === 0);
const preview = shallowRef<Sheet & { url: string }>();
const failure = ref<string>();
const stale = ref(true);

async function refresh() {
  try {
    const sheet = composeSheet(draw, { ...layout });
    const url = await sheetUrl(sheet);
    if (preview.value) URL.revokeObjectURL(preview.value.url);
    preview.value = { ...sheet, url };
    layout.palette = sheet.palette;
    failure.value = undefined;
  } catch (error) {
    failure.value = messageOf(error);
  }
  stale.value = false;
}

watch(
  layout,
  (_, __, onCleanup) => {
    stale.value = true;
    const timer = valid.value ? setTimeout(refresh, preview.value ? PAUSE_MILLISECONDS : 0) : undefined;
    onCleanup(() => clearTimeout(timer));
  },
  { immediate: true },
);

previewing.value = true;
onBeforeUnmount(() => {
  previewing.value = false;
  if (preview.value) URL.revokeObjectURL(preview.value.url);
});

const needed = computed(() => preview.value?.coloursNeeded ?? 0);
const palettes = computed(() =>
  Object.entries(PALETTES).map(([value, { length }]) => ({
    value: value as PaletteName,
    label: length < needed.value ? `${value} (only ${length} colours)` : value,
    disabled: length < needed.value,
  })),
);

const saving = ref<Format>();
async function save(format: Format) {
  saving.value = format;
  rememberLayout(layout);
  await attempt(() => saveFigure(name, composeSheet(draw, { ...layout }), format));
  saving.value = undefined;
}
</script>

<template>
  <UiDialog title="Make a figure" :description="name" size="large" @close="emit('close')">
    <div class="figure-dialog">
      <div class="fields">
        <UiField v-slot="{ control }" label="Title" class="whole">
          <input v-model="layout.title" v-bind="control" type="text" placeholder="None" />
        </UiField>
        <UiField
          v-for="({ label, ...bounds }, measure) in LIMITS"
          :key="measure"
          v-slot="{ control }"
          :label
          :error="problems[measure]"
          :class="{ whole: measure === 'fontSize' }"
        >
          <input v-model.number="layout[measure]" v-bind="{ ...control, ...bounds }" type="number" />
        </UiField>
        <UiField v-if="needed > 0" v-slot="{ control }" label="Palette" class="whole">
          <UiSelect v-model="layout.palette" v-bind="control" :options="palettes" />
        </UiField>
        <p class="whole small muted">A journal's column is about 85 mm wide, and its page about 175 mm.</p>
      </div>
      <div class="desk" :aria-busy="stale && valid">
        <UiState v-if="failure" kind="failed" title="No figure" :message="failure" />
        <img
          v-else-if="preview"
          :src="preview.url"
          :alt="`Preview, ${preview.width} by ${preview.height} mm`"
          :style="{ '--ratio': preview.width / preview.height }"
        />
      </div>
    </div>
    <template #footer>
      <p class="spacer small muted">
        <template v-if="valid">
          SVG and PDF are vectors. The PNG has {{ formatCount(dotsIn(layout.width)) }} ×
          {{ formatCount(dotsIn(layout.height)) }} pixels, at {{ DOTS_PER_INCH }} dpi.
        </template>
      </p>
      <UiButton
        v-for="format in FORMATS"
        :key="format"
        :variant="format === 'pdf' ? 'primary' : 'secondary'"
        :busy="saving === format"
        :disabled="!valid || Boolean(failure)"
        @click="save(format)"
      >
        Save {{ format.toUpperCase() }}
      </UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.figure-dialog {
  display: grid;
  grid-template-columns: 230px minmax(0, 1fr);
  gap: 20px;
}
.fields {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: var(--space-3);
  align-content: start;
}
.whole {
  grid-column: 1 / -1;
}
.desk {
  display: grid;
  place-items: center;
  height: min(540px, 100vh - 230px);
  padding: var(--space-4);
  border-radius: var(--radius);
  background: var(--surface-hover);
  container-type: size;
}
img {
  width: min(100cqw, 100cqh * var(--ratio));
  box-shadow: var(--shadow);
}
</style>

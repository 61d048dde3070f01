<!-- Saves a picture at its size on screen, or opens the dialog that makes a figure of it. -->
<script setup lang="ts">
import { Download } from 'lucide-vue-next';
import { shallowRef } from 'vue';
import { useNotices } from '../shell/notices.ts';
import { UiButton, UiMenu } from '../ui/index.ts';
import type { Drawing, Size } from './figure.ts';
import { readOnPaper } from './paper.ts';
import FigureDialog from './print/FigureDialog.vue';
import { loadFonts } from './print/fonts.ts';
import { saveFigure, type Format } from './print/save.ts';
import { composeSheet, screenLayout } from './print/sheet.ts';

const { title, size, draw } = defineProps<{ title: string; size: Size; draw: Drawing }>();
const { attempt } = useNotices();
const opened = shallowRef<Drawing>();

async function paperDrawing(): Promise<Drawing> {
  await loadFonts();
  return readOnPaper(() => draw);
}

const open = () => attempt(async () => (opened.value = await paperDrawing()));
const save = (format: Format) =>
  attempt(async () => saveFigure(title, composeSheet(await paperDrawing(), screenLayout(size)), format));

const items = [
  { label: 'Make a figure…', hint: 'size, title, PDF', action: open },
  { label: 'Save as PNG', action: () => save('png'), separated: true },
  { label: 'Save as SVG', action: () => save('svg') },
];
</script>

<template>
  <UiMenu :items>
    <UiButton variant="ghost" small :icon="Download" :label="`Save ${title} as an image`" />
  </UiMenu>
  <FigureDialog v-if="opened" :name="title" :size :draw="opened" @close="opened = undefined" />
</template>

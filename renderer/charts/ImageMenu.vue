<!-- Saves a picture as PNG or SVG. `png` gives a data URL. -->
<script setup lang="ts">
import { Download } from 'lucide-vue-next';
import { useNotices } from '../shell/notices.ts';
import { saveFile, UiButton, UiMenu } from '../ui/index.ts';

const { title, png, svg } = defineProps<{ title: string; png: () => string; svg: () => string }>();
const { attempt } = useNotices();

function bytesOf(dataUrl: string): Uint8Array {
  return Uint8Array.from(atob(dataUrl.slice(dataUrl.indexOf(',') + 1)), (letter) => letter.charCodeAt(0));
}

const items = [
  { label: 'Save as PNG', action: () => attempt(() => saveFile(title, 'png', bytesOf(png()))) },
  { label: 'Save as SVG', action: () => attempt(() => saveFile(title, 'svg', svg())) },
];
</script>

<template>
  <UiMenu :items>
    <UiButton variant="ghost" small :icon="Download" :label="`Save ${title} as an image`" />
  </UiMenu>
</template>

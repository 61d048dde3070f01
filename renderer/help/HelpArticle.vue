<script setup lang="ts">
import type { Place } from './links.ts';
import { renderPage } from './markdown.ts';
import type { HelpPage } from './pages.ts';

const { page } = defineProps<{ page: HelpPage }>();
const emit = defineEmits<{ go: [place: Place] }>();
const Content = () => renderPage(page, (place) => emit('go', place));
</script>

<template>
  <article class="help-article" :data-page="page.name"><Content /></article>
</template>

<!-- Not scoped: the elements come from a render function. -->
<style>
.help-article {
  max-width: 860px;
  margin: 0 auto;
  padding: var(--space-6) var(--space-6) 64px;
  font-size: 14px;
  line-height: 1.6;
  overflow-wrap: break-word;
}
.help-article > * + * {
  margin-top: var(--space-3);
}
.help-article :is(h1, h2, h3, h4) {
  outline: none;
  line-height: 1.3;
  scroll-margin-top: var(--space-6);
}
.help-article h1 {
  font-size: 26px;
}
.help-article h2 {
  margin-top: var(--space-6);
  font-size: var(--text-xl);
}
.help-article :is(h3, h4) {
  margin-top: var(--space-5);
  font-size: var(--text-lg);
}
.help-article :is(ul, ol) {
  padding-left: var(--space-5);
}
.help-article :is(li + li, li > * + *:is(p, pre, ul, ol)) {
  margin-top: var(--space-1);
}
.help-article :not(pre) > code {
  padding: 1px var(--space-1);
  border-radius: var(--radius-sm);
  background: var(--surface-hover);
}
.help-article :is(pre, img, .table-frame) {
  max-width: 100%;
  overflow-x: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius-lg);
}
.help-article pre {
  padding: var(--space-3) var(--space-4);
  background: var(--surface-sunken);
}
.help-article .table {
  font-size: var(--text-md);
  line-height: 1.5;
}
.help-article :is(th, td) {
  padding-block: 6px;
  vertical-align: baseline;
}
.help-article th {
  background: var(--surface-sunken);
  white-space: normal;
}
.help-article td > code {
  display: inline-block;
  width: max-content;
  max-width: 34ch;
  padding-block: 0;
}
.help-article blockquote {
  margin-inline: 0;
  padding-left: var(--space-4);
  border-left: 3px solid var(--border-strong);
}
</style>

<!-- The manual, offline. -->
<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef } from 'vue';
import HelpArticle from './HelpArticle.vue';
import type { Place } from './links.ts';
import { pages, sectionsMatching } from './pages.ts';

const search = ref('');
const sections = computed(() => sectionsMatching(search.value));
const page = ref(sections.value[0].pages[0]);
const reader = useTemplateRef('reader');

/** The focus follows, so that the keyboard and a screen reader carry on from there. */
async function go(place: Place): Promise<void> {
  page.value = pages.find(({ name }) => name === place.page) ?? page.value;
  await nextTick();
  const headings = [...(reader.value?.querySelectorAll<HTMLElement>('[data-anchor]') ?? [])];
  const heading = headings.find(({ dataset }) => dataset.anchor === place.anchor) ?? headings.at(0);
  heading?.focus({ preventScroll: true });
  heading?.scrollIntoView();
}
</script>

<template>
  <div class="help-panel">
    <section class="contents stack" aria-label="Help pages">
      <input v-model="search" type="search" placeholder="Search the help" aria-label="Search the help" />
      <div v-for="section in sections" :key="section.title" role="group" :aria-label="section.title">
        <p class="eyebrow">{{ section.title }}</p>
        <button
          v-for="{ name, title } in section.pages"
          :key="name"
          :aria-current="name === page.name ? 'page' : undefined"
          @click="go({ page: name, anchor: '' })"
        >
          {{ title }}
        </button>
      </div>
      <p v-if="sections.length === 0" class="muted" role="status">No page has all of those words. Try fewer.</p>
    </section>
    <section ref="reader" class="reader" tabindex="0" aria-label="Help text">
      <HelpArticle :key="page.name" :page @go="go" />
    </section>
  </div>
</template>

<style scoped>
.help-panel {
  display: grid;
  grid-template: 100% / 260px minmax(0, 1fr);
  height: 100%;
}
.contents {
  gap: var(--space-4);
  padding: var(--space-4) var(--space-3);
  overflow-y: auto;
  border-right: 1px solid var(--border);
}
.eyebrow,
button {
  display: block;
  width: 100%;
  padding: 5px var(--space-2);
  border-radius: var(--radius);
}
button:hover {
  background: var(--surface-hover);
}
button[aria-current] {
  background: var(--primary-soft);
  color: var(--primary-text);
  font-weight: 500;
}
.reader {
  overflow-y: auto;
  background: var(--surface);
}
</style>

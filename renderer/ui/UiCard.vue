<script setup lang="ts">
const { subtitle = undefined } = defineProps<{
  title: string;
  subtitle?: string;
  /** The content reaches the card's edges, as a table should. */
  flush?: boolean;
}>();
</script>

<template>
  <section class="ui-card" role="group" :aria-label="title">
    <div class="heading">
      <div class="titles">
        <h3>{{ title }}</h3>
        <p v-if="subtitle" class="small muted">{{ subtitle }}</p>
      </div>
      <div v-if="$slots.actions" class="actions row"><slot name="actions" /></div>
    </div>
    <div :class="['ui-card-body', { flush }]"><slot /></div>
  </section>
</template>

<style scoped>
.ui-card {
  display: flex;
  flex-direction: column;
  min-width: 0;
  border: 1px solid var(--border);
  border-radius: var(--radius-lg);
  background: var(--surface);
}
.heading {
  display: flex;
  flex-wrap: wrap;
  align-items: flex-start;
  gap: var(--space-1) var(--space-3);
  padding: 10px 10px var(--space-2) var(--space-4);
}
.titles {
  flex: 1 1 160px;
  min-width: 0;
  padding-top: var(--space-1);
  overflow-wrap: anywhere;
}
.actions {
  flex-wrap: wrap;
}
.ui-card-body {
  flex: 1;
  min-height: 0;
  padding: 0 var(--space-4) var(--space-4);
}
.flush {
  padding: 0;
  overflow: hidden;
  border-radius: 0 0 var(--radius-lg) var(--radius-lg);
}
</style>

<!-- The field for one declared option. -->
<script setup lang="ts">
import { computed, useId } from 'vue';
import { useWorkbench } from '../shell/workbench.ts';
import { UiField, UiSelect } from '../ui/index.ts';
import DatasetChoice from './DatasetChoice.vue';
import { useRunForm } from './form.ts';

const LONGEST_PLACEHOLDER = 8;

const { name } = defineProps<{ name: string }>();
const workbench = useWorkbench();
const form = useRunForm();
const suggestionsId = useId();

const option = computed(() => form.algorithm.options[name]);
const draft = computed({ get: () => form.entries.drafts[name], set: (value) => form.setDraft(name, value) });
const input = computed(() => workbench.datasets.find(({ id }) => id === form.entries.inputs[name]) ?? null);

const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);
const error = computed(() => capitalised(form.optionProblems[name] ?? ''));
const special = computed(() => ('special' in option.value ? option.value.special : undefined));
/** What an empty field means. A meaning too long for the field goes in the help. */
const placeholder = computed(() => {
  if (special.value === undefined) return String(option.value.default);
  return special.value.meaning.length > LONGEST_PLACEHOLDER ? 'auto' : special.value.meaning;
});
const help = computed(() => {
  const { type, help } = option.value;
  if (type === 'output-file') return `${help} Name it here, then save it from the result's Export menu.`;
  if (!special.value || placeholder.value === special.value.meaning) return help;
  const { value, meaning } = special.value;
  return `${help} Empty means ${help.includes(String(value)) ? value : meaning}.`;
});
</script>

<template>
  <UiField
    :class="{ changed: form.changedOptions.includes(name) }"
    :label="option.label"
    :help
    :error
    :inline="!['text', 'input-file', 'output-file'].includes(option.type)"
  >
    <template v-if="option.flag" #aside>
      <code class="flag muted" title="Weka's flag">-{{ option.flag }}</code>
    </template>
    <template #default="{ control }">
      <input v-if="option.type === 'switch'" v-model="draft" v-bind="control" type="checkbox" />
      <UiSelect
        v-else-if="option.type === 'choice'"
        v-model="draft"
        v-bind="control"
        class="narrow"
        small
        :options="option.choices.map((value) => ({ value, label: value }))"
      />
      <input
        v-else-if="option.type === 'integer' || option.type === 'number'"
        v-model="draft"
        v-bind="control"
        class="narrow numeric"
        inputmode="decimal"
        autocomplete="off"
        :placeholder
      />
      <DatasetChoice
        v-else-if="option.type === 'input-file'"
        v-bind="control"
        :model-value="input"
        :label="option.label"
        @update:model-value="form.setInput(name, $event)"
      />
      <template v-else>
        <input
          v-model="draft"
          v-bind="control"
          spellcheck="false"
          autocomplete="off"
          :list="suggestionsId"
          :placeholder="option.type === 'output-file' ? 'name.arff' : undefined"
        />
        <datalist :id="suggestionsId">
          <option v-for="value in option.type === 'text' ? option.suggestions : []" :key="value" :value />
        </datalist>
      </template>
    </template>
  </UiField>
</template>

<style scoped>
.flag {
  flex: none;
  font-size: var(--text-xs);
}
.narrow {
  width: 76px;
  min-height: var(--control-height-sm);
  padding-block: 0;
}
.ui-select.narrow {
  width: auto;
  min-width: 76px;
  max-width: 130px;
}
[type='checkbox'] {
  width: 15px;
  height: 15px;
}
.changed :deep(label) {
  color: var(--primary-text);
}
</style>

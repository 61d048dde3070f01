<!-- Each setting shows what was detected until the user chooses otherwise. -->
<script setup lang="ts">
import type { ImportSettings, Preview } from '../../app/api.ts';
import { UiField, UiSelect, type Choice } from '../ui/index.ts';
import { settingFields, type SettingField } from './choices.ts';

const {
  preview,
  chosen,
  undecided = undefined,
} = defineProps<{
  preview: Preview;
  chosen: ImportSettings;
  /** The setting without which the file cannot be read. */
  undecided?: keyof ImportSettings;
}>();
const emit = defineEmits<{ choose: [setting: keyof ImportSettings, value: string | number | string[] | undefined] }>();

function optionsOf({ setting, options }: SettingField): Choice<string | undefined>[] {
  const detected = chosen[setting] === undefined ? preview.settings[setting] : undefined;
  const name = options.find(({ value }) => value === detected)?.label ?? detected;
  const automatic = setting === undecided ? 'Choose…' : name ? `${name} (detected)` : 'Automatic';
  return [{ value: undefined, label: automatic }, ...options];
}

function headerPlaceholder(): string {
  const { headerRow } = preview.settings;
  return headerRow === undefined ? 'Automatic' : `${headerRow || 'None'} (detected)`;
}

function chooseHeaderRow({ target }: Event): void {
  if (!(target instanceof HTMLInputElement) || !target.validity.valid) return;
  emit('choose', 'headerRow', target.value === '' ? undefined : target.valueAsNumber);
}

function chooseMissing({ target }: Event): void {
  if (!(target instanceof HTMLInputElement)) return;
  const texts = target.value
    .split(/;|,\s/)
    .map((text) => text.trim())
    .filter(Boolean);
  emit('choose', 'missing', texts.length > 0 ? texts : undefined);
}
</script>

<template>
  <div class="fields">
    <UiField v-for="field in settingFields(preview)" :key="field.setting" v-slot="{ control }" :label="field.label">
      <UiSelect
        v-bind="control"
        :aria-invalid="field.setting === undecided || undefined"
        :model-value="chosen[field.setting]"
        :options="optionsOf(field)"
        @update:model-value="emit('choose', field.setting, $event)"
      />
    </UiField>
    <UiField v-if="preview.settings.format === 'csv' || preview.settings.format === 'xlsx'" label="Header row">
      <template #aside><span class="small muted">0 for none</span></template>
      <template #default="{ control }">
        <input
          v-bind="control"
          type="number"
          min="0"
          max="1000000"
          :value="chosen.headerRow"
          :placeholder="headerPlaceholder()"
          @input="chooseHeaderRow"
        />
      </template>
    </UiField>
    <UiField v-slot="{ control }" label="Also missing">
      <input
        v-bind="control"
        type="text"
        :value="chosen.missing?.join('; ')"
        placeholder="e.g. -99; n/k"
        @change="chooseMissing"
      />
    </UiField>
  </div>
</template>

<style scoped>
.fields {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-2);
}

.fields > * {
  flex: 1 1 140px;
  min-width: 0;
  max-width: 240px;
}

/* The separator's name is the longest, and a code for a missing cell is short. */
.fields > :nth-child(2) {
  flex-basis: 186px;
}

.fields > :last-child {
  flex-basis: 104px;
}

.fields :deep(select[aria-invalid='true']) {
  border-color: var(--danger);
  box-shadow: 0 0 0 1px var(--danger);
}
</style>

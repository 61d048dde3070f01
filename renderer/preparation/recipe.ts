/** A recipe while it is being edited. */
import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { StepDeclaration, SuggestedStep } from '../../app/api.ts';
import { bridge } from '../bridge/index.ts';
import { plural, useRequest } from '../ui/index.ts';

export interface StepDraft {
  /** As `--prepare` takes it. */
  readonly text: string;
  readonly on: boolean;
  /** Why it was suggested. */
  readonly reason?: string;
}

/** Undefined leaves the recipe to the algorithm. */
export type RecipeDraft = readonly StepDraft[] | undefined;

const SUGGESTED_WORD = 'auto';
const MOST_NAMED = 2;

/** It follows the columns, the rows and the algorithm, until a step is changed. */
export const SUGGESTED: readonly StepDraft[] = [{ text: SUGGESTED_WORD, on: true }];

export function draftOfRecipe(prepare: readonly string[] | undefined): RecipeDraft {
  return prepare?.filter((text) => text !== 'none').map((text) => ({ text, on: true }));
}

/** What a request takes as `prepare`. */
export function prepareOf(draft: RecipeDraft): string[] | undefined {
  return draft?.filter(({ on }) => on).map(({ text }) => text);
}

export function isSuggested(draft: RecipeDraft): boolean {
  return draft?.length === 1 && draft[0].text === SUGGESTED_WORD;
}

/** With the suggested steps in place of the word for them. */
export function spelledOut(draft: readonly StepDraft[], suggestion: readonly SuggestedStep[]): StepDraft[] {
  const suggested = suggestion.map(({ step, reason }) => ({ text: step, on: true, reason }));
  return draft.flatMap((step) => (step.text === SUGGESTED_WORD ? suggested : step));
}

export interface StepParts {
  readonly name: string;
  readonly value: string;
  readonly list?: string;
}

export function stepText({ name, value, list }: StepParts): string {
  return name + (value === '' ? '' : `=${value}`) + (list === undefined ? '' : `@${list}`);
}

export const useSteps = defineStore('steps', () => {
  const request = useRequest(() => bridge.call('preparation.steps', {}));
  const declarations = computed(() => request.data.value ?? []);

  function partsOf(text: string): StepParts & { declaration?: StepDeclaration } {
    const [, head, list] = /^([^@]*)(?:@(.*))?$/s.exec(text.trim()) ?? [];
    const declaration = declarations.value.find(
      ({ name, takes }) => head === name || (takes && head.startsWith(`${name}=`)),
    );
    const name = declaration?.name ?? head;
    return { declaration, name, value: head.slice(name.length + 1), list };
  }

  /** A step in a few words. */
  function titleOf(text: string): string {
    const { declaration, value, list } = partsOf(text);
    if (!declaration) return text;
    const { label, takes } = declaration;
    const title =
      takes === 'column'
        ? label.replace('a column', () => value)
        : takes
          ? label.replace(' the ', ` the ${value} `)
          : label;
    if (list === undefined) return title;
    const parts = list.split(',');
    const ranged = parts.some((part) => /^\d+-\d+$/.test(part));
    return `${title} (${parts.length > MOST_NAMED && !ranged ? plural(parts.length, 'column') : parts.join(', ')})`;
  }

  /** Puts a new step before the first that usually follows it. */
  function withStep(steps: readonly StepDraft[], text: string): StepDraft[] {
    const rank = (other: string) => declarations.value.findIndex(({ name }) => name === partsOf(other).name);
    const later = steps.findIndex((step) => rank(step.text) > rank(text));
    return steps.toSpliced(later < 0 ? steps.length : later, 0, { text, on: true });
  }

  return { declarations, partsOf, titleOf, withStep };
});

/** The steps that a recipe can have, and how they are written: `NAME`, `NAME=VALUE`, and either with `@COLUMNS`. */
import { UsageError } from '../errors.ts';
import { didYouMean } from '../wording.ts';
import type { Step, StepDeclaration } from './step.ts';
import { adjust, adjustLevels } from './steps/adjust.ts';
import { components } from './steps/components.ts';
import { imputeMean, imputeMedian, imputeNearest } from './steps/impute.ts';
import { log, logPlusOne } from './steps/log.ts';
import { normaliseMedianRatio, normaliseStandard, normaliseTotal } from './steps/normalise.ts';
import { scaleNone, scaleRange, scaleRobust, scaleStandard } from './steps/scale.ts';
import { top } from './steps/top.ts';
import { requireTexts } from './texts.ts';

/** In the order that they are usually taken. */
export const steps: readonly Step[] = [
  ...[normaliseTotal, normaliseMedianRatio, normaliseStandard, log, logPlusOne],
  ...[imputeMean, imputeMedian, imputeNearest, adjust, adjustLevels, top],
  ...[scaleStandard, scaleRange, scaleRobust, scaleNone, components],
];

/** Words that stand for the suggested recipe, and for no recipe. */
export const SUGGESTED = 'auto';
export const NO_RECIPE = 'none';

export interface WrittenStep {
  readonly text: string;
  readonly step: Step;
  /** The count or the column, or empty. */
  readonly value: string;
  /** The columns that it is limited to. */
  readonly list?: string;
}

export function stepDeclaration({ name, label, help, takes }: Step): StepDeclaration {
  return { name, label, help, ...(takes && { takes }) };
}

export function stepUsage({ name, takes }: StepDeclaration): string {
  return takes ? `${name}=${takes === 'count' ? 'N' : 'COLUMN'}` : name;
}

function unknownStep(head: string): UsageError {
  if (head === SUGGESTED || head === NO_RECIPE)
    return new UsageError(`"${head}" is a whole recipe, so it takes no columns after an @.`);
  if (/[,;+ ]/.test(head) && steps.some(({ name }) => head.startsWith(name))) {
    return new UsageError(`"${head}" is not one step. Give each step by itself, as in --prepare log --prepare top=50.`);
  }
  const family = steps.filter(({ name }) => name.split('=')[0] === head.split('=')[0]);
  const usages = (family.length > 0 ? family : steps).map(stepUsage);
  return new UsageError(`"${head}" is not a step.${didYouMean(head, usages)} Use one of ${usages.join(', ')}.`);
}

export function parseStep(written: string): WrittenStep {
  const text = written.trim();
  const [, head, list] = /^([^@]*)(?:@(.*))?$/s.exec(text) ?? [];
  const step = steps.find(({ name, takes }) => (takes ? head.startsWith(`${name}=`) : head === name));
  if (!step) throw unknownStep(head);
  const value = head.slice(step.name.length + 1);
  if (step.takes === 'count' && !/^[1-9]\d*$/.test(value)) {
    throw new UsageError(`The step "${text}" needs a whole number of 1 or more, as in ${step.name}=50.`);
  }
  if (step.takes === 'column' && value === '') throw new UsageError(`The step "${text}" needs a column after the =.`);
  if (list?.trim() === '') throw new UsageError(`The step "${text}" needs columns after the @, as in ${head}@2-4.`);
  return { text, step, value, list };
}

/** Throws for all that can be wrong with a recipe before its table is known. */
export function checkRecipe(texts: readonly string[]): void {
  requireTexts(texts, 'A step', 'log');
  if (texts.includes(NO_RECIPE) && texts.length > 1) {
    throw new UsageError(`"${NO_RECIPE}" means no steps, so it cannot stand beside others. Keep one or the other.`);
  }
  for (const text of texts) if (text !== SUGGESTED && text !== NO_RECIPE) parseStep(text);
}

/** Whether the recipe decides the columns' scale, so that the algorithm must not. */
export function setsScale(texts: readonly string[]): boolean {
  return texts.some((text) => text.trim().startsWith('scale='));
}

/** Whether any step changes cells, and so needs a copy of the table. */
export function copiesCells(texts: readonly string[]): boolean {
  return texts.some((text) => 'change' in parseStep(text).step);
}

/** What a step did, in words. */
export function describeStep(text: string): string {
  const { step, value, list } = parseStep(text);
  return step.describe(value) + (list === undefined ? '' : ` (in ${list.replaceAll(',', ', ')})`);
}

/** Between an option's value and what its field holds. */
import type { Option, OptionDeclarations, OptionValue, OptionValues } from '../../app/api.ts';

/** A number is held as the user typed it. */
export type Draft = string | boolean;
export type Drafts = Readonly<Record<string, Draft>>;

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** The number that `text` spells, or else the text, for an error to quote. */
export function numberOrText(text: string): number | string {
  const plain = text.trim().replace('−', '-');
  return DECIMAL.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : text;
}

/** An empty field stands for an option's special value, such as −1 for "choose". */
function draftOf(option: Option, value: OptionValue): Draft {
  if (typeof value === 'boolean') return value;
  return 'special' in option && value === option.special?.value ? '' : String(value);
}

export function valueOf(option: Option, draft: Draft): OptionValue {
  if (typeof draft === 'boolean' || (option.type !== 'integer' && option.type !== 'number')) return draft;
  return draft.trim() === '' ? (option.special?.value ?? option.default) : numberOrText(draft);
}

/** Options that are not given take their defaults. */
export function draftsOf(options: OptionDeclarations, given: Partial<OptionValues> = {}): Drafts {
  return Object.fromEntries(
    Object.entries(options).map(([name, option]) => [name, draftOf(option, given[name] ?? option.default)]),
  );
}

export function valuesOf(options: OptionDeclarations, drafts: Drafts): OptionValues {
  return Object.fromEntries(Object.entries(options).map(([name, option]) => [name, valueOf(option, drafts[name])]));
}

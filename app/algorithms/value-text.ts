/** A column's values in a report: dates as dates, and small numbers with their digits. */
import type { Feature, Input } from '../data/features.ts';
import { decimal, significant } from '../text.ts';

const DAY = 86_400_000;
/** Over a shorter span than this, the time of day tells centres apart. */
const FEW_DAYS = 10 * DAY;

/** Without its extremes, the values that stand side by side show its scale. */
type Described = Input & Partial<Pick<Feature, 'minimum' | 'maximum'>>;

function extentOf({ minimum, maximum }: Described, values: readonly number[]) {
  const known = [...values, minimum ?? NaN, maximum ?? NaN].filter(Number.isFinite);
  const [least, most] = [
    known.reduce((a, b) => Math.min(a, b), Infinity),
    known.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  return { span: most - least, size: Math.max(-least, most) };
}

function dateText(time: number, span: number): string {
  const date = new Date(span < 10_000 ? Math.round(time) : 1000 * Math.round(time / 1000));
  if (Number.isNaN(date.getTime())) return String(time);
  return date.toISOString().replace(span < FEW_DAYS ? /(T00:00:00)?\.000Z$|Z$/ : /T.*/, '');
}

/** Centres or means. A nominal column's are the indices of labels. */
export function valueTexts(column: Described, values: readonly number[]): string[] {
  const { span, size } = extentOf(column, values);
  return values.map((value) => {
    if (Number.isNaN(value)) return 'missing';
    if (column.type === 'nominal') return column.labels[value] ?? 'missing';
    return column.type === 'date' ? dateText(value, span) : significant(value, size);
  });
}

export function deviationTexts(column: Described, deviations: readonly number[]): string[] {
  if (column.type === 'date') return deviations.map((deviation) => `${significant(deviation / DAY)} days`);
  const { span } = extentOf(column, []);
  return deviations.map((deviation) =>
    span > 0 && deviation < span * 1e-9 ? decimal(deviation) : significant(deviation),
  );
}

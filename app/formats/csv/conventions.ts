/** The decimal mark and the order of dates, where a column's own cells leave them open. */
import { quote, type Findings } from '../findings.ts';
import type { ImportSettings } from '../types.ts';
import type { DateOrder } from './dates.ts';
import type { DecimalMark } from './numerals.ts';
import type { Example, Profile, Votes } from './profile.ts';

/** The convention that the columns agree on, among those that show one. */
function consensus<Convention extends string>(all: readonly Votes<Convention>[]): Convention | undefined {
  const winners = new Set(all.flatMap(({ winner }) => winner ?? []));
  return winners.size === 1 ? [...winners][0] : undefined;
}

const FEWEST_NUMBERS = 8;

/** 811 beside 1.751 and 4.880. Decimals would be written for every number, or would differ in their count. */
function hasPointsForThousands({ numbers: { winner, twofold }, places, hasOddForm, count }: Profile): boolean {
  return !winner && twofold?.text.includes('.') === true && places === 0 && !hasOddForm && count >= FEWEST_NUMBERS;
}

const placeOf = (name: string, { line, text }: Example) => `${quote(text)} (line ${line}, column ${quote(name)})`;

/** Settles, for the whole file, the columns whose own cells leave a convention open. */
export class Conventions {
  mark: DecimalMark | undefined;
  order: DateOrder | undefined;
  private readonly settings: ImportSettings;
  private readonly findings: Findings;
  private markExplained = false;

  constructor(numbers: readonly Profile[], dates: readonly Profile[], settings: ImportSettings, findings: Findings) {
    this.mark = settings.decimal ?? consensus(numbers.map((profile) => profile.numbers));
    const isOpen = settings.separator === ';' && numbers.every((profile) => !profile.numbers.winner);
    if (isOpen && numbers.some(hasPointsForThousands)) this.mark ??= ',';
    this.order = settings.dateOrder ?? consensus(dates.map((profile) => profile.dates));
    this.settings = settings;
    this.findings = findings;
  }

  markOf(name: string, { winner, twofold }: Votes<DecimalMark>): DecimalMark {
    const { decimal, separator } = this.settings;
    const certain = decimal ?? winner;
    if (certain || !twofold) return certain ?? this.mark ?? '.';
    const written = twofold.text.includes(',') ? ',' : '.';
    const mark = this.mark ?? written;
    const place = placeOf(name, twofold);
    if (!this.mark && written === ',' && separator !== ';') {
      this.findings.ambiguous(
        'decimal',
        `${place} is ambiguous: the comma may be a decimal mark, or may separate thousands. ` +
          'Choose the decimal mark (--decimal comma or --decimal point).',
      );
    } else if (!this.markExplained && (mark !== written || (!this.mark && separator === ';'))) {
      this.markExplained = true;
      const reading = mark === written ? 'a decimal mark' : 'a thousands separator';
      this.findings.warn(`${place} was read with ${reading}. If that is wrong, choose the decimal mark (--decimal).`);
    }
    return mark;
  }

  orderOf(name: string, { winner, twofold }: Votes<'dmy' | 'mdy'>): DateOrder {
    const order = this.settings.dateOrder ?? winner ?? this.order;
    // Wherever dates are written with points, the day comes first.
    if (order || !twofold || /^\d+\./.test(twofold.text)) return order ?? 'dmy';
    this.findings.ambiguous(
      'dateOrder',
      `${placeOf(name, twofold)} is ambiguous: the day or the month may come first. ` +
        'Choose the date order (--date-order dmy or --date-order mdy).',
    );
    return 'dmy';
  }
}

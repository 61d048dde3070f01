/** What rows that sum up others are called. */
import { encodeText } from '../bytes/text.ts';

export type SummaryKind = 'total' | 'statistic' | 'unassigned';

const TOTALS =
  'total totals subtotal subtotals sub-total sum sums overall all summe gesamt insgesamt gesamtergebnis ergebnis zwischensumme ' +
  'totaal subtotaal totale totali totaux sous-total somme suma soma razem celkem итого всего ' +
  'gesamtsumme teilergebnis eindtotaal summa totalt yhteensä toplam összesen ogółem σύνολο итог разом 汇总 총계 合计 合計 总计 總計 総計 小计 小計 합계 소계';
const STATISTICS =
  'mean means average avg sd s.d. std stdev stddev st.dev. standard deviation dev error se s.e. sem s.e.m. variance var cv rsd %cv %rsd ' +
  'median min minimum max maximum range n count mittelwert mw stabw standardabweichung moyenne écart-type media promedio média ' +
  'gemiddelde durchschnitt średnia medel medelvärde ortalama среднее 平均 平均値 平均值 标准差 標準偏差 평균 25% 50% 75% q1 q3 iqr';
/** What HTSeq and STAR write beside the genes, for the reads that belong to none. */
const UNASSIGNED =
  '__no_feature __ambiguous __too_low_aqual __not_aligned __alignment_not_unique n_unmapped n_multimapping n_nofeature n_ambiguous';
const entries = (kind: SummaryKind, words: string) => words.split(' ').map((word) => [word, kind] as const);
const WORDS = new Map([
  ...entries('total', TOTALS),
  ...entries('statistic', STATISTICS),
  ...entries('unassigned', UNASSIGNED),
]);

const QUALIFIER = /^(of|%\)?|percent|share|grand|geometric)$/;

const LONGEST_LABEL = 60;
const [PERCENT, COLON, CAPITAL_A] = [37, 58, 65];

/** Three bytes at most, in either letter case, as an index. */
function keyOf(bytes: Uint8Array, start: number, end: number): number {
  let key = 0;
  for (let at = start; at < end; at++) key = key * 37 + (bytes[at] < 128 ? bytes[at] | 32 : 1);
  return key & 0xffff;
}

let keys: Uint8Array | undefined;

/** 1 for how a word starts, and 2 for how it ends. This spares nearly every row the making of a string. */
function wordKeys(): Uint8Array {
  const table = new Uint8Array(2 ** 16);
  for (const bytes of Array.from(WORDS.keys(), encodeText)) {
    table[keyOf(bytes, 0, Math.min(3, bytes.length))] |= 1;
    table[keyOf(bytes, Math.max(0, bytes.length - 3), bytes.length)] |= 2;
  }
  return table;
}

export function mayBeLabel(bytes: Uint8Array, start: number, end: number): boolean {
  const last = bytes[end - 1] === COLON ? end - 1 : end;
  const isNumber =
    bytes[start] < CAPITAL_A && bytes[last - 1] < CAPITAL_A && bytes[start] !== PERCENT && bytes[last - 1] !== PERCENT;
  if (isNumber || end - start > LONGEST_LABEL) return false;
  const table = (keys ??= wordKeys());
  const starting = table[keyOf(bytes, start, Math.min(last, start + 3))] & 1;
  return starting !== 0 || (table[keyOf(bytes, Math.max(start, last - 3), last)] & 2) !== 0;
}

const wordsOf = (label: string) =>
  label.toLowerCase().split(/[\s(:]+|(?<=\p{L})(?<!sub|sous)[-_](?=total)|(?<=^total)_/u);
const kindOfWord = (word: string) => WORDS.get(word) ?? WORDS.get(word.replace(/\.$/, ''));

/** By its last word or its first, as in "North Total" and "Sum of North". */
export function kindOfLabel(label: string): SummaryKind | undefined {
  const words = wordsOf(label);
  return kindOfWord(words[words.length - 1]) ?? kindOfWord(words[0]) ?? (/[计計]$/.test(label) ? 'total' : undefined);
}

/** Whether it has no other words, unlike "Total Petrol". */
export function isSummaryName(label: string): boolean {
  return kindOfLabel(label) !== undefined && wordsOf(label).every((word) => kindOfWord(word) ?? QUALIFIER.test(word));
}

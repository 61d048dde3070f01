/**
 * Guesses a legacy code page. chardet needs running prose, and a table may have one foreign word, so each candidate is
 * first judged by how much of its reading is everyday text. chardet then chooses among those that do equally well.
 */
import { loadChardet } from '../libraries.cjs';
import { decoderFor } from './decoder.ts';

interface Candidate {
  readonly encoding: string;
  /** The names under which chardet reports it. */
  readonly reported: RegExp;
  /** Runs of characters that its writers would use. */
  readonly everyday: RegExp;
  /** The first bytes of its common ideographs, where the rare ones have others. */
  readonly commonLeads?: readonly [number, number];
  /** The share of everyday characters that real text reaches, where that is less than all. */
  readonly enough?: number;
}

/** A word in one script whose case does not jump, and that is not all accents if the script is Latin. */
const word = (script: string, start = '') =>
  new RegExp(
    `(?<!\\p{L})${start}(?=\\p{sc=${script}}+(?!\\p{L}))(?:\\p{Lu}?\\p{Ll}+|\\p{Lu}+)(?!\\p{L})` +
      '|(?<!\\p{L})[€£°±§–—‘’“”«»µ]|[€°®™…’”»²³](?!\\p{L})|’(?=[a-z])|\\xa0',
    'gu',
  );
const JAPANESE = /[\u3000-\u30ff\uff01-\uff5e\p{sc=Han}]/gu;
const CHINESE = /[\u3000-\u303f\uff01-\uff5e\p{sc=Han}]/gu;
/** Syllables, taken apart: a consonant that is not doubled, a usual vowel, and a usual ending or none. */
const KOREAN =
  /[^\0-\u10ff\u1101\u1104\u1108\u110a\u110d\u1113-\uffff][^\u1163\u1164\u116b\u1170][\u11a8\u11ab\u11af\u11b7\u11b8\u11bc]?(?![\u11a8-\u11c2])/g;

/**
 * In the order that settles a tie. Korean leads Chinese because its bytes are a part of those of Chinese.
 * Few files need them, and their patterns are slow to make.
 */
function candidates(): Candidate[] {
  const latin = word('Latin', '(?=\\p{L}*[a-zA-Z]|\\p{L}(?!\\p{L}))');
  return [
    { encoding: 'windows-1252', reported: /1252|8859-1$/, everyday: latin },
    { encoding: 'windows-1250', reported: /1250/, everyday: latin },
    { encoding: 'iso-8859-2', reported: /8859-2/, everyday: latin },
    { encoding: 'windows-1254', reported: /1254|8859-9/, everyday: latin },
    { encoding: 'shift_jis', reported: /Shift_JIS/, everyday: JAPANESE, commonLeads: [0x81, 0x98] },
    { encoding: 'euc-kr', reported: /EUC-KR/, everyday: KOREAN, commonLeads: [0xa1, 0xc8], enough: 0.7 },
    { encoding: 'gb18030', reported: /GB18030/, everyday: CHINESE, commonLeads: [0xa1, 0xd7] },
    { encoding: 'euc-jp', reported: /EUC-JP/, everyday: JAPANESE, commonLeads: [0xa1, 0xcf] },
    { encoding: 'big5', reported: /Big5/, everyday: CHINESE, commonLeads: [0xa1, 0xc6] },
    { encoding: 'windows-1251', reported: /1251/, everyday: word('Cyrillic') },
    { encoding: 'windows-1253', reported: /1253|8859-7/, everyday: word('Greek') },
    { encoding: 'macintosh', reported: /^$/, everyday: latin },
  ];
}
const NEARLY_AS_GOOD = 0.05;
/** Below this many bytes, chardet's confidence is chance. */
const ENOUGH_FOR_STATISTICS = 40;
const CONFIDENT = 20;

const foreignCount = (text: string) => text.replace(/[\0-\x7f]/g, '').length;

function commonShare(bytes: Uint8Array, [first, last]: readonly [number, number]): number {
  let common = 0;
  let all = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 128) continue;
    all++;
    if (bytes[at] >= first && bytes[at] <= last) common++;
    at++;
  }
  return common / all;
}

/** From 0 to 1, or −1 if the bytes are not in this encoding. */
function plausibility(bytes: Uint8Array, { encoding, everyday, commonLeads, enough = 1 }: Candidate): number {
  let text: string;
  try {
    text = decoderFor(encoding)(bytes);
  } catch {
    return -1;
  }
  const usual = (everyday === KOREAN ? text.normalize('NFD') : text).match(everyday) ?? [];
  const share = Math.min(1, foreignCount(usual.join('').normalize('NFC')) / Math.max(1, foreignCount(text)) / enough);
  return commonLeads ? share * commonShare(bytes, commonLeads) : share;
}

/** The code pages that fit best, the likeliest first. */
export function guessCodePages(bytes: Uint8Array): string[] {
  const scores = candidates().map((candidate) => plausibility(bytes, candidate));
  const best = candidates().filter((_, index) => scores[index] >= Math.max(...scores) - NEARLY_AS_GOOD);
  const reports = best.length > 1 && bytes.length >= ENOUGH_FOR_STATISTICS ? loadChardet().analyse(bytes) : [];
  const favourites = reports
    .filter(({ confidence }) => confidence >= CONFIDENT)
    .flatMap(({ name }) => best.filter(({ reported }) => reported.test(name)));
  return [...favourites, ...best].map(({ encoding }) => encoding);
}

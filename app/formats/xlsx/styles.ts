/** What a number format says about a stored number (ECMA-376, part 1, 18.8.30 and 18.8.31). */

/** A number stands for a format such as 00000, which fills a code with zeros up to that width. */
export type Style = 'number' | 'date' | 'time' | number;

/** Those from 27 to 58 are East Asian, and those from 71 are Thai. */
export function builtInStyle(id: number): Style {
  const within = (...ranges: [number, number][]) => ranges.some(([first, last]) => id >= first && id <= last);
  if (within([18, 21], [32, 33], [45, 47], [75, 76], [78, 80])) return 'time';
  return within([14, 22], [27, 36], [50, 58], [71, 81]) ? 'date' : 'number';
}

export function styleOf(formatCode: string): Style {
  if (/^0{4,20}$/.test(formatCode)) return formatCode.length;
  if (/\[(h+|m+|s+)\]/i.test(formatCode)) return 'time';
  const [letters] = formatCode
    .replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General|AM?\/PM?/gi, '')
    .replace(/(?<=s)[.,]0+/gi, '')
    .split(';');
  // Beside a digit's place, or in a word, letters are a unit or a name that lacks its quotes: 0.00 m, Standard.
  if (/[0#?]|[cfiklopuvwx]|[ar][nr]d/i.test(letters)) return 'number';
  if (/[yd]|^g*e+$/i.test(letters)) return 'date';
  if (/[hs]/i.test(letters)) return 'time';
  return /m/i.test(letters) ? 'date' : 'number';
}

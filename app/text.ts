/** Numbers and tables for the text reports. */

/** At most `decimals` places, without trailing zeros. */
export function decimal(value: number, decimals = 4): string {
  if (!(Math.abs(value) < 1e15)) return String(value);
  const text = value
    .toFixed(decimals)
    .replace(/(\.\d*?)0+$/, '$1')
    .replace(/\.$/, '');
  return text === '-0' ? '0' : text;
}

/** Like `decimal`, but with three significant digits where `size`, that of the figures around it, is too small for that. */
export function significant(value: number, size = Math.abs(value), decimals = 4): string {
  if (!(size < 10 ** (2 - decimals)) || Math.abs(value) <= size * 1e-9) return decimal(value, decimals);
  const rounded = Number(value.toPrecision(3));
  return Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/** Like `decimal`, in `width` characters, with the decimal points of a column in line. `size` is that of `significant`. */
export function aligned(value: number, width: number, decimals: number, size = Infinity): string {
  const [whole, fraction] = significant(value, size, decimals).split('.');
  return whole.padStart(width - decimals - 1) + (fraction ? `.${fraction}` : '').padEnd(decimals + 1);
}

export function heading(title: string): string {
  return `${title}\n${'='.repeat(title.length)}`;
}

/** Lines with the first column to the left and the others to the right, and a rule under the header's rows. */
export function textTable(header: readonly (readonly string[])[], body: readonly (readonly string[])[]): string[] {
  let nameWidth = 0;
  let cellWidth = 0;
  for (const [name = '', ...cells] of [...header, ...body]) {
    nameWidth = Math.max(nameWidth, name.length + 2);
    for (const cell of cells) cellWidth = Math.max(cellWidth, cell.length + 2);
  }
  const line = ([name = '', ...cells]: readonly string[]) =>
    (name.padEnd(nameWidth) + cells.map((cell) => cell.padStart(cellWidth)).join('')).trimEnd();
  const top = header.map(line);
  return [...top, '='.repeat(Math.max(...top.map((text) => text.length))), ...body.map(line)];
}

/** With commas between thousands. `toLocaleString` would load locale data, which a small job would notice. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 cluster", "2,000 clusters". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

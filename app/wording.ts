const MOST_NAMED = 5;

/** `"a", "b" and 3 more`: a list for a message, which stays short on a table of thousands of columns. */
export function quotedList(names: readonly string[]): string {
  const parts = names.slice(0, MOST_NAMED).map((name) => `"${name}"`);
  if (names.length > MOST_NAMED) parts.push(`${names.length - MOST_NAMED} more`);
  return parts.length < 2 ? parts.join('') : `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}`;
}

/** `column "a"`, or `columns "a" and "b"`. */
export function named(noun: string, names: readonly string[]): string {
  return `${noun}${names.length === 1 ? '' : 's'} ${quotedList(names)}`;
}

/** The fewest insertions, deletions, substitutions and swaps of neighbours between two words. */
function editDistance(first: string, second: string): number {
  const costs = [Array.from({ length: second.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= first.length; i++) {
    costs[i] = [i];
    for (let j = 1; j <= second.length; j++) {
      const swapped = i > 1 && j > 1 && first[i - 1] === second[j - 2] && first[i - 2] === second[j - 1];
      const substituted = costs[i - 1][j - 1] + (first[i - 1] === second[j - 1] ? 0 : 1);
      costs[i][j] = Math.min(
        costs[i - 1][j] + 1,
        costs[i][j - 1] + 1,
        substituted,
        swapped ? costs[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return costs[first.length][second.length];
}

/** The candidate that `word` was most likely meant to be. `close` says whether it looks like a slip of the hand. */
export function nearest(word: string, candidates: readonly string[]): { name: string; close: boolean } | undefined {
  const plain = (text: string) => text.replace(/^-+/, '').toLowerCase().slice(0, 80);
  const typed = plain(word);
  let best: { name: string; distance: number } | undefined;
  for (const name of candidates) {
    const abbreviated = typed.length > 2 && plain(name).includes(typed);
    const distance = Math.min(editDistance(typed, plain(name)), abbreviated ? 1.5 : Infinity);
    if (!best || distance < best.distance) best = { name, distance };
  }
  return best && { name: best.name, close: best.distance <= Math.min(typed.length / 2, 3) };
}

/** ` Did you mean "x"?`, or nothing where no candidate is close. */
export function didYouMean(word: string, candidates: readonly string[]): string {
  const found = nearest(word, candidates);
  return found?.close ? ` Did you mean "${found.name}"?` : '';
}

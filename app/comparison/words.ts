/** Small parts of sentences. */
import { counted, grouped } from '../text.ts';
import { listed as listedInFull, percent } from '../views/words.ts';

const LONGEST_NAME = 24;

/** "a, b and c", or past `most` items "a, b and 7 more". */
export function listed(items: readonly (string | number)[], most = 6): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${grouped(items.length - most + 1)} more`] : items;
  return listedInFull(shown.map(String));
}

/** A few names from a file, which may be of any length. */
export function namesListed(names: readonly string[]): string {
  const shortened = (letters: string[]) =>
    letters.length > LONGEST_NAME ? [...letters.slice(0, LONGEST_NAME - 1), '…'] : letters;
  return listed(
    names.map((name) => shortened([...name]).join('')),
    3,
  );
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "run 3", or "runs 3 and 4". */
export function runsNamed(...entrants: readonly { run: { id: number } }[]): string {
  return `run${entrants.length === 1 ? '' : 's'} ${listed(entrants.map(({ run }) => run.id))}`;
}

/** "12 of 150 rows (8%)". */
export function rowShare(count: number, total: number): string {
  return `${grouped(count)} of ${counted(total, 'row')} (${percent(count / total)})`;
}

/** Two decimals, but never 1.00 for less than 1. */
export function agreementFigure(value: number): string {
  return value > 0.99 && value < 1
    ? 'above 0.99'
    : value
        .toFixed(2)
        .replace(/^-(0\.00)/, '$1')
        .replace('-', '−');
}

/** A page of a ranking of columns, among those that a search finds. */
import { z } from 'zod';
import type { Listing } from './types.ts';

export const pageQuery = {
  /** Part of a column's name or notes, in either case. */
  search: z.string().max(500).default(''),
  offset: z.int().nonnegative().default(0),
  limit: z.int().min(1).max(100).default(10),
};

interface Query {
  readonly search: string;
  readonly offset: number;
  readonly limit: number;
  readonly only?: (place: number) => boolean;
}

/** `total` counts all that are found. A `rank` is from 1, among all the columns. */
export function pageOf(
  { names, notes }: Omit<Listing, 'parts'>,
  order: Int32Array,
  { search, offset, limit, only }: Query,
) {
  const wanted = search.trim().toLowerCase();
  const holds = (text: string) => text.toLowerCase().includes(wanted);
  const shown: { place: number; rank: number }[] = [];
  let total = 0;
  order.forEach((place, index) => {
    if ((only && !only(place)) || (wanted && !holds(names[place]) && !holds(notes[place]))) return;
    if (total++ >= offset && shown.length < limit) shown.push({ place, rank: index + 1 });
  });
  return { total, shown };
}

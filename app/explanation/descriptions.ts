/** What sets each cluster apart, in a few words. Each word is a claim about where it ranks among the clusters. */
import { median } from '../data/order.ts';
import type { Column, Table } from '../data/table.ts';
import { listed, percent } from './phrases.ts';
import { leadingTraits, rankTraits } from './traits.ts';
import type { Trait, Traits } from './types.ts';

/** In standard deviations. Cohen calls a difference of 0.5 medium: one that a careful reader would notice. */
const NOTABLE_EFFECT = 0.5;
/** A column in which the clusters differ less than this has no middle worth naming. */
const TIERED_SEPARATION = 0.3;
const MOST_NAMED = 3;
/** Medians cost more than means, so only so many of a cluster's strongest traits are put to them. */
const MOST_TRIED = 12;

type Standing = 'high' | 'low' | 'above-average' | 'below-average' | 'middling' | 'label';
const DATE_WORDS: Partial<Record<Standing, string>> = {
  ...{ high: 'late', low: 'early', middling: 'middling' },
  ...{ 'above-average': 'later-than-average', 'below-average': 'earlier-than-average' },
};

interface Claim {
  readonly trait: Trait;
  readonly standing: Standing;
}

/** Writes each cluster's known values to `cells` from its place in `ends`, which is moved past them. */
function dealCells(values: Float64Array, assignments: Int32Array, ends: Int32Array, cells: Float64Array): void {
  for (let row = 0; row < values.length; row++) {
    const cluster = assignments[row];
    if (cluster >= 0 && Number.isFinite(values[row])) cells[ends[cluster]++] = values[row];
  }
}

/** NaN for a cluster with no known value. `cells` is scratch, with a place for each row. */
function clusterMedians({ values }: Column, assignments: Int32Array, sizes: readonly number[], cells: Float64Array) {
  const starts = new Int32Array(sizes.length);
  for (let cluster = 1; cluster < sizes.length; cluster++) starts[cluster] = starts[cluster - 1] + sizes[cluster - 1];
  const ends = starts.slice();
  dealCells(values, assignments, ends, cells);
  return Array.from(starts, (start, at) => (ends[at] > start ? median(cells.subarray(start, ends[at])) : NaN));
}

/** Whether it is in the top third of the figures, or with a `sign` of −1 the bottom third. Of up to five, that is one. */
function isOuter(figures: readonly number[], cluster: number, sign: number): boolean {
  let [known, beyond] = [0, 0];
  for (const figure of figures) {
    if (!Number.isNaN(figure)) known++;
    if (sign * figure > sign * figures[cluster]) beyond++;
  }
  return beyond < Math.max(1, Math.floor(known / 3));
}

/** Null where it says nothing of the cluster, as where one far row has moved a mean. */
function standingOf(trait: Trait, cluster: number, medians: readonly number[]): Standing | null {
  const sign = Math.sign(trait.effects[cluster]);
  if (isOuter(trait.means, cluster, sign) && isOuter(medians, cluster, sign)) return sign > 0 ? 'high' : 'low';
  if (isOuter(medians, cluster, -sign)) return null;
  return sign > 0 ? 'above-average' : 'below-average';
}

/** The first `count` by falling strength, of those that have at least `least`. */
function strongest(traits: readonly Trait[], strength: (trait: Trait) => number, least: number, count: number) {
  return traits
    .filter((trait) => strength(trait) >= least)
    .sort((first, second) => strength(second) - strength(first))
    .slice(0, count);
}

/** One to a column. That a label is common says more than that another is rare. */
function claimsOn(cluster: number, traits: readonly Trait[], mediansOf: (trait: Trait) => number[]): Claim[] {
  const strength = ({ label, effects }: Trait) => (label === null ? Math.abs(effects[cluster]) : effects[cluster]);
  const claims: Claim[] = [];
  const claim = (trait: Trait, standing: () => Standing | null) => {
    const free = claims.length < MOST_NAMED && claims.every((made) => made.trait.column !== trait.column);
    const found = free && standing();
    if (found) claims.push({ trait, standing: found });
  };
  for (const trait of strongest(traits, strength, NOTABLE_EFFECT, MOST_TRIED)) {
    claim(trait, () => (trait.label === null ? standingOf(trait, cluster, mediansOf(trait)) : 'label'));
  }
  if (claims.length > 0) return claims;
  const inside = (figures: readonly number[]) =>
    !Number.isNaN(figures[cluster]) && !isOuter(figures, cluster, 1) && !isOuter(figures, cluster, -1);
  for (const trait of traits.slice(0, MOST_TRIED)) {
    const tiered = trait.label === null && trait.separation >= TIERED_SEPARATION;
    if (tiered) claim(trait, () => (inside(trait.means) && inside(mediansOf(trait)) ? 'middling' : null));
  }
  return claims;
}

function wordsOf(claims: readonly Claim[], cluster: number): string {
  const names = new Map<string, string[]>();
  for (const { trait, standing } of claims) {
    const { column, type, label, means } = trait;
    const word = standing === 'label' ? '' : `${type === 'date' ? DATE_WORDS[standing] : standing} `;
    const name = label === null ? column : `${column} = ${label} (${percent(means[cluster])})`;
    names.set(word, [...(names.get(word) ?? []), name]);
  }
  return [...names].map(([word, named]) => word + listed(named)).join('; ') || 'no column stands out';
}

export interface Profile extends Traits {
  readonly descriptions: readonly string[];
}

/** Missing cells are left out, and rows are not weighted. */
export function profileClusters(table: Table, assignments: Int32Array, sizes: readonly number[]): Profile {
  const traits = rankTraits(table, assignments, sizes.length);
  const columns = new Map(table.columns.map((column) => [column.name, column]));
  const cells = new Float64Array(table.rowCount);
  const medians = new Map<Trait, number[]>();
  const mediansOf = (trait: Trait) => {
    const found = medians.get(trait) ?? clusterMedians(columns.get(trait.column) as Column, assignments, sizes, cells);
    medians.set(trait, found);
    return found;
  };
  const claims = sizes.map((_, cluster) => claimsOn(cluster, traits, mediansOf));
  const descriptions = sizes.map((size, cluster) => {
    if (size === 0) return 'no rows';
    return size === table.rowCount ? 'all rows' : wordsOf(claims[cluster], cluster);
  });
  const named = claims.flat().map(({ trait }) => trait);
  return { ...leadingTraits(table, traits, named), descriptions };
}

/** Builds a partition by each method, and chooses among them without labels. */
import { rowRange } from '../../data/sampling.ts';
import { adjustedRand } from '../../evaluation/agreement.ts';
import type { FitContext } from '../algorithm.ts';
import { selectPoints } from '../embedding.ts';
import { renumber } from '../mixture/em.ts';
import type { Search } from '../summary.ts';
import { FEW_COLUMNS, flatten, groupRows, type Cloud } from './cloud.ts';
import { compactGroups, isLopsided } from './compact.ts';
import { dissect } from './dissection.ts';
import type { Method } from './options.ts';
import { familiesOf, fitFromGroups, type Setting } from './pieces.ts';
import { applyRule, type Rule } from './rule.ts';

export interface Candidates {
  readonly rules: Readonly<Record<Method, Rule>>;
  readonly best: Method;
  /** BIC against the number of pieces, where no gap divided the cloud first. */
  readonly curves: Search['series'];
}

export interface Ground extends Setting {
  /** The rows that are searched, and the same rows before their rounded values were spread. */
  readonly cloud: Cloud;
  readonly exact: Cloud;
}

/** The adjusted Rand index with a partition at which a mixture may take over from it. */
const FAITHFUL = 0.8;
/** The least variance of a compact group, in a column whose own is 1. */
const COMPACT_VARIANCE = 0.03;
/** Valleys have explained little while one cluster holds more than this share of the rows. */
const DOMINANT = 0.6;

/** The cluster of each group, in the order of the groups' first rows. */
function clustersOfGroups(groups: Int32Array, clusters: Int32Array): Int32Array {
  return Int32Array.from(groupRows(renumber(groups).labels), ([row]) => clusters[row]);
}

/**
 * `groups` refines `clusters` into Gaussians. A mixture draws better boundaries than neighbours do where each cluster
 * is one Gaussian, and in many columns, where the nearest neighbour is hardly near.
 */
function ruleFor(ground: Ground, clusters: Int32Array, groups: Int32Array): Rule {
  const { engine, cloud, exact } = ground;
  const owners = clustersOfGroups(groups, clusters);
  if (new Set(owners).size === owners.length || cloud.points.columns > FEW_COLUMNS || cloud.points.columns === 0) {
    const { components } = fitFromGroups(cloud, groups, familiesOf(cloud), ground);
    const rule = { kind: 'mixture', components, clusters: owners } as const;
    if (adjustedRand(applyRule(engine, rule, cloud).assignments, clusters) >= FAITHFUL) return rule;
  }
  return { kind: 'neighbours', points: flatten(exact).values, clusters };
}

function compactRule(ground: Ground): Rule {
  const groups = compactGroups(ground.cloud, ground);
  const floors = ground.floors.map((floor) => Math.max(floor, COMPACT_VARIANCE));
  const { components } = fitFromGroups(ground.cloud, groups, ['diagonal'], { ...ground, floors });
  return { kind: 'mixture', components, clusters: rowRange(components.priors.length) };
}

/** In many columns, groups can overlap without a valley. They then leave one large, lopsided cluster. */
function valleysFallShort({ points }: Cloud, clusters: Int32Array): boolean {
  const largest = groupRows(renumber(clusters).labels).reduce((most, rows) =>
    rows.length > most.length ? rows : most,
  );
  if (points.columns <= FEW_COLUMNS || largest.length <= DOMINANT * points.rows) return false;
  return isLopsided(selectPoints(points, largest));
}

export function buildCandidates(ground: Ground, progress: FitContext['progress']): Candidates {
  const { parts, pieces, heads, clusters, curves } = dissect(ground.cloud, ground, progress);
  progress({ message: 'Comparing the candidates', fraction: 0.8 });
  const rules = {
    valleys: ruleFor(ground, clusters, heads),
    gaps: ruleFor(ground, parts, heads),
    gaussian: ruleFor(ground, pieces, pieces),
    compact: compactRule(ground),
  };
  return { rules, best: valleysFallShort(ground.cloud, clusters) ? 'compact' : 'valleys', curves };
}

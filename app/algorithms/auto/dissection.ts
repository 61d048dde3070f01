/** Divides a cloud at its gaps, each part at its valleys, and each cluster at its necks. */
import type { FitContext } from '../algorithm.ts';
import { renumber } from '../mixture/em.ts';
import { membershipOf } from '../mixture/membership.ts';
import type { Search } from '../summary.ts';
import { boundaryEvidence, type Side } from './boundary.ts';
import { FEW_COLUMNS, groupRows, selectCloud, type Cloud } from './cloud.ts';
import { cutAtGaps } from './gaps.ts';
import { mergePieces, type Merged } from './merging.ts';
import { cutAtNecks } from './necks.ts';
import { gaussiansOf, scoresOf, searchPieces, type Setting } from './pieces.ts';

export interface Dissection extends Merged {
  /** By row: its part between the gaps. */
  readonly parts: Int32Array;
  /** BIC against the number of pieces, where no gap divided the cloud first. */
  readonly curves: Search['series'];
}

/** `share` is the part's share of all the rows. Every label that it returns is below `labelCount`. */
function dissectPart(part: Cloud, share: number, setting: Setting) {
  const { components, curves } = searchPieces(part, setting);
  const scores = scoresOf(setting.engine, part, components);
  // Each part is one more chance of a false boundary, so a small one needs more evidence.
  const handicap = -2 * Math.log(share);
  const weigh = (cloud: Cloud, first: Side, second: Side) => boundaryEvidence(cloud, first, second) - handicap;
  const { pieces, heads, clusters } = mergePieces(part, gaussiansOf(components), scores, weigh);
  const { logDensity } = membershipOf(scores);
  const { columns } = part.points;
  let labelCount = components.priors.length;
  for (const rows of columns > 1 && columns <= FEW_COLUMNS ? groupRows(renumber(clusters).labels) : []) {
    const slices = new Set(rows.map((row) => pieces[row])).size;
    const bodies = cutAtNecks({ cloud: part, logDensity, handicap }, rows, slices, setting);
    for (const body of bodies.length > 1 ? bodies : []) {
      for (const row of body) heads[row] = clusters[row] = labelCount;
      labelCount++;
    }
  }
  return { pieces, heads, clusters, labelCount, curves };
}

export function dissect(cloud: Cloud, setting: Setting, progress: FitContext['progress']): Dissection {
  const { rows: rowCount } = cloud.points;
  progress({ message: 'Looking for gaps', fraction: 0.1 });
  const partRows = cutAtGaps(setting.engine, cloud.points);
  const [parts, pieces, heads, clusters] = [0, 1, 2, 3].map(() => new Int32Array(rowCount));
  let [firstLabel, done] = [0, 0];
  const curves = partRows.map((rows, index) => {
    progress({ message: 'Looking for valleys', fraction: 0.3 + (0.5 * done) / rowCount });
    const found = dissectPart(selectCloud(cloud, rows), rows.length / rowCount, setting);
    rows.forEach((row, place) => {
      parts[row] = index;
      pieces[row] = firstLabel + found.pieces[place];
      heads[row] = firstLabel + found.heads[place];
      clusters[row] = firstLabel + found.clusters[place];
    });
    firstLabel += found.labelCount;
    done += rows.length;
    return found.curves;
  });
  return { parts, pieces, heads, clusters, curves: curves.length === 1 ? curves[0] : [] };
}

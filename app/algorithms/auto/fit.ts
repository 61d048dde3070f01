/** Fits `auto`: searches a sample of the rows, sets what it finds against single clouds, and labels every row. */
import { describeFeatures } from '../../data/features.ts';
import { selectPoints } from '../../data/points.ts';
import { Random } from '../../data/random.ts';
import { rowRange, shuffle } from '../../data/sampling.ts';
import { selectRows, type Matrix, type Table } from '../../data/table.ts';
import { groupRows } from '../../evaluation/groups.ts';
import { neighbourCount } from '../../evaluation/separation.ts';
import { indexRows } from '../../neighbours/search.ts';
import type { Clustering, FitContext } from '../algorithm.ts';
import { clusterCentres } from '../embedding.ts';
import { bySize } from '../leiden/communities.ts';
import { requireWeight } from '../mixture/fit.ts';
import { refereeOn } from './candidates/proposals.ts';
import { searchCandidates } from './candidates/search.ts';
import { choose, levelsAround, mergersInto, runnersUpTo, type Division } from './choice.ts';
import { measureChance, NO_CHANCE } from './clouds.ts';
import { clusteringOf, fencesOf, firmnessOf, placeRows } from './labelling.ts';
import type { AutoModel } from './model.ts';
import { parseRange, type AutoOptions } from './options.ts';
import { coordinatesOf, learnPlacing, projected, usedFeatures } from './points.ts';
import { rankingAmong } from './ranking.ts';
import { sampleOf, SEARCH_ROWS } from './sample.ts';

/** A search of so many rows outlasts the start of a thread. */
const SHARED_ROWS = 1000;

/** The levels of points whose `sources` say which are copies. One distinct row has nothing to search. */
function findLevels(points: Matrix, sources: Int32Array, options: AutoOptions, { engine, progress }: FitContext) {
  const { seed, method } = options;
  const whole: Division = {
    ...{ method: method === 'best' ? 'valleys' : method, separation: 0 },
    ...{ labels: new Int32Array(points.rows), clusterCount: 1 },
  };
  if (sources[sources.length - 1] === 0) return { levels: [whole], suggested: 0, chance: NO_CHANCE, runnersUp: [] };
  const range = parseRange(options.clusters);
  const { ground, candidates } = searchCandidates(engine, { points, seed, sources, method, range }, (share) =>
    progress({ message: 'Trying ways to divide the rows', fraction: 0.05 + 0.6 * share }),
  );
  const ranked = rankingAmong(candidates, points);
  if (range) candidates.push(...mergersInto(range, candidates, ranked, refereeOn(ground)));
  progress({ message: 'Comparing with single clouds', fraction: 0.65 });
  const chance = measureChance(engine, points, candidates, new Random(seed));
  const contest = { candidates, ranked, chance, range, whole };
  const chosen = choose(contest, method);
  const levels = levelsAround(contest, method, chosen);
  return { levels, suggested: levels.indexOf(chosen), chance, runnersUp: runnersUpTo(contest, chosen) };
}

export function fitAuto(
  table: Table,
  options: AutoOptions,
  context: FitContext,
): { model: AutoModel; training: Clustering } {
  const { engine, progress } = context;
  requireWeight(table);
  progress({ message: 'Placing the rows', fraction: 0 });
  const features = describeFeatures(table, engine);
  const random = new Random(options.seed);
  const weighty = rowRange(table.rowCount).filter((row) => table.weights?.[row] !== 0);
  const drawn = selectRows(table, shuffle(weighty, random).subarray(0, SEARCH_ROWS));
  if (drawn.rowCount >= SHARED_ROWS) engine.startHelpers();
  const placing = learnPlacing(engine, drawn, features, options.scale);
  const coordinates = coordinatesOf(engine, drawn, features, placing);
  const numeric = usedFeatures(features, placing.space).numeric.length;
  const { distinct, sources, spread } = sampleOf(coordinates, numeric, drawn.weights, random);
  const { suggested, chance, runnersUp, ...found } = findLevels(
    projected(engine, spread, placing),
    sources,
    options,
    context,
  );

  const report = (share: number) => progress({ message: 'Labelling the rows', fraction: 0.8 + 0.2 * share });
  report(0);
  const exact = projected(engine, selectPoints(coordinates, distinct), placing);
  const { index, neighbours } = indexRows(engine, exact, neighbourCount(exact.rows));
  const unsorted = found.levels.map(({ method, separation, labels: bySource }) => {
    const labels = new Int32Array(distinct.length);
    sources.forEach((source, row) => (labels[source] = bySource[row]));
    return { method, separation, labels };
  });
  const fences = fencesOf(neighbours, unsorted[suggested].labels);
  const placed = placeRows(engine, { features, placing, index, levels: unsorted, fences, suggested }, table, report);

  const levels = unsorted.map((level) => {
    const { assignments, clusterCount } = bySize(placed.guides.map((guide) => level.labels[guide]));
    const ranks = new Int32Array(clusterCount);
    placed.guides.forEach((guide, row) => (ranks[level.labels[guide]] = assignments[row]));
    const labels = level.labels.map((label) => ranks[label]);
    return {
      ...{ ...level, labels, firmness: firmnessOf(neighbours, labels) },
      sizes: groupRows(assignments).map(({ length }) => length),
      centres: clusterCentres(table, features, assignments, clusterCount),
    };
  });
  const model = {
    ...{ algorithm: 'auto', options, features, placing, index, levels, level: suggested, suggested, placed },
    fences: fencesOf(neighbours, levels[suggested].labels),
    findings: { drawnRows: drawn.rowCount, judgedRows: sources.length, chance, runnersUp },
  };
  return { model, training: clusteringOf(model, placed) };
}

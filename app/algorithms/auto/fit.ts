/** Fits `auto`: searches a sample of the rows, sets what it finds against single clouds, and labels every row. */
import { describeFeatures } from '../../data/features.ts';
import { selectPoints } from '../../data/points.ts';
import { Random } from '../../data/random.ts';
import { rowRange, shuffle } from '../../data/sampling.ts';
import { selectRows, type Table } from '../../data/table.ts';
import { groupRows } from '../../evaluation/groups.ts';
import { neighbourCount } from '../../evaluation/separation.ts';
import { indexRows } from '../../neighbours/search.ts';
import type { Clustering, FitContext } from '../algorithm.ts';
import { clusterCentres } from '../embedding.ts';
import { bySize } from '../leiden/communities.ts';
import { requireWeight } from '../mixture/fit.ts';
import { backgroundOf } from './background.ts';
import { latentClasses } from './candidates/classes.ts';
import { refereeOn } from './candidates/proposals.ts';
import { searchCandidates } from './candidates/search.ts';
import { choose, levelsAround, mergersInto, runnersUpTo, type Division } from './choice.ts';
import { measureChance, NO_CHANCE } from './clouds.ts';
import { dippingOf } from './dips.ts';
import { clusteringOf, fencesOf, firmnessOf, placeRows } from './labelling.ts';
import type { AutoLevel, AutoModel } from './model.ts';
import { parseRange, type AutoOptions } from './options.ts';
import { overlappingOf } from './overlap.ts';
import { coordinatesOf, learnPlacing, projected, usedFeatures } from './points.ts';
import { rankingAmong } from './ranking.ts';
import { sampleOf, SEARCH_ROWS } from './sample.ts';
import { searchedRows, type Searched } from './searched.ts';

/** A search of so many rows outlasts the start of a thread. */
const SHARED_ROWS = 1000;

type Level = Division & Pick<AutoLevel, 'gain'>;

/** One distinct row has nothing to search. */
function findLevels(searched: Searched, options: AutoOptions, { engine, progress }: FitContext) {
  const { points, sources, onLabels, labelled } = searched;
  const { seed, method } = options;
  const whole: Level = {
    ...{ method: method === 'best' ? 'valleys' : method, separation: 0 },
    ...{ labels: new Int32Array(points.rows), clusterCount: 1 },
  };
  if (sources[sources.length - 1] === 0) return { levels: [whole], suggested: 0, chance: NO_CHANCE, runnersUp: [] };
  const range = parseRange(options.clusters);
  const { ground, candidates } = searchCandidates(engine, { points, seed, sources, method, range }, (share) =>
    progress({ message: 'Trying ways to divide the rows', fraction: 0.05 + 0.5 * share }),
  );
  const ranked = rankingAmong(candidates, points);
  if (range) candidates.push(...mergersInto(range, candidates, ranked, refereeOn(engine, ground)));
  const classes = labelled
    ? latentClasses(engine, labelled, { seed, range, referee: refereeOn(engine, ground) }, (share) =>
        progress({ message: 'Trying the labels', fraction: 0.55 + 0.1 * share }),
      )
    : [];
  progress({ message: 'Comparing with single clouds', fraction: 0.65 });
  const chance = onLabels ? NO_CHANCE : measureChance(engine, points, candidates, new Random(seed));
  const overlapping = overlappingOf(candidates, points, chance, range);
  const dipping = onLabels ? null : dippingOf(engine, candidates, points);
  const contest = { candidates, ranked, chance, overlapping, dipping, classes, onLabels, range, whole };
  const best = choose(contest, method);
  const isOpen = best === whole && method === 'best' && range?.most !== 1 && !onLabels;
  const chosen = (isOpen && backgroundOf(engine, ground)) || best;
  const levels = levelsAround(contest, method, chosen);
  const withGain = (level: Division): Level => ({ ...level, gain: overlapping.find((one) => one === level)?.gain });
  const runnersUp = runnersUpTo(contest, chosen);
  return { levels: levels.map(withGain), suggested: levels.indexOf(chosen), chance, runnersUp };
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
  const used = usedFeatures(features, placing.space);
  const [numeric, nominal] = [used.numeric.length, used.nominal.map((index) => drawn.columns[index])];
  const sample = sampleOf(coordinates, numeric, drawn.weights, random);
  const { distinct, sources } = sample;
  const searched = searchedRows(engine, sample, { coordinates, numeric, nominal, placing });
  const { suggested, chance, runnersUp, ...found } = findLevels(searched, options, context);

  const report = (share: number) => progress({ message: 'Labelling the rows', fraction: 0.8 + 0.2 * share });
  report(0);
  const exact = projected(engine, selectPoints(coordinates, distinct), placing);
  const { index, neighbours } = indexRows(engine, exact, neighbourCount(exact.rows));
  const unsorted = found.levels.map(({ method, separation, gain, classGain, dip, densityDip, labels: bySource }) => {
    const labels = new Int32Array(distinct.length);
    sources.forEach((source, row) => (labels[source] = bySource[row]));
    return {
      method,
      separation,
      ...(gain !== undefined && { gain }),
      ...(classGain !== undefined && { classGain }),
      ...(dip !== undefined && { dip }),
      ...(densityDip !== undefined && { densityDip }),
      labels,
    };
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
    findings: {
      drawnRows: drawn.rowCount,
      judgedRows: sources.length,
      chance,
      runnersUp,
      ...(searched.labelColumns !== undefined && { labelColumns: searched.labelColumns }),
    },
  };
  return { model, training: clusteringOf(model, placed) };
}

/** What an experiment showed, in a sentence or two, and the run to look at. */
import { findAlgorithm } from '../algorithms/registry.ts';
import type { Run } from '../analysis/runs.ts';
import { agreementFigure, listed } from '../comparison/words.ts';
import { RECIPE } from './recipes.ts';
import { grouped } from './settings.ts';
import type { RecipeAgreement, Setting, Stability, SweepDetail, Verdict } from './types.ts';

/** From this adjusted Rand, or this correlation of first components, two results tell the same story. */
const SAME_RESULT = 0.9;
/** Seeds that agree less than this are not finding the same clusters. */
const STEADY = 0.8;
/** Kaufman and Rousseeuw see no substantial structure at or below this silhouette. */
const NO_STRUCTURE = 0.25;
/** Options that change the space, so that figures are not comparable across their values. */
const SPACE_OPTIONS = ['distance', 'scale', RECIPE];

/** The first that every candidate has decides. */
const CRITERIA = [
  { metric: 'adjustedRand', claim: 'matches the class best (adjusted Rand' },
  { metric: 'crossValidatedLogLikelihood', claim: 'predicts held-out rows best (log likelihood' },
  { metric: 'silhouette', claim: 'has the best separated clusters (silhouette' },
];

/** Groups of settings that differ in their recipe alone. The first of each has the first recipe. */
export function recipeGroups(settings: readonly Setting[]): Setting[][] {
  const key = ({ datasetId, algorithm, values }: Setting) =>
    JSON.stringify([datasetId, algorithm, { ...values, [RECIPE]: 0 }]);
  return grouped(settings, key).filter((group) => group.length > 1 && group[0].runIds.length > 0);
}

/** A recipe's name as the end of a sentence. */
function under(name: unknown): string {
  const text = String(name);
  return text === 'none' ? 'with no recipe' : text.startsWith('without ') ? text : `with ${text}`;
}

function nameOf({ algorithm, values }: Setting): string {
  const declared = findAlgorithm(algorithm);
  const parts = Object.entries(values).flatMap(([name, value]) => {
    if (name === 'clusters' && Number(value) > 0) return `${value} clusters`;
    return name === RECIPE ? [] : `${declared?.options[name]?.label.toLowerCase() ?? name} ${value}`;
  });
  const options = parts.length > 0 ? ` with ${listed(parts)}` : '';
  return (declared?.title ?? algorithm) + options + (RECIPE in values ? `, prepared ${under(values[RECIPE])},` : '');
}

function recipeSentence(settings: readonly Setting[], agreement: RecipeAgreement): string[] {
  const others = recipeGroups(settings).flatMap((group) => group.slice(1).filter(({ id }) => id in agreement));
  if (others.length === 0) return [];
  const figureOf = ({ id }: Setting) => agreement[id] ?? NaN;
  const [worst] = others.sort((first, second) => figureOf(first) - figureOf(second));
  const projects = findAlgorithm(worst.algorithm)?.kind === 'projection';
  const [result, measure] = projects ? ['The first component', 'correlation'] : ['The clustering', 'adjusted Rand'];
  const figure = agreementFigure(figureOf(worst));
  if (figureOf(worst) >= SAME_RESULT) {
    return [
      `${result} hardly depends on these choices of preparation: the least ${measure} with the first recipe is ${figure}.`,
    ];
  }
  const harmless = [...new Set(others.map(({ values }) => values[RECIPE]))].filter((name) =>
    others.every((setting) => setting.values[RECIPE] !== name || figureOf(setting) >= SAME_RESULT),
  );
  return [
    `${result} depends on the preparation: it changes most ${under(worst.values[RECIPE])} (${measure} ${figure} with the first recipe).`,
    ...(harmless.length > 0 ? [`It holds ${listed(harmless.map(under))}.`] : []),
  ];
}

/** Only agreement with a class can rank results that were measured in different spaces. */
function comparableWith(first: Setting, metric: string): (setting: Setting) => boolean {
  if (metric === 'adjustedRand') return () => true;
  return ({ algorithm, values }) =>
    algorithm === first.algorithm && SPACE_OPTIONS.every((name) => values[name] === first.values[name]);
}

function recommendation(settings: readonly Setting[], runs: readonly Run[], stability: Stability) {
  const criterion = CRITERIA.find(({ metric }) => settings.some(({ metrics }) => metrics[metric]));
  if (!criterion) return undefined;
  const { metric, claim } = criterion;
  const scored = settings.filter(({ metrics }) => metrics[metric]);
  const rivals = scored.filter(comparableWith(scored[0], metric));
  const steadiness = ({ id }: Setting) => stability[id]?.mean;
  const steady = rivals.filter((setting) => (steadiness(setting) ?? 1) >= STEADY);
  const score = ({ metrics }: Setting) => metrics[metric]?.mean ?? NaN;
  const bestOf = (group: readonly Setting[]) => group.reduce((best, next) => (score(next) > score(best) ? next : best));
  const best = bestOf(steady.length > 0 ? steady : rivals);
  const run = runs.find(
    ({ id, metrics }) => best.runIds.includes(id) && metrics[metric] === best.metrics[metric]?.maximum,
  );
  const among = [
    rivals.length < scored.length && 'measured in the same space as the first',
    score(bestOf(rivals)) > score(best) && 'whose seeds agree',
  ].filter((part) => part !== false);
  const lead = among.length > 0 ? `Of the settings ${among.join(' and ')}, ${nameOf(best)}` : nameOf(best);
  const seeds = steadiness(best);
  const sentences = [
    rivals.length > 1 && `${lead} ${claim} ${score(best).toFixed(2).replace('-', '−')}).`,
    seeds !== undefined &&
      `${rivals.length > 1 ? 'Its' : 'The'} seeds ${seeds >= STEADY ? 'agree' : 'disagree, so treat its clusters with care'} (adjusted Rand ${agreementFigure(seeds)}).`,
    metric === 'silhouette' && rivals.length > 1 && score(best) <= NO_STRUCTURE && 'Even those clusters overlap much.',
  ];
  return { sentences: sentences.filter((sentence) => sentence !== false), runId: run?.id ?? null };
}

function countSentence(settings: readonly Setting[]): string {
  const counts = settings.flatMap(({ count }) => (count ? [count.minimum, count.maximum] : []));
  const [low, high] = [Math.min(...counts), Math.max(...counts)];
  const found = findAlgorithm(settings[0].algorithm)?.kind === 'projection' ? 'components kept' : 'clusters found';
  const range = low === high ? `is ${low} in every run` : `runs from ${low} to ${high}`;
  return `The number of ${found} ${range}, and no figure here can rank the runs.`;
}

/** It speaks of the first dataset that has a result. */
export function verdictOf(sweep: SweepDetail, stability: Stability, recipeAgreement: RecipeAgreement): Verdict {
  const done = sweep.settings.filter(({ runIds }) => runIds.length > 0);
  if (done.length === 0) return { sentences: [], runId: null, recipeAgreement };
  const settings = done.filter(({ datasetId }) => datasetId === done[0].datasetId);
  const recipe = recipeSentence(settings, recipeAgreement);
  const best = recommendation(settings, sweep.runs, stability);
  const sentences = [...recipe, ...(best?.sentences ?? [])];
  if (sentences.length === 0) sentences.push(countSentence(settings));
  if (settings.length < done.length)
    sentences.push(`This is for ${done[0].datasetName}; the charts show every dataset.`);
  return { sentences, runId: best?.runId ?? (recipe.length > 0 ? settings[0].runIds[0] : null), recipeAgreement };
}

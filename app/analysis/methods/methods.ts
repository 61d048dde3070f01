/** A run as the methods paragraph of a paper, with its references. */
import { kmeans } from '../../algorithms/kmeans/index.ts';
import { algorithmNamed } from '../../algorithms/registry.ts';
import { hasLoadings } from '../../algorithms/summary.ts';
import { sum } from '../../data/sum.ts';
import type { Table } from '../../data/table.ts';
import { stepsBeforeReducing } from '../../preparation/recipe.ts';
import { filterRows, type RowFilter } from '../../preparation/row-filter.ts';
import { parseStep } from '../../preparation/steps.ts';
import { counted, grouped } from '../../text.ts';
import { arrangementOf, labelsOf, levelOf, namesOf } from '../arrangement/arrangement.ts';
import { SPLIT_STARTS } from '../arrangement/split.ts';
import { inputsOf } from '../prepare.ts';
import type { AnalysisSettings, ClusterOutcome, Outcome } from '../types.ts';
import { followsWeka, gapWords, labellingWords, methodWords } from './algorithms.ts';
import { searched, searchSentences } from './auto.ts';
import { clauses, inWords, present, sentence, series, type Part } from './prose.ts';
import { PAPERS, shortCitation, type Cite } from './references.ts';

/** Longer lists of columns, rows or clusters are only counted. */
const MOST_LISTED = 12;
const STEP_PAPERS: Partial<Record<string, string>> = {
  'normalise=median-ratio': PAPERS.medianRatio,
  'impute=nearest': PAPERS.nearestRows,
};

/** All that is told of a run. */
export interface Account {
  readonly outcome: Outcome;
  readonly settings: AnalysisSettings;
  /** The table that the settings describe, and what the user calls it and any test table. */
  readonly table: Table;
  readonly tableName: string;
  readonly testName?: string;
  readonly version: string;
  /** Where a model that was only applied came from, such as "the model file a.json". */
  readonly source?: string;
}

export interface Methods {
  readonly paragraph: string;
  readonly references: readonly string[];
}

function filterWords({ where = [], exclude = [], onlyRows, excludeRows, origin }: RowFilter = {}): string {
  const numbered = (list: string) => {
    const ranges = list.split(',').map((range) => range.trim().replace('-', '–'));
    if (ranges.length > MOST_LISTED) return 'rows chosen by hand';
    return `${/^\d+$/.test(list) ? 'row' : 'rows'} ${series(ranges)}`;
  };
  const kept = [
    onlyRows && (origin ? `rows chosen from an earlier analysis (${origin.description})` : numbered(onlyRows)),
    where.length > 0 && `rows with ${series(where)}`,
  ];
  const barred = [exclude.length > 0 && `rows with ${series(exclude, 'or')}`, excludeRows && numbered(excludeRows)];
  return series([
    present(kept).length > 0 && `keeping only ${present(kept).join(', and of those only ')}`,
    present(barred).length > 0 && `leaving out ${series(barred)}`,
  ]);
}

function dataSentences({ outcome, settings, table, tableName, source, testName }: Account): Part[] {
  const names = inputsOf(outcome.model).map(({ name }) => name);
  const columns = counted(names.length, 'column') + (names.length <= MOST_LISTED ? ` (${series(names)})` : '');
  if (source && outcome.subject === 'testTable') {
    return [
      `${source}, fitted earlier on ${columns}, was applied to the ${counted(outcome.rowCount, 'row')} of ${testName}`,
    ];
  }
  const used = outcome.subject === 'table' ? outcome.rowCount : filterRows(table, settings.rows).rows?.length;
  const all = `the ${counted(table.rowCount, 'row')} of ${tableName}`;
  const some = used !== undefined && used < table.rowCount;
  const rows = some ? `${grouped(used)} of ${all}, ${filterWords(settings.rows)}` : all;
  if (source) return [`${source}, fitted earlier on ${columns}, was applied to ${rows}`];
  const { evaluation } = settings;
  return [
    `the analysis used ${columns} and ${rows}`,
    evaluation.mode === 'split' &&
      `the model was fitted on a random ${evaluation.percent}% of these rows (seed ${evaluation.seed}), and judged on the rest`,
  ];
}

function recipeSentence({ outcome, source }: Account, cite: Cite): Part {
  const { recipe, features } = outcome.model;
  if (!recipe?.steps.length) return undefined;
  const firstReducing = stepsBeforeReducing(recipe);
  const phrases = recipe.steps.map(({ text, columns }, index) => {
    const { step, value, list } = parseStep(text);
    const asked = step.takes === 'count' ? String(Math.min(Number(value), columns.length)) : value;
    const made =
      step.name === 'components' &&
      !recipe.steps.slice(index + 1).some((later) => parseStep(later.text).step.takes === 'count');
    const words = made
      ? `the columns were replaced by their ${counted(features.filter(({ name }) => /^PC\d+$/.test(name)).length, 'leading principal component')}`
      : step.describe(asked);
    const named = index <= firstReducing && columns.length <= MOST_LISTED;
    const where = named
      ? series(Array.from(columns, (at) => recipe.inputs[at].name))
      : counted(columns.length, 'column');
    const paper = STEP_PAPERS[step.name] && cite(STEP_PAPERS[step.name] as string);
    const limited = list !== undefined && (index > firstReducing || columns.length < recipe.inputs.length);
    return `${limited ? `in ${where}, ` : ''}${words}${paper && !words.includes(paper) ? ` (${paper})` : ''}`;
  });
  if (phrases.length === 1 && !source) return `first, ${phrases[0]}`;
  const steps = phrases.length === 1 ? 'one step' : `${inWords(phrases.length)} steps`;
  const learned = source ? ", as learned from the model's training rows" : '';
  return `the data were prepared in ${steps}${learned}: ${phrases.length === 1 ? phrases[0] : clauses(phrases)}`;
}

function arrangementSentences(outcome: ClusterOutcome, cite: Cite): Part[] {
  const { level, steps = [], labels = [] } = arrangementOf(outcome.model) ?? {};
  const changes = steps.map((step) =>
    step.type === 'merge' ? `${inWords(step.clusters.length)} clusters were merged` : 'one cluster was split in two',
  );
  return [
    level !== undefined &&
      `this ${outcome.summary.merges ? 'cut of the tree' : 'level, one of those that the method offered,'} was chosen by hand`,
    steps.length > 0 &&
      `afterwards, by the analyst's choice, ${changes.join(', then ')}, which left ${counted(labels.length, 'cluster')}`,
    steps.some(({ type }) => type === 'split') &&
      `splitting used k-means (${cite(kmeans.paper.citation)}) on the cluster's rows, with Euclidean distance on the ` +
        `columns as they were fitted, keeping the best of ${SPLIT_STARTS} k-means++ starts (${cite(PAPERS.kmeansPlusPlus)})`,
  ];
}

function sizeSentences(outcome: ClusterOutcome, areNew: boolean): Part[] {
  const { sizes, rowCount, model } = outcome;
  const noise = rowCount - sum(sizes);
  const named = labelsOf(outcome).some(({ name }) => name !== null) && sizes.length <= MOST_LISTED;
  const sized = series(namesOf(outcome).map((name, cluster) => `“${name}” (n = ${grouped(sizes[cluster])})`));
  return [
    areNew && labellingWords(model),
    named && `${areNew ? 'the new rows fall into' : 'the clusters are'} ${sized}`,
    noise > 0 && `the method left ${counted(noise, areNew ? 'new row' : 'row')} in no cluster`,
  ];
}

function fitSentences({ outcome, source }: Account, cite: Cite): Part[] {
  const { model } = outcome;
  const count = outcome.kind === 'clusterer' ? levelOf(outcome) : outcome.summary.componentCount;
  const { by, settings } = methodWords(algorithmNamed(model.algorithm), model, count, cite);
  const gaps = sum(model.features.map(({ missing }) => missing));
  const filled = gaps > 0 && gapWords(model);
  const rows = source ? "the model's training rows" : 'the rows';
  const made =
    outcome.kind === 'clusterer'
      ? `${rows} were grouped into ${counted(count, 'cluster')}`
      : hasLoadings(outcome.summary)
        ? `the columns were reduced to ${counted(count, 'component')}`
        : `${rows} were mapped to ${inWords(count)} dimensions`;
  return [
    filled && `missing cells (n = ${grouped(gaps)}${source ? ' in the training rows' : ''}) were ${filled}`,
    `${made} by ${by}`,
    settings,
    ...(searched(model) ? searchSentences(model, cite) : []),
  ];
}

export function methodsOf(account: Account): Methods {
  const { outcome, settings, source, testName, version } = account;
  const { model } = outcome;
  const { evaluation } = settings;
  const cited = new Set<string>();
  const cite: Cite = (citation) => (cited.add(citation), shortCitation(citation));
  const weka = followsWeka(algorithmNamed(model.algorithm), model.options);
  const parts = [
    ...dataSentences(account),
    recipeSentence(account, cite),
    ...fitSentences(account, cite),
    evaluation.mode === 'cross-validation' &&
      `the log-likelihood was estimated by ${evaluation.folds}-fold cross-validation (seed ${evaluation.seed})`,
    ...(outcome.kind === 'clusterer' ? arrangementSentences(outcome, cite) : []),
    !source &&
      outcome.subject === 'testTable' &&
      `the model was then applied to the ${counted(outcome.rowCount, 'row')} of ${testName}`,
    ...(outcome.kind === 'clusterer' ? sizeSentences(outcome, Boolean(source) || outcome.subject === 'testTable') : []),
    `the analysis was run in Pukeko ${version}${weka ? `, whose implementation of the method follows that of Weka 3.6.14 (${cite(PAPERS.weka)})` : ''}`,
  ];
  const references = [...cited].sort((one, other) => (shortCitation(one) < shortCitation(other) ? -1 : 1));
  return { paragraph: present(parts).map(sentence).join(' '), references };
}

export function methodsText({ paragraph, references }: Methods): string {
  return references.length > 0 ? [paragraph, '', 'References', ...references].join('\n') : paragraph;
}

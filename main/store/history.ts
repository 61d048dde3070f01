/** Searching, sorting and paging the runs. */
import { algorithms } from '../../app/algorithms/registry.ts';
import type { Run, RunPage, RunQuery } from '../../app/api.ts';
import { DATASET_NAME, findRunRow, toRun } from './runs.ts';
import type { Store } from './store.ts';
import { getSweep } from './sweeps.ts';

const PAGE_SIZE = 100;
const SEARCHED_TEXT = `name || ' ' || note || ' ' || algorithm || ' ' || coalesce(reason, '') || ' ' || ${DATASET_NAME}`;

interface Clause {
  readonly sql: string;
  readonly values: readonly (string | number)[];
}

/** A GLOB pattern that finds the word in any case. LIKE would fold only the letters of ASCII. */
function patternOf(word: string): string {
  const letters = [...word].map((letter) => {
    const cases = new Set(
      [letter, letter.toLowerCase(), letter.toUpperCase()].filter((each) => [...each].length === 1),
    );
    return cases.size > 1 || '*?['.includes(letter) ? `[${[...cases].join('')}]` : letter;
  });
  return `*${letters.join('')}*`;
}

function wordClause(word: string): Clause {
  const titled = algorithms.filter(({ title }) => title.toLowerCase().includes(word.toLowerCase()));
  return {
    sql: `(id = ? OR algorithm IN (SELECT value FROM json_each(?)) OR ${SEARCHED_TEXT} GLOB ?)`,
    values: [Number(/^#?(\d+)$/.exec(word)?.[1] ?? 0), JSON.stringify(titled.map(({ name }) => name)), patternOf(word)],
  };
}

function filterOf(query: RunQuery): Clause {
  const clauses: Clause[] = [{ sql: 'deletedAt IS NULL', values: [] }];
  for (const field of ['datasetId', 'sweepId', 'algorithm', 'status', 'starred'] as const) {
    const value = query[field];
    if (value !== undefined)
      clauses.push({ sql: `${field} = ?`, values: [typeof value === 'string' ? value : +value] });
  }
  clauses.push(...(query.search?.match(/\S+/g) ?? []).map(wordClause));
  return { sql: clauses.map(({ sql }) => sql).join(' AND '), values: clauses.flatMap(({ values }) => values) };
}

/** The schema of the query lets only a field's name, or a word, through to here. */
function orderOf({ sort = 'createdAt', ascending }: RunQuery): string {
  const special: Partial<Record<string, string>> = {
    name: "coalesce(nullif(name, ''), algorithm)",
    datasetName: DATASET_NAME,
  };
  const key = sort.startsWith('metric:') ? `metrics ->> '$.${sort.slice('metric:'.length)}'` : (special[sort] ?? sort);
  const direction = ascending ? 'ASC' : 'DESC';
  return `${key} COLLATE NOCASE ${direction} NULLS LAST, id ${direction}`;
}

export function runsWithIds(store: Store, ids: readonly number[]): Run[] {
  return ids.flatMap((id) => findRunRow(store, id) ?? []).map(toRun);
}

interface Line {
  readonly id: number;
  /** The sweep that it may be folded into. */
  readonly fold: number | null;
}

/** The newest first, unless the query says otherwise. */
export function listRuns(store: Store, query: RunQuery): RunPage {
  const { offset = 0, limit = PAGE_SIZE, folded } = query;
  const { sql, values } = filterOf(query);
  const fold = folded ? "iif(starred OR name != '' OR note != '', NULL, sweepId)" : 'NULL';
  const seen = new Set<number>();
  const matching = store.database
    .prepare<unknown[], Line>(`SELECT id, ${fold} AS fold FROM all_runs AS run WHERE ${sql} ORDER BY ${orderOf(query)}`)
    .all(...values);
  const lines = matching.filter((line) => line.fold === null || seen.size < seen.add(line.fold).size);
  const page = lines.slice(offset, offset + limit);
  const runs = runsWithIds(
    store,
    page.map(({ id }) => id),
  );
  if (!folded) return { total: lines.length, runs };
  const folds = page.flatMap((line) => (line.fold === null ? [] : [[line.id, getSweep(store, line.fold)] as const]));
  return { total: lines.length, runs, runCount: matching.length, folds: Object.fromEntries(folds) };
}

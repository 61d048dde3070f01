import type { Declaration } from '../../app/algorithms/algorithm.ts';
import { dataAdvice } from '../../app/algorithms/data-advice.ts';
import type { OptionValue } from '../../app/algorithms/options.ts';
import { algorithmNamed } from '../../app/algorithms/registry.ts';
import { clustererOf } from '../../app/analysis/arrangement/clusterer.ts';
import type { ClusterEdit } from '../../app/analysis/arrangement/edits.ts';
import { parseEdit } from '../../app/analysis/arrangement/text.ts';
import { fitModel } from '../../app/analysis/fit.ts';
import { inputsOf } from '../../app/analysis/prepare.ts';
import type { ClusterOutcome } from '../../app/analysis/types.ts';
import { spreadAssignments } from '../../app/data/rows.ts';
import type { Table } from '../../app/data/table.ts';
import { UsageError } from '../../app/errors.ts';
import { didYouMean } from '../../app/wording.ts';
import { availableBytes } from '../memory.ts';
import { withEngine } from './engine.ts';
import { arranged, handOver, judgedLater } from './handing-over.ts';
import { clusterModel, projectionModel, rolesByName } from './models.ts';
import { asTable } from './tables.ts';
import type { ClusterModel, CommonOptions, Data, Fitted, FittedProjection } from './types.ts';

const COMMON_OPTIONS = [
  'class',
  'ignore',
  'only',
  'where',
  'exclude',
  'onlyRows',
  'excludeRows',
  'prepare',
  'onProgress',
];

function camelCase(name: string): string {
  return name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}

/** The algorithm's own options by long name, and the tables of those that stand for files. */
function ownOptions(algorithm: Declaration, given: CommonOptions) {
  const usable = Object.keys(algorithm.options).filter((name) => algorithm.options[name].type !== 'output-file');
  const longNames = new Map(usable.map((name) => [camelCase(name), name]));
  const options: Record<string, OptionValue> = {};
  const inputs: Record<string, Table> = {};
  for (const [key, value] of Object.entries(given) as [string, unknown][]) {
    if (COMMON_OPTIONS.includes(key) || value === undefined) continue;
    const name = longNames.get(key);
    if (name === undefined) {
      const known = [...longNames.keys(), ...COMMON_OPTIONS];
      throw new UsageError(
        `${algorithm.name} has no option "${key}".${didYouMean(key, known)} It has ${known.join(', ')}.`,
      );
    }
    if (algorithm.options[name].type === 'input-file') inputs[name] = asTable(value as Data);
    options[name] = inputs[name]?.name ?? (value as OptionValue);
  }
  return { options, inputs };
}

export function fit(name: string, data: Data, given: CommonOptions): Fitted<ClusterModel> | FittedProjection {
  const algorithm = algorithmNamed(name);
  const table = asTable(data);
  const { options, inputs } = ownOptions(algorithm, given);
  const list = (texts: readonly string[] = []) => [texts].flat();
  const settings = {
    algorithm: name,
    options,
    roles: rolesByName(table, given),
    evaluation: { mode: 'training' },
    prepare: given.prepare && list(given.prepare),
    rows: {
      where: list(given.where),
      exclude: list(given.exclude),
      onlyRows: given.onlyRows,
      excludeRows: given.excludeRows,
    },
  } as const;
  const input = { settings, table, inputs };
  return withEngine((engine) => {
    const context = { engine, progress: given.onProgress ?? (() => undefined), availableBytes: availableBytes() };
    const made = fitModel(input, context);
    const { model, fitted, training, kept, warnings, advice = [], remarks = [] } = made;
    const analysed = { fitted, subject: table, inputs: inputsOf(model), rows: kept, excludable: false };
    const doubts = [...dataAdvice(algorithm, model, analysed), ...advice].map(({ message }) => message);
    const origin = { warnings: [...warnings, ...remarks, ...doubts], class: given.class };
    const judged = judgedLater(made, input);
    if (algorithm.kind === 'projection')
      return { ...projectionModel(algorithm, model, origin), ...handOver(input, judged) };
    const clustering = training ?? algorithm.apply(model, fitted, engine);
    const inPlace = (clusters: Int32Array) => spreadAssignments(clusters, kept, table.rowCount);
    const levels = clustering.levels?.map((level) => ({ ...level, assignments: inPlace(level.assignments) }));
    const after = (edits: readonly ClusterEdit[], shown?: ClusterOutcome): Fitted<ClusterModel> => ({
      ...clusterModel(shown ? clustererOf(shown.model) : algorithm, shown?.model ?? model, origin),
      ...handOver(input, () => shown ?? judged()),
      assignments: inPlace((shown?.clustering ?? clustering).assignments),
      ...(levels && { levels }),
      arrange(changes) {
        const all = [...edits, ...list(changes).map(parseEdit)];
        return after(all, arranged(judged() as ClusterOutcome, input, all));
      },
    });
    return after([]);
  });
}

import type { Declaration } from '../../app/algorithms/algorithm.ts';
import { dataAdvice } from '../../app/algorithms/data-advice.ts';
import type { OptionValue } from '../../app/algorithms/options.ts';
import { algorithmNamed } from '../../app/algorithms/registry.ts';
import { fitModel } from '../../app/analysis/fit.ts';
import { inputsOf } from '../../app/analysis/prepare.ts';
import { spreadAssignments } from '../../app/data/rows.ts';
import type { Table } from '../../app/data/table.ts';
import { UsageError } from '../../app/errors.ts';
import { didYouMean } from '../../app/wording.ts';
import { availableBytes } from '../memory.ts';
import { withEngine } from './engine.ts';
import { clusterModel, projectionModel, rolesByName } from './models.ts';
import { asTable } from './tables.ts';
import type { ClusterModel, CommonOptions, Data, Fitted, ProjectionModel } from './types.ts';

const COMMON_OPTIONS = ['class', 'ignore', 'only', 'where', 'exclude', 'prepare', 'onProgress'];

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

export function fit(name: string, data: Data, given: CommonOptions): Fitted<ClusterModel> | ProjectionModel {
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
    rows: { where: list(given.where), exclude: list(given.exclude) },
  } as const;
  return withEngine((engine) => {
    const context = { engine, progress: given.onProgress ?? (() => undefined), availableBytes: availableBytes() };
    const { model, fitted, training, kept, warnings, advice = [] } = fitModel({ settings, table, inputs }, context);
    const analysed = { fitted, subject: table, inputs: inputsOf(model), rows: kept, excludable: false };
    const doubts = [...dataAdvice(algorithm, model, analysed), ...advice].map(({ message }) => message);
    const origin = { warnings: [...warnings, ...doubts], class: given.class };
    if (algorithm.kind === 'projection') return projectionModel(algorithm, model, origin);
    const { assignments, levels } = training ?? algorithm.apply(model, fitted, engine);
    const inPlace = (clusters: Int32Array) => spreadAssignments(clusters, kept, table.rowCount);
    return {
      ...clusterModel(algorithm, model, origin),
      assignments: inPlace(assignments),
      ...(levels && { levels: levels.map((level) => ({ ...level, assignments: inPlace(level.assignments) })) }),
    };
  });
}

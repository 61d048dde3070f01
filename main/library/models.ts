/** Gives a plain model the methods that the library's users call. */
import type { Algorithm, AnyProjection, Clusterer, Model } from '../../app/algorithms/algorithm.ts';
import { hasLoadings } from '../../app/algorithms/summary.ts';
import { analyse } from '../../app/analysis/analyse.ts';
import { namesOf } from '../../app/analysis/arrangement/arrangement.ts';
import { algorithmOf } from '../../app/analysis/arrangement/clusterer.ts';
import { encodeModel } from '../../app/analysis/model-file.ts';
import { modelReport } from '../../app/analysis/model-report.ts';
import { inputsOf, neededColumns, prepareTable, recipeOf } from '../../app/analysis/prepare.ts';
import { clusteredTable, membershipColumns, projectedTable } from '../../app/analysis/result-table.ts';
import { chosenRoles } from '../../app/analysis/roles.ts';
import type { ClusterOutcome, ColumnRoles } from '../../app/analysis/types.ts';
import type { Matrix, Table } from '../../app/data/table.ts';
import { UsageError } from '../../app/errors.ts';
import { definedMetrics } from '../../app/evaluation/evaluate.ts';
import type { ClustersExplanation, ComponentsExplanation } from '../../app/explanation/types.ts';
import type { Engine } from '../../app/kernels/engine.ts';
import { didYouMean } from '../../app/wording.ts';
import { writeModelFile } from '../files/models.ts';
import { withEngine } from './engine.ts';
import { explainModel } from './explain.ts';
import { asTable } from './tables.ts';
import type { ClusterModel, CommonOptions, Data, DensityModel, ProjectionModel } from './types.ts';

/** What a fit knows and a model file does not. */
interface Origin {
  readonly warnings?: readonly string[];
  readonly class?: string;
}

export function rolesByName(table: Table, options: CommonOptions): ColumnRoles {
  const names = table.columns.map(({ name }) => name);
  const indexOf = (name: string) => {
    if (names.includes(name)) return names.indexOf(name);
    throw new UsageError(`"${table.name}" has no column "${name}".${didYouMean(String(name), names)}`);
  };
  const classColumn = options.class === undefined ? null : indexOf(options.class);
  const indices = (listed: readonly string[] = []) => [listed].flat().map(indexOf);
  return chosenRoles(table, {
    classColumn,
    only: options.only && indices(options.only),
    ignored: indices(options.ignore),
  });
}

function tableFor(model: Model, data: Data): Table {
  return asTable(
    data,
    neededColumns(model).map(({ name }) => name),
  );
}

function onPrepared<Result>(model: Model, data: Data, work: (table: Table, engine: Engine) => Result): Result {
  return withEngine((engine) => work(prepareTable(model, tableFor(model, data), engine).table, engine));
}

function rowsOf({ rows, columns, values }: Matrix): number[][] {
  return Array.from({ length: rows }, (_, row) => Array.from(values.subarray(row * columns, (row + 1) * columns)));
}

function commonPart(algorithm: Algorithm, model: Model, { warnings = [] }: Origin) {
  const { metrics, advice } = algorithm.summarise(model);
  return {
    algorithm: model.algorithm,
    options: model.options,
    columns: inputsOf(model).map(({ name }) => name),
    recipe: recipeOf(model),
    metrics: definedMetrics(metrics),
    warnings: [...warnings, ...advice.map(({ message }) => message)],
    report: () => modelReport(algorithm, model),
    save: (path: string) => writeModelFile(path, model),
    serialise: () => encodeModel(model),
  };
}

function densityPart(algorithm: Clusterer, model: Model): Omit<DensityModel, keyof ClusterModel> | undefined {
  const { priors } = algorithm.summarise(model);
  const logJointDensities = algorithm.logJointDensities?.bind(algorithm);
  if (!priors || !logJointDensities) return undefined;
  const joint = (data: Data) => onPrepared(model, data, (table, engine) => logJointDensities(model, table, engine));
  return {
    priors,
    logDensity: (data) =>
      onPrepared(
        model,
        data,
        (table, engine) => algorithm.apply(model, table, engine).logDensity ?? new Float64Array(),
      ),
    clusterLogDensities: (data) =>
      rowsOf(joint(data)).map((row) =>
        row.map((value, cluster) => (priors[cluster] > 0 ? value - Math.log(priors[cluster]) : -Infinity)),
      ),
    probabilities(data) {
      const columns = membershipColumns(joint(data));
      return Array.from(columns[0], (_, row) => columns.map((column) => column[row]));
    },
  };
}

export function clusterModel(algorithm: Clusterer, model: Model, origin: Origin): ClusterModel {
  const details = algorithm.summarise(model);
  const density = densityPart(algorithm, model);
  const cell = (value: number, index: number) =>
    Number.isNaN(value) ? null : (inputsOf(model)[index].labels[value] ?? value);
  const apply = (data: Data) =>
    withEngine((engine) => {
      const { table, warnings } = prepareTable(model, tableFor(model, data), engine);
      return { ...algorithm.apply(model, table, engine), warnings };
    });
  return {
    ...commonPart(algorithm, model, origin),
    ...density,
    kind: 'clusterer',
    clusterCount: details.clusterCount,
    clusterNames: namesOf({ model, summary: details }),
    centres: (model.recipe?.centres ?? details.centres).map((centre) => Array.from(centre, cell)),
    details,
    apply,
    evaluate(data, options = {}) {
      const table = tableFor(model, data);
      const fittedClass = table.columns.find(({ name }) => name === origin.class)?.name;
      const roles = rolesByName(table, { class: options.class ?? fittedClass });
      const settings = { algorithm: model.algorithm, options: {}, roles, evaluation: { mode: 'training' } } as const;
      const outcome = withEngine((engine) =>
        analyse({ settings, table, model }, { engine, progress: () => undefined }),
      );
      const { metrics, sizes, warnings, report } = outcome as ClusterOutcome;
      return { metrics, sizes, warnings, report };
    },
    transform(data) {
      const table = tableFor(model, data);
      const clustering = apply(table);
      return withEngine((engine) => clusteredTable(algorithm, { model, summary: details, clustering }, table, engine));
    },
    explain: (data, options) => explainModel(model, tableFor(model, data), options) as ClustersExplanation,
    hasDensity(): this is DensityModel {
      return density !== undefined;
    },
  };
}

export function projectionModel(algorithm: AnyProjection, model: Model, origin: Origin): ProjectionModel {
  const summary = algorithm.summarise(model);
  const { componentCount, componentNames } = summary;
  const none = { eigenvalues: new Float64Array(0), inputs: [], loadings: new Float64Array(0) };
  const { eigenvalues, inputs, loadings } = hasLoadings(summary) ? summary : none;
  return {
    ...commonPart(algorithm, model, origin),
    kind: 'projection',
    explain: (data, options) => explainModel(model, tableFor(model, data), options) as ComponentsExplanation,
    componentCount,
    componentNames,
    eigenvalues: eigenvalues.slice(),
    inputs,
    loadings: Array.from({ length: inputs.length > 0 ? componentCount : 0 }, (_, index) =>
      loadings.slice(index * inputs.length, (index + 1) * inputs.length),
    ),
    scores: (data) => rowsOf(onPrepared(model, data, (table, engine) => algorithm.scores(model, table, engine))),
    transform: (data) =>
      withEngine((engine) =>
        projectedTable(algorithm, { model, summary }, tableFor(model, data), engine, origin.class ?? null),
      ),
  };
}

export function openModel(model: Model): ClusterModel | ProjectionModel {
  const algorithm = algorithmOf(model);
  return algorithm.kind === 'clusterer' ? clusterModel(algorithm, model, {}) : projectionModel(algorithm, model, {});
}

/** A model as versioned JSON. No number is rounded. */
import { z } from 'zod';
import type { Model } from '../algorithms/algorithm.ts';
import { modelFields } from '../algorithms/model-schema.ts';
import { optionProblems } from '../algorithms/options.ts';
import { findAlgorithm } from '../algorithms/registry.ts';
import { PukekoError, UsageError } from '../errors.ts';
import { recipeSchema } from '../preparation/recipe-schema.ts';
import { arrangementOf, arrangementSchema } from './arrangement/arrangement.ts';
import { upgradeModel } from './upgrade.ts';

const FORMAT = 'pukeko-model';
/** Version 2 may hold a recipe and an arrangement, which a reader of version 1 would pass over and so give wrong answers. */
const VERSION = 2;
/** The numbers that JSON cannot spell. They are written as text. */
const SPECIAL_NUMBERS = ['NaN', 'Infinity', '-Infinity', '-0'] as const;

const header = z.object({ format: z.literal(FORMAT), version: z.int().positive() });
const body = z.object({ checksum: z.string(), model: z.looseObject({ algorithm: z.string() }) });
const floatCells = z.array(z.union([z.number(), z.enum(SPECIAL_NUMBERS)]));
const integerCells = z.array(z.int32());

function pack(_key: string, value: unknown): unknown {
  if (value instanceof Int32Array) return { $int32: Array.from(value) };
  if (!(value instanceof Float64Array)) return value;
  return {
    $float64: Array.from(value, (cell) => (Object.is(cell, -0) ? '-0' : Number.isFinite(cell) ? cell : String(cell))),
  };
}

function unpack(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(unpack);
  if (typeof value !== 'object' || value === null) return value;
  if ('$float64' in value) return Float64Array.from(floatCells.parse(value.$float64), Number);
  if ('$int32' in value) return Int32Array.from(integerCells.parse(value.$int32));
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, unpack(field)]));
}

/** FNV-1a of the model's compact JSON. It catches the changed digit that no schema can. */
function checksumOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

export function encodeModel(model: Model): string {
  try {
    const text = JSON.stringify(model, pack);
    return `{"format":"${FORMAT}","version":${VERSION},"checksum":"${checksumOf(text)}","model":${text}}\n`;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new PukekoError('This model is too large for a model file. Keep the run in the workspace instead.');
  }
}

function damaged(fileName: string, how: string): PukekoError {
  return new PukekoError(`The model file ${fileName} is damaged: ${how}. Use another copy, or fit and save it again.`);
}

function foreign(text: string, fileName: string): PukekoError {
  const serialisedJava = text.slice(0, 8).includes('\0\x05sr');
  return new PukekoError(
    serialisedJava
      ? `${fileName} is a Weka model, which only Weka can open. Fit it again in Pukeko with the same options and seed.`
      : `${fileName} is not a Pukeko model file. Choose a file that Pukeko saved as a model.`,
  );
}

function newer(fileName: string, what: string): PukekoError {
  return new PukekoError(`${fileName} was saved by a newer version of Pukeko (${what}). Update Pukeko to open it.`);
}

/** The model as JSON values, once the file around it has been checked. */
function openEnvelope(text: string, fileName: string): { packed: { algorithm: string }; version: number } {
  let file: unknown;
  try {
    file = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    throw text.includes(FORMAT) ? damaged(fileName, 'it is cut short or is not valid JSON') : foreign(text, fileName);
  }
  const version = header.safeParse(file).data?.version;
  if (version === undefined) throw foreign(text, fileName);
  if (version > VERSION) throw newer(fileName, `model format ${version}; this one reads up to ${VERSION}`);
  if (!body.safeParse(file).success) throw damaged(fileName, 'it holds no model');
  // Not the parsed copy, whose keys are in another order.
  const { checksum, model } = file as z.infer<typeof body>;
  if (checksum !== checksumOf(JSON.stringify(model))) throw damaged(fileName, 'it has changed since it was saved');
  return { packed: model, version };
}

export function decodeModel(text: string, fileName: string): Model {
  const { packed, version } = openEnvelope(text, fileName);
  const algorithm = findAlgorithm(packed.algorithm);
  if (!algorithm) throw newer(fileName, `it uses the algorithm "${packed.algorithm}"`);
  try {
    const stored = unpack(packed) as Model;
    z.object(modelFields).parse(stored);
    const model = version < VERSION ? upgradeModel(stored) : stored;
    algorithm.modelSchema.parse(model);
    z.object({ recipe: recipeSchema(model.features).optional() }).parse(model);
    if (arrangementOf(model) !== undefined) {
      const clusterCount = algorithm.kind === 'clusterer' ? algorithm.summarise(model).clusterCount : NaN;
      z.object({ arrangement: arrangementSchema(clusterCount, model.features.length) }).parse(model);
    }
    const absent = Object.keys(algorithm.options).filter((name) => !(name in model.options));
    const [wrong] = [...absent, ...Object.keys(optionProblems(algorithm, model.options))];
    if (wrong) throw damaged(fileName, `its option "${wrong}" is missing or not valid`);
    return model;
  } catch (error) {
    if (error instanceof UsageError) throw newer(fileName, 'its recipe has a step that this one lacks');
    if (!(error instanceof z.ZodError)) throw error;
    const [{ path, message }] = error.issues;
    throw damaged(fileName, path.length > 0 ? `${path.join('.')} is not valid (${message})` : message);
  }
}

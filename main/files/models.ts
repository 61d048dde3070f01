import { readFileSync, statSync } from 'node:fs';
import type { Model } from '../../app/algorithms/algorithm.ts';
import { decodeModel, encodeModel } from '../../app/analysis/model-file.ts';
import { PukekoError } from '../../app/errors.ts';
import { writeFileAtomically } from './atomic.ts';
import { explained } from './system.ts';

/** The longest text that V8 can hold, and so the largest model file that can have been written. */
const MOST_BYTES = 2 ** 29 - 24;

/** `name` stands for the path in messages, where that is a temporary copy. */
export function readModelFile(path: string, name = path): Model {
  const text = explained('read', name, () => {
    if (statSync(path).size > MOST_BYTES) throw new PukekoError(`${name} is too large to be a Pukeko model file.`);
    return readFileSync(path, 'utf8');
  });
  return decodeModel(text, name);
}

export function writeModelFile(path: string, model: Model): void {
  writeFileAtomically(path, [Buffer.from(encodeModel(model))]);
}

/** Edits as the words that `--arrange` takes. */
import { UsageError } from '../../errors.ts';
import { stepText } from './arrangement.ts';
import { clusterEdit, type ClusterEdit, type StoredEdit } from './edits.ts';

export const EDIT_USAGE = 'level=K, merge=A,B, split=A, name=A:TEXT or colour=A:N';

export function parseEdit(text: string): ClusterEdit {
  const [, verb, numbers = '', rest] = /^(\w+)=(\d+(?:,\d+)*)(?::(.*))?$/s.exec(text) ?? [];
  const [cluster, bare] = [Number(numbers), rest === undefined];
  const readings = new Map<string, unknown>([
    ['level', bare && { type: 'level', clusterCount: cluster }],
    ['merge', bare && { type: 'merge', clusters: numbers.split(',').map(Number) }],
    ['split', bare && { type: 'split', cluster }],
    ['name', { type: 'rename', cluster, name: rest }],
    ['colour', { type: 'recolour', cluster, colour: Number(rest || NaN) }],
  ]);
  const edit = clusterEdit.safeParse(readings.get(verb)).data;
  if (edit) return edit;
  throw new UsageError(`--arrange takes ${EDIT_USAGE}, with clusters counted from 0, not "${text}".`);
}

/** The words that make these edits again, from the last reset on. */
export function editTexts(edits: readonly StoredEdit[]): string[] {
  return edits.reduce<string[]>((texts, edit) => {
    if (edit.type === 'reset') return [];
    if (edit.type === 'level') return [...texts, `level=${edit.clusterCount}`];
    if (edit.type === 'rename') return [...texts, `name=${edit.cluster}:${edit.name}`];
    return [...texts, edit.type === 'recolour' ? `colour=${edit.cluster}:${edit.colour}` : stepText(edit)];
  }, []);
}

/** The benchmark's table, as docs/performance.md shows it. */
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

const DOCUMENT = 'docs/performance.md';
const TITLES = ['Row', 'Job and input', 'Pukeko', 'Peer', 'Speed', "Result (ours / the peer's)"];

export const digits = (value, count = 3) => String(Number(value.toPrecision(count)));
export const seconds = (value) => `${digits(value, value < 10 ? 2 : 3)} s`;

const line = (cells) => `| ${cells.join(' | ')} |`;

export const HEADING = [TITLES, TITLES.map(() => '---')].map(line).join('\n');

export function rowLine({ name, measure }, { pukeko, peer = '', ratio, result = '' }) {
  return line([name, measure, pukeko, peer, ratio ? `${digits(ratio, 2)}×` : '', result]);
}

/** Replaces the row of that name in the document, if it has one. */
export async function record(name, text) {
  const lines = readFileSync(DOCUMENT, 'utf8').split('\n');
  const updated = lines.map((old) => (old.split('|')[1]?.trim() === name ? text : old)).join('\n');
  writeFileSync(DOCUMENT, await format(updated, { ...(await resolveConfig(DOCUMENT)), filepath: DOCUMENT }));
}

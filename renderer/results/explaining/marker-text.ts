/** The words and numbers of markers, rules and stability, for the window and its report alike. */
import type { Distributions, Marker, Rule, ClusterStability } from '../../../app/api.ts';
import { formatDate } from '../../charts/axis.ts';
import { formatNumber, formatPercent, NO_VALUE, plural } from '../../ui/index.ts';

const DAY = 86_400_000;
const VERDICTS = { stable: 'Stable', doubtful: 'Doubtful', unstable: 'Unstable' };

export const markerName = ({ column, label }: Marker) => (label === undefined ? column : `${column} = ${label}`);

/** Never 0% or 100% for a share that is not. */
export function shareText(share: number): string {
  if (share > 0 && share < 0.01) return '<1%';
  return share < 1 && share > 0.99 ? '>99%' : formatPercent(share);
}

export function valueText({ kind }: Pick<Distributions, 'kind'>, value: number): string {
  if (!Number.isFinite(value)) return NO_VALUE;
  if (kind === 'date') return formatDate(DAY * Math.floor(value / DAY));
  // With four digits, a year has no comma.
  return kind === 'share' ? shareText(value) : formatNumber(value, Math.abs(value) < 1000 ? 3 : 4);
}

export function ruleFigures({ precision, recall }: Rule): string {
  return `${shareText(precision)} of the rows that meet it are in this cluster, and ${shareText(recall)} of the cluster meets it.`;
}

/** Rounded down, so that 0.749 does not read as the 0.75 from which a cluster is stable. */
export function stabilityText({ means, verdicts }: ClusterStability, cluster: number): string {
  const [mean, verdict] = [means[cluster], verdicts[cluster]];
  return mean === null || !verdict
    ? NO_VALUE
    : `${VERDICTS[verdict]} ${(Math.floor(100 * mean + 1e-9) / 100).toFixed(2)}`;
}

export function stabilitySummary({ verdicts, refits, method, caution }: ClusterStability): string {
  if (refits === 0) return method;
  const stable = verdicts.filter((verdict) => verdict === 'stable').length;
  const found = `${stable} of ${plural(verdicts.length, 'cluster')} proved stable in ${plural(refits, 'refit')} on resampled rows.`;
  return caution ? `${found} ${caution}` : found;
}

/** With a true minus sign, and none on a zero. */
export function fixed(value: number, decimals: number): string {
  const text = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(text) > 0 ? `−${text}` : text;
}

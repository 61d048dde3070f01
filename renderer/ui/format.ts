/** Numbers, counts and times as the window shows them. */

const LOCALE = 'en-GB';
const counts = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 0 });
const moments = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** Stands for a figure that is undefined or missing. */
export const NO_VALUE = '–';

export function formatCount(count: number): string {
  return counts.format(count);
}

/** To `digits` significant digits, but never dropping a digit before the point. */
export function formatNumber(value: number | null | undefined, digits = 4): string {
  if (value === null || value === undefined || Number.isNaN(value)) return NO_VALUE;
  const size = Math.abs(value);
  const sign = value < 0 ? '−' : '';
  if (size === Infinity) return `${sign}∞`;
  if (size >= 1e12 || (size < 1e-4 && size > 0)) return sign + size.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e');
  return sign + (size >= 10 ** digits ? counts.format(size) : String(Number(size.toPrecision(digits))));
}

/** A score or a count. Its thousands are marked, unlike those of a value from a file, which may be a year. */
export function formatMetric(value: number | null | undefined, digits = 4): string {
  return formatNumber(value, digits).replace(/^(−?\d)(\d{3})(?!\d)/, '$1,$2');
}

/** `share` is from 0 to 1. */
export function formatPercent(share: number, decimals = 0): string {
  return Number.isFinite(share) ? `${(100 * share).toFixed(decimals)}%` : NO_VALUE;
}

/** For example "1 row" and "20,000 rows". */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

export function formatSeconds(seconds: number | null): string {
  if (seconds === null) return NO_VALUE;
  if (seconds < 0.9995) return `${Math.max(1, Math.round(seconds * 1000))} ms`;
  if (seconds < 59.95) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)} min ${whole % 60} s`;
}

/** `time` is in milliseconds since 1970. It is shown in the user's own zone. */
export function formatDateTime(time: number): string {
  return moments.format(time);
}

/** For example "5 min ago", or the date and time once a day has passed. */
export function formatAgo(time: number, now = Date.now()): string {
  const minutes = Math.floor((now - time) / 60_000);
  if (minutes < 1) return 'just now';
  if (minutes < 60) return `${minutes} min ago`;
  return minutes < 24 * 60 ? `${Math.floor(minutes / 60)} h ago` : formatDateTime(time);
}

/** Clusters count from 0, as they do in reports and exported files. */
export function clusterName(cluster: number): string {
  return cluster < 0 ? 'Noise' : `Cluster ${cluster}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

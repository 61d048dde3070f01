/** The layout that a figure starts with, and the limits of one that the user types. */
import type { Size } from '../figure.ts';
import { pixelsPerMillimetre, type Layout } from './sheet.ts';

export const LIMITS = {
  width: { label: 'Width (mm)', min: 30, max: 600, step: 1 },
  height: { label: 'Height (mm)', min: 25, max: 600, step: 1 },
  fontSize: { label: 'Font size (pt)', min: 4, max: 36, step: 0.5 },
};
export type Measure = keyof typeof LIMITS;

const PLEASING_RATIO = 0.8;
/** In a drawing's pixels. A chart that is taller on screen is so because it has a line for each of many names. */
const TALLEST_PLAIN = 560;
/** In a drawing's pixels. With less, the axes and their names leave no room for data. */
const LEAST_SIDE = 120;

/** A paper's figures share these. They start as one column of a journal. */
let lastUsed: Pick<Layout, 'width' | 'fontSize' | 'palette'> = { width: 85, fontSize: 7, palette: 'As on screen' };

export function rememberLayout({ width, fontSize, palette }: Layout): void {
  lastUsed = { width, fontSize, palette };
}

export function firstLayout(onScreen: Size): Layout {
  const natural = onScreen.height / pixelsPerMillimetre(lastUsed.fontSize);
  const height = onScreen.height > TALLEST_PLAIN ? natural : Math.min(natural, PLEASING_RATIO * lastUsed.width);
  const { min, max } = LIMITS.height;
  return { ...lastUsed, height: Math.max(min + 5, Math.min(max, Math.round(height))), title: '' };
}

export function layoutProblems(layout: Layout): Partial<Record<Measure, string>> {
  const outside = Object.entries(LIMITS).flatMap(([measure, { min, max }]) => {
    const value = layout[measure as Measure];
    return value >= min && value <= max ? [] : [[measure, `Give a number from ${min} to ${max}.`]];
  });
  if (outside.length > 0) return Object.fromEntries(outside);
  const cramped = Math.min(layout.width, layout.height) * pixelsPerMillimetre(layout.fontSize) < LEAST_SIDE;
  return cramped ? { fontSize: 'This text leaves no room to draw. Make it smaller, or the figure larger.' } : {};
}

/** Other colours for a figure's groups, as journals ask for them. */
import { CLUSTER_COLOURS } from '../../ui/palette.ts';

const listed = (text: string) => text.split(' ').map((digits) => `#${digits}`);

export const PALETTES = {
  'As on screen': CLUSTER_COLOURS,
  /** Okabe and Ito, Color Universal Design (2008). */
  'Okabe–Ito': listed('0072b2 e69f00 009e73 d55e00 56b4e9 cc79a7 f0e442 000000'),
  /** Paul Tol, Colour Schemes, SRON/EPS/TN/09-002. */
  'Tol bright': listed('4477aa ee6677 228833 ccbb44 66ccee aa3377'),
  'Tol muted': listed('332288 cc6677 117733 ddcc77 88ccee 882255 44aa99 999933 aa4499'),
  Greys: listed('000000 b8b8b8 666666'),
};
export type PaletteName = keyof typeof PALETTES;

/** Only in attributes: a label may well read "#0c69da". */
const PAINT = /((?:fill|stroke|stop-color)=")(#[\da-f]{6})/gi;
const placeOf = (colour: string) => CLUSTER_COLOURS.indexOf(colour.toLowerCase());

/** How long a palette must be for a drawing. A group keeps its place in it, so that a paper's figures agree. */
export function coloursNeeded(svg: string): number {
  let needed = 0;
  for (const [, , colour] of svg.matchAll(PAINT)) needed = Math.max(needed, 1 + placeOf(colour));
  return needed;
}

export function recoloured(svg: string, palette: PaletteName): string {
  return svg.replace(
    PAINT,
    (_, start: string, colour: string) => start + (PALETTES[palette][placeOf(colour)] ?? colour),
  );
}

/** Where the window opens. */
import { z } from 'zod';

const placement = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximized: z.boolean() });
export type Placement = z.infer<typeof placement>;
type Area = Omit<Placement, 'maximized'>;

export const SMALLEST = { width: 800, height: 560 };
const FIRST = { width: 1360, height: 860 };

export function parsePlacement(text: string | undefined): Placement | undefined {
  try {
    return placement.parse(JSON.parse(text ?? ''));
  } catch {
    return undefined;
  }
}

const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));

/** The saved placement, moved and shrunk to fit `screen`: the one that it was on may have been unplugged. */
export function fitPlacement(saved: Placement | undefined, screen: Area): Placement {
  const width = clamp((saved ?? FIRST).width, SMALLEST.width, screen.width);
  const height = clamp((saved ?? FIRST).height, SMALLEST.height, screen.height);
  const position = (wanted: number | undefined, start: number, spare: number) =>
    clamp(wanted ?? start + Math.round(spare / 2), start, start + spare);
  return {
    x: position(saved?.x, screen.x, screen.width - width),
    y: position(saved?.y, screen.y, screen.height - height),
    width,
    height,
    maximized: saved?.maximized ?? false,
  };
}

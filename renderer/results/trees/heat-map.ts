/** A clustered heat map: trees and colour bars above it and to its left, names under it and to its right, then its keys. */
import type { ClusteredHeatMap, DrawnTree } from '../../../app/api.ts';
import type { Size } from '../../charts/figure.ts';
import { textWidth } from '../../charts/measure.ts';
import { colourAt, divergingScale, NOISE_COLOUR, useTheme } from '../../ui/index.ts';
import { keyMarks, keyWidth, type Bar } from './bars.ts';
import { fitted, TEXT_SIZE, type Mark } from './scene.ts';
import {
  BAR,
  BAR_STEP,
  barMarks,
  heightOver,
  labelMarks,
  labelRoom,
  treeMarks,
  type Labels,
  type Side,
  type Span,
} from './side.ts';

/** Deviations from the mean at which the colours end. */
const LIMIT = 2.5;
const SHADES = 64;
const SCALE = { width: 10, height: 72, key: 62 };

export interface Edge {
  readonly span: Span;
  readonly tree: DrawnTree | null;
  readonly bars: readonly Bar[];
  readonly labels: Labels;
}

/** A pixel for each cell. `turned` puts the table's rows across. */
export function cellPixels(
  { scores, rows, columns }: ClusteredHeatMap,
  turned: boolean,
  dark: boolean,
): HTMLCanvasElement {
  const [rowCount, columnCount] = [rows.rows.length, columns.names.length];
  const [width, height] = turned ? [rowCount, columnCount] : [columnCount, rowCount];
  const colours = [
    ...Array.from({ length: SHADES + 1 }, (_, shade) => colourAt(divergingScale(dark), shade / SHADES)),
    NOISE_COLOUR,
  ];
  const bytes = colours.flatMap((colour) => [...[1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)), 255]);
  const palette = new Uint32Array(Uint8Array.from(bytes).buffer);
  const image = new ImageData(width, height);
  const words = new Uint32Array(image.data.buffer);
  for (let row = 0, at = 0; row < rowCount; row++) {
    for (let column = 0; column < columnCount; column++, at++) {
      const share = Math.min(1, Math.max(0, (scores[at] + LIMIT) / (2 * LIMIT)));
      words[turned ? column * width + row : at] =
        palette[Number.isNaN(share) ? SHADES + 1 : Math.round(share * SHADES)];
    }
  }
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}

function scaleMarks(x: number, top: number): Mark[] {
  const { text, muted, dark } = useTheme().colours.value;
  const step = SCALE.height / SHADES;
  const shades = Array.from({ length: SHADES }, (_, shade): Mark => {
    const colour = colourAt(divergingScale(dark), 1 - (shade + 0.5) / SHADES);
    return { kind: 'rect', colour, x, y: top + 20 + shade * step, width: SCALE.width, height: step + 0.5 };
  });
  const ticks = [2, 0, -2].map((score): Mark => {
    const y = top + 20 + (SCALE.height * (LIMIT - score)) / (2 * LIMIT);
    return { kind: 'text', text: ['−2 SD', 'mean', '+2 SD'][Math.sign(score) + 1], x: x + 14, y, colour: muted };
  });
  return [{ kind: 'text', text: 'z-score', x, y: top + 8, colour: text, bold: true }, ...shades, ...ticks];
}

function edgeMarks({ tree, bars, span }: Edge, side: Side, treeDepth: number): Mark[] {
  const { muted } = useTheme().colours.value;
  const depths = tree && { top: 1, foot: treeDepth - 2, height: heightOver(tree, span) };
  return [
    ...(depths ? treeMarks(tree, side, depths, () => muted) : []),
    ...bars.flatMap((bar, index) => barMarks(bar, side, treeDepth + index * BAR_STEP)),
  ];
}

export function heatMapScene(pixels: HTMLCanvasElement, edges: { across: Edge; down: Edge }, { width, height }: Size) {
  const { muted } = useTheme().colours.value;
  const bars = [...edges.across.bars, ...edges.down.bars];
  const keyLeft = width - Math.max(SCALE.key, keyWidth(bars));
  const treeDepths = {
    across: edges.across.tree ? Math.min(64, height / 8) : 0,
    down: edges.down.tree ? Math.min(90, width / 8) : 0,
  };
  const [top, left] = (['across', 'down'] as const).map(
    (name) => treeDepths[name] + edges[name].bars.length * BAR_STEP,
  );
  const [acrossNames, downNames] = [edges.across, edges.down].map((edge) =>
    edge.bars.map(({ name }) => fitted(name, 70)),
  );
  const widest = (names: string[]) => Math.max(0, ...names.map((name) => textWidth(name, TEXT_SIZE) + 8));

  // Whether a side's names fit depends on its length, which depends on the room that the other side's take.
  const sideOf = (name: 'across' | 'down', taken: number): Side => {
    const [start, end] = name === 'down' ? [top, height] : [left, keyLeft - 10];
    return { span: edges[name].span, start, length: Math.max(1, end - taken - start), down: name === 'down' };
  };
  const besideAt = (below: number) => labelRoom(edges.down.labels, sideOf('down', below), width / 4);
  const across = sideOf('across', Math.max(besideAt(0).depth, widest(acrossNames)));
  const under = labelRoom(edges.across.labels, across, height / 4);
  const down = sideOf('down', Math.max(under.depth, widest(downNames)));
  const [right, bottom] = [left + across.length, top + down.length];

  const part = {
    x: across.span[0],
    y: down.span[0],
    width: across.span[1] - across.span[0],
    height: down.span[1] - down.span[0],
  };
  const middleOf = (name: 'across' | 'down', bar: number) => treeDepths[name] + bar * BAR_STEP + BAR / 2;
  const marks: Mark[] = [
    { kind: 'cells', pixels, part, x: left, y: top, width: across.length, height: down.length },
    ...edgeMarks(edges.across, across, treeDepths.across),
    ...edgeMarks(edges.down, down, treeDepths.down),
    ...acrossNames.map((text, bar): Mark => ({
      kind: 'text',
      text,
      x: right + 5,
      y: middleOf('across', bar),
      colour: muted,
    })),
    ...downNames.map((text, bar): Mark => ({
      kind: 'text',
      text,
      x: middleOf('down', bar),
      y: bottom + 5,
      colour: muted,
      upright: true,
      anchor: 'end',
    })),
    ...labelMarks(edges.across.labels, across, bottom, under),
    ...labelMarks(edges.down.labels, down, right, besideAt(height - bottom)),
    ...scaleMarks(keyLeft, 0),
    ...keyMarks(bars, keyLeft, SCALE.height + 36, height),
  ];
  return { marks, across, down };
}

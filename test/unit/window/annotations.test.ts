import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { Random } from '../../../app/data/random.ts';
import { formatTick } from '../../../renderer/charts/axis.ts';
import { classGroups } from '../../../renderer/charts/groups.ts';
import { holds, overlaps, pierces, placeLabels } from '../../../renderer/charts/label-layout.ts';
import { groupOutlines } from '../../../renderer/charts/outlines.ts';
import { coloursNeeded, recoloured } from '../../../renderer/charts/print/palettes.ts';
import { dateTicks, roundTicks } from '../../../renderer/charts/ticks.ts';
import { CLUSTER_COLOURS } from '../../../renderer/ui/palette.ts';

// It reads the page as it loads.
vi.mock('../../../renderer/ui/theme.ts', () => ({}));

const bounds = { x: 10, y: 20, width: 400, height: 300 };
const labelled = (points, extra = {}, lines = []) =>
  placeLabels(
    points.map((anchor) => ({ anchor, width: 60, height: 12, ...extra })),
    { bounds, points, radius: 4, lines },
  );

describe('labels', () => {
  test('stay in bounds, and cover no point, label or leader', () => {
    const place = fc.tuple(fc.integer({ min: 10, max: 410 }), fc.integer({ min: 20, max: 320 }));
    const property = fc.property(fc.array(place, { minLength: 1, maxLength: 60, size: 'max' }), (points) => {
      const placed = labelled(points);
      expect(placed.length).toBeGreaterThanOrEqual(Math.min(points.length, 8));
      for (const { box } of placed) {
        const others = placed.filter((other) => other.box !== box);
        expect(holds(bounds, [box.x, box.y]) && holds(bounds, [box.x + 60, box.y + 12])).toBe(true);
        expect(points.filter((point) => holds(box, point))).toEqual([]);
        expect(
          others.filter((other) => overlaps(box, other.box) || (other.leader && pierces(other.leader, box))),
        ).toEqual([]);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test('of eight points in one spot all find room, with leaders, and a lone one needs none', () => {
    const placed = labelled([[350, 60], ...Array.from({ length: 8 }, (_, at) => [200 + at, 170])]);
    expect(placed).toHaveLength(9);
    expect(placed[0].leader).toBeNull();
    const far = placed.slice(1).filter(({ box }) => !overlaps(box, { x: 188, y: 158, width: 31, height: 24 }));
    expect(far.length).toBeGreaterThan(2);
    for (const { leader, label } of far)
      expect(Math.hypot(leader[0][0] - label.anchor[0], leader[0][1] - 170)).toBeCloseTo(5);
  });

  test('keep off an arrow, and a badge leaves its centre only for another', () => {
    const arrow = [
      [200, 170],
      [400, 170],
    ];
    expect(pierces(arrow, labelled([[210, 170]], {}, [arrow])[0].box)).toBe(false);
    const [first, second] = labelled(
      [
        [200, 170],
        [205, 170],
      ],
      { centred: true, needed: true },
    );
    expect([first.box.x, first.box.y, first.leader]).toEqual([170, 164, null]);
    expect(second.leader[0]).toEqual([205, 170]);
  });
});

test.each([
  [[-0.3, 4.2], '0 1 2 3 4'],
  [[0.9e-25, 5.1e-25], '1e-25 2e-25 3e-25 4e-25 5e-25'],
  [[0.00029, 0.00071], '0.0003 0.0004 0.0005 0.0006 0.0007'],
  [[1e9 - 0.05, 1e9 + 0.35], '1000000000 1000000000.1 1000000000.2 1000000000.3'],
])('the ticks of %s are round, and each has its digits', (range, ticks) => {
  expect(roundTicks(range, 4).map(formatTick).join(' ').replaceAll(',', '')).toBe(ticks);
});

test.each([
  ['1961-03-04', '2004-01-01', '1970 1980 1990 2000'],
  ['2021-01-15', '2024-11-01', '2022 2023 2024'],
  ['2023-10-20', '2024-02-10', '2023-11 2023-12 2024-01 2024-02'],
  ['2024-02-27T03:00Z', '2024-03-02T03:00Z', '2024-02-28 2024-02-29 2024-03-01 2024-03-02'],
  ['2024-02-27T03:10Z', '2024-02-27T03:59Z', '2024-02-27T03:15 2024-02-27T03:30 2024-02-27T03:45'],
])('the ticks from %s to %s are whole years, months, days or minutes', (from, to, expected) => {
  const { ticks, letters } = dateTicks([Date.parse(from), Date.parse(to)], 4);
  const texts = ticks.map((time) => new Date(time).toISOString().slice(0, letters));
  expect(texts.join(' ')).toBe(expected);
  expect(texts.map((text) => Date.parse(letters > 10 ? `${text}Z` : text))).toEqual(ticks);
});

test("a group's ellipse holds 95% of a slanted Gaussian, and noise or a pair has none", () => {
  const random = new Random(2);
  const xs = Float64Array.from({ length: 4000 }, () => 1e6 + 50 * random.nextNormal());
  const ys = xs.map((x) => (1e6 - x) / 1000 + 0.02 * random.nextNormal());
  const points = [...xs.keys()];
  const groups = [
    { key: -1, points },
    { key: 0, points },
    { key: 1, points: [0, 1] },
  ];
  const [{ path }, ...others] = groupOutlines([{ values: xs }, { values: ys }], groups);
  const inside = (point) =>
    path.slice(1).every(([x, y], at) => (x - path[at][0]) * (ys[point] - y) >= (y - path[at][1]) * (xs[point] - x));
  expect(points.filter(inside).length / points.length).toBeCloseTo(0.95, 2);
  expect(others).toEqual([]);
});

test('a label keeps its colour when others are absent, and of too many the rarest are pooled', () => {
  const classes = (values) => ({ labels: [...'abcd'], ordered: false, values: Int32Array.from(values) });
  expect(classGroups(classes([2, 2]))).toMatchObject([{ name: 'c', colour: CLUSTER_COLOURS[2] }]);
  const pooled = classGroups(classes([0, 1, 1, 2, 3, 3, -1]), 3).map(({ name, points }) => `${name} ${points}`);
  expect(pooled).toEqual(['(others) 0,3', '(missing) 6', 'b 1,2', 'd 4,5']);
});

test('a palette replaces the paint of groups, and neither ink nor text', () => {
  const [first, , third] = CLUSTER_COLOURS;
  const svg = (one, other) => `<path fill="${one}" stroke="${other}"/><text fill="#000000">${first}</text>`;
  expect(coloursNeeded(svg(first, third))).toBe(3);
  expect(recoloured(svg(first, third), 'Okabe–Ito')).toBe(svg('#0072b2', '#009e73'));
});

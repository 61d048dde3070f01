/** Synthetic tables, so that there is something to run at once. Each is the same on every machine. */
import { Random } from './random.ts';
import { allocateColumns, poolTexts, type Column, type Table } from './table.ts';

export interface SampleTable {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  generate(): Table;
}

type Cell = number | string | null;

/** Text makes a nominal column, or an identifier where no two rows share it. Numbers keep `decimals` places. */
function tabulate(name: string, records: readonly Record<string, Cell>[], decimals: number): Table {
  const names = Object.keys(records[0]);
  const columns = allocateColumns(names.length, records.length).map((values, index): Column => {
    const cells = records.map((record) => record[names[index]]);
    const labels = [...new Set(cells.filter((cell) => typeof cell === 'string'))].sort();
    cells.forEach((cell, row) => {
      values[row] = typeof cell === 'string' ? labels.indexOf(cell) : Number(cell?.toFixed(decimals)) + 0;
    });
    const column = { name: names[index], values };
    if (labels.length < records.length) return { ...column, type: labels.length > 0 ? 'nominal' : 'numeric', labels };
    return { ...column, type: 'string', labels: [], texts: poolTexts(labels), identifier: true };
  });
  return { name: `${name} (synthetic)`, rowCount: records.length, columns, weights: null };
}

function repeat<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

function birds(): Table {
  const random = new Random(1);
  const kinds = [
    { species: 'marsh', bill: 41, depth: 19.5, wing: 268, mass: 930 },
    { species: 'shore', bill: 52, depth: 15.5, wing: 246, mass: 660 },
    { species: 'forest', bill: 34, depth: 14.5, wing: 214, mass: 590 },
  ];
  const records = repeat(330, (row) => {
    const { species, bill, depth, wing, mass } = kinds[row % kinds.length];
    const size = random.nextNormal();
    const vary = (mean: number, spread: number) => mean + spread * (0.5 * size + 0.85 * random.nextNormal());
    return {
      'bill length': vary(bill, 2.6),
      'bill depth': vary(depth, 0.95),
      'wing length': vary(wing, 8),
      mass: Math.round(vary(mass, 62)),
      species,
    };
  });
  return tabulate('birds', records, 1);
}

function customers(): Table {
  const random = new Random(2);
  const channels = ['app', 'shop', 'web'];
  const kinds = [
    { segment: 'students', age: 22, visits: 14, basket: 18, channel: 0, members: 0.2 },
    { segment: 'families', age: 41, visits: 6, basket: 125, channel: 2, members: 0.85 },
    { segment: 'retired', age: 70, visits: 11, basket: 42, channel: 1, members: 0.8 },
    { segment: 'occasional', age: 38, visits: 2, basket: 50, channel: 2, members: 0.1 },
  ];
  const sometimes = (cell: Cell) => (random.nextDouble() < 0.03 ? null : cell);
  const records = repeat(480, () => {
    const { segment, age, visits, basket, channel, members } = kinds[random.nextInt(kinds.length)];
    return {
      age: sometimes(Math.round(Math.max(17, age + 4 * random.nextNormal()))),
      'visits a month': Math.round(Math.max(0, visits + 1.4 * random.nextNormal())),
      basket: sometimes(basket * Math.exp(0.16 * random.nextNormal())),
      channel: sometimes(channels[random.nextDouble() < 0.75 ? channel : random.nextInt(channels.length)]),
      member: random.nextDouble() < members ? 'yes' : 'no',
      segment,
    };
  });
  return tabulate('customers', records, 2);
}

function shapes(): Table {
  const random = new Random(3);
  const arc = (x: number, y: number, radius: number, from: number, to: number) => {
    const angle = Math.PI * (from + (to - from) * random.nextDouble());
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  };
  const kinds: [string, () => number[]][] = [
    ['ring', () => arc(0, 0, 3, 0, 2)],
    ['core', () => [0.45 * random.nextNormal(), 0.45 * random.nextNormal()]],
    ['upper arc', () => arc(7.5, -0.5, 2.5, 0, 1)],
    ['lower arc', () => arc(10, 0.5, 2.5, 1, 2)],
  ];
  const records = repeat(1200, (row) => {
    const [shape, draw] = kinds[row % kinds.length];
    const [x, y] = draw().map((value) => value + 0.15 * random.nextNormal());
    return { x, y, shape };
  });
  return tabulate('shapes', records, 3);
}

function expression(): Table {
  const random = new Random(4);
  const tissues = ['leaf', 'root', 'seed'];
  const genes = repeat(120, () => ({
    level: 8 + random.nextNormal(),
    byTissue: tissues.map(() => 0.9 * random.nextNormal()),
    byAge: 0.4 * random.nextNormal(),
  }));
  const numbered = (prefix: string, index: number) => prefix + String(index + 1).padStart(3, '0');
  const records = repeat(60, (row) => {
    const tissue = row % tissues.length;
    const age = random.nextNormal();
    const levels = genes.map(({ level, byTissue, byAge }, gene) => [
      numbered('gene', gene),
      level + byTissue[tissue] + byAge * age + 0.4 * random.nextNormal(),
    ]);
    return { sample: numbered('S', row), ...Object.fromEntries(levels), tissue: tissues[tissue] };
  });
  return tabulate('expression', records, 2);
}

const LIBRARIES = repeat(12, (index) => ({
  sample: `lib${String(index + 1).padStart(2, '0')}`,
  treatment: index % 2 === 0 ? 'control' : 'drug',
  batch: ['spring', 'summer', 'autumn'][Math.floor(index / 4)],
}));

/** The batch moves more genes than the drug does, and the libraries differ in depth. */
function counts(): Table {
  const random = new Random(5);
  const depths = LIBRARIES.map(() => 0.6 + 1.4 * random.nextDouble());
  const effect = (share: number) => (random.nextDouble() < share ? 1.5 * random.nextNormal() : 0);
  const records = repeat(3000, (gene) => {
    const [level, byDrug, byBatch] = [6 + 2.2 * random.nextNormal(), effect(0.08), repeat(3, () => effect(0.12))];
    const cells = LIBRARIES.map(({ sample, treatment }, index) => {
      const shift = byBatch[Math.floor(index / 4)] + (treatment === 'drug' ? byDrug : 0) + 0.15 * random.nextNormal();
      const mean = depths[index] * 2 ** (level + shift);
      return [sample, Math.max(0, Math.round(mean + Math.sqrt(mean) * random.nextNormal()))];
    });
    return { gene: `gene${String(gene + 1).padStart(4, '0')}`, ...Object.fromEntries(cells) };
  });
  return tabulate('counts', records, 0);
}

export const samples: readonly SampleTable[] = [
  { name: 'birds', title: 'Birds', description: 'Four measurements of three imaginary species.', generate: birds },
  {
    name: 'customers',
    title: 'Customers',
    description: 'Numbers, labels and missing values, in four segments.',
    generate: customers,
  },
  {
    name: 'shapes',
    title: 'Shapes',
    description: 'A ring, its core and two arcs, which defeat k-means.',
    generate: shapes,
  },
  {
    name: 'expression',
    title: 'Gene expression',
    description: '60 samples by 120 genes: a wide table for PCA.',
    generate: expression,
  },
  { name: 'counts', title: 'Read counts', description: '3,000 genes in rows, by 12 libraries.', generate: counts },
  {
    name: 'libraries',
    title: 'Sample sheet',
    description: 'The treatment and batch of those libraries.',
    generate: () => tabulate('libraries', LIBRARIES, 0),
  },
];

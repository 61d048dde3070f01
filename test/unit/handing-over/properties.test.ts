import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse } from '../../../app/analysis/analyse.ts';
import { labelsOf, namesOf } from '../../../app/analysis/arrangement/arrangement.ts';
import { arrangerOn, outcomeAfter, withEdit } from '../../../app/analysis/arrangement/arranger.ts';
import { editTexts, parseEdit } from '../../../app/analysis/arrangement/text.ts';
import { decodeModel, encodeModel } from '../../../app/analysis/model-file.ts';
import { preparedRows } from '../../../app/analysis/prepare.ts';
import { Random } from '../../../app/data/random.ts';
import { UsageError } from '../../../app/errors.ts';
import { engine } from '../../support/analysis.ts';
import { NO_ROLES } from '../../support/service.ts';
import { tableOf } from '../../support/tables.ts';

const random = new Random(5);
const cells = (cell) => Array.from({ length: 48 }, (_, row) => cell(row));
const table = tableOf({
  x: cells((row) => (row === 7 ? null : 20 * (row % 4) + random.nextNormal())),
  y: cells((row) => 300 * (row % 2) + 20 * random.nextNormal()),
  kind: cells((row) => 'abc'[row % 3]),
  same: cells(() => 1),
});
const context = { engine, progress: () => undefined };

function fit(algorithm, options, rest = {}) {
  const settings = { algorithm, options, roles: NO_ROLES, evaluation: { mode: 'training' }, ...rest };
  const input = { settings, table };
  const fitted = analyse(input, context);
  const prepared = preparedRows(fitted, table, engine);
  return { input, fitted, arranger: arrangerOn({ fitted, input, subject: table, prepared, applied: false }, engine) };
}

/** Edits that are refused are passed over. */
async function follow(arranger, wanted) {
  let edits = [];
  for (const edit of wanted) {
    edits = await withEdit(arranger, edits, edit).catch((error) => {
      if (error instanceof UsageError) return edits;
      throw error;
    });
  }
  return edits;
}

const cluster = fc.nat(4);
const anyEdit = fc.oneof(
  fc.record({ type: fc.constant('level'), clusterCount: fc.integer({ min: 1, max: 6 }) }),
  fc.record({ type: fc.constant('rename'), cluster, name: fc.constantFrom('A', 'A 1', 'B: 2,3', 'Noise', '') }),
  fc.record({ type: fc.constant('recolour'), cluster, colour: fc.nat(5) }),
  fc.record({ type: fc.constant('merge'), clusters: fc.array(cluster, { minLength: 2, maxLength: 3 }) }),
  fc.record({ type: fc.constant('split'), cluster }),
);

test.each([
  ['kmeans', { clusters: 4 }, {}],
  ['kmeans', { clusters: 3, distance: 'manhattan' }, { evaluation: { mode: 'split', percent: 70, seed: 1 } }],
  ['em', { clusters: 3 }, { rows: { excludeRows: '2-5' } }],
  ['hierarchical', { clusters: 3 }, { prepare: ['impute=median', 'scale=standard'] }],
  ['auto', { clusters: '2..5' }, {}],
  ['hdbscan', { 'min-cluster-size': 5 }, {}],
])(
  'after any edits to %s %o, its model file and its words give the same clusters',
  async (algorithm, options, rest) => {
    const { input, fitted, arranger } = fit(algorithm, options, rest);
    const before = structuredClone(fitted);
    const property = fc.asyncProperty(fc.array(anyEdit, { maxLength: 9, size: 'max' }), async (wanted) => {
      const edits = JSON.parse(JSON.stringify(await follow(arranger, wanted)));
      const shown = await outcomeAfter(arranger, edits);
      const { assignments } = shown.clustering;
      const count = shown.summary.clusterCount;
      expect(shown.sizes).toEqual(
        Array.from({ length: count }, (_, at) => assignments.filter((own) => own === at).length),
      );
      expect(new Set(namesOf(shown)).size).toBe(count);
      expect(new Set(labelsOf(shown).map(({ colour }) => colour)).size).toBe(count);

      const model = decodeModel(encodeModel(shown.model), 'model.json');
      const settings = { ...input.settings, evaluation: { mode: 'training' } };
      const applied = analyse({ settings, table, model }, context);
      const repeated = await outcomeAfter(arranger, await follow(arranger, editTexts(edits).map(parseEdit)));
      for (const other of [applied, repeated]) {
        expect([other.clustering.assignments, labelsOf(other)]).toEqual([assignments, labelsOf(shown)]);
      }
    });
    await fc.assert(property, { seed: 14, numRuns: 25 });
    expect(fitted).toEqual(before);
  },
);

test('a model file whose arrangement does not fit its clusters is refused', async () => {
  const { arranger } = fit('kmeans', { clusters: 3 });
  const { model } = await outcomeAfter(arranger, await follow(arranger, [{ type: 'merge', clusters: [0, 2] }]));
  for (const damage of [
    { labels: [] },
    { steps: [{ type: 'merge', clusters: [0, 3] }] },
    { centres: [] },
    { level: 9 },
  ]) {
    const text = encodeModel({ ...model, arrangement: { ...model.arrangement, ...damage } });
    expect(() => decodeModel(text, 'model.json')).toThrow(/model.json is damaged: arrangement/);
  }
});

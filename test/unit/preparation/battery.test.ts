/** The checks that every step passes. */
import { describe, expect, test } from 'vitest';
import { decodeModel, encodeModel } from '../../../app/analysis/model-file.ts';
import { PukekoError } from '../../../app/errors.ts';
import { describeStep } from '../../../app/preparation/steps.ts';
import { cellsOf, follow, learn, measurements, rangeOf, runWith, STEP_TEXTS } from '../../support/recipes.ts';
import { tableOf } from '../../support/tables.ts';

const cells = measurements({ missing: 0.1 });
const mapped = (change) =>
  Object.fromEntries(Object.entries(cells).map(([name, values]) => [name, change(values, name)]));
const numbers = (cell) => mapped((values, name) => (name.startsWith('x') ? values.map(cell) : values));

const AWKWARD = {
  'one row': mapped((values) => values.slice(0, 1)),
  'one column': { x0: cells.x0, batch: cells.batch, age: cells.age },
  'identical rows': numbers(() => 3),
  'nothing but zeros': numbers(() => 0),
  'negative values': numbers((value) => value && -value),
  'nothing but missing values': numbers(() => null),
  'a constant and an empty column': { ...cells, flat: rangeOf(24, () => 7), empty: rangeOf(24, () => null) },
  'huge values': numbers((value) => value && value * 1e140),
  'tiny values': numbers((value) => value && value * 1e-140),
  'more columns than rows': measurements({ rows: 6, columns: 40, missing: 0.1 }),
  'labels among the numbers': { ...cells, kind: rangeOf(24, (row) => 'uv'[row % 2]) },
};

describe.each(STEP_TEXTS)('%s', (text) => {
  test.each(Object.entries(AWKWARD))('gives finite numbers for %s, or says why not', (_, given) => {
    const table = tableOf(given);
    const before = cellsOf(table);
    try {
      const learned = learn([text], table);
      for (const [name, values] of Object.entries(cellsOf(learned.table))) {
        const wasMissing = (row) => Number.isNaN(before[name]?.[row]);
        expect(values.every((value, row) => Number.isFinite(value) || (Number.isNaN(value) && wasMissing(row)))).toBe(
          true,
        );
      }
      expect(cellsOf(follow(learned.recipe, table).table)).toEqual(cellsOf(learned.table));
    } catch (error) {
      if (!(error instanceof PukekoError)) throw error;
      expect(error.message).toMatch(new RegExp(`^The step "${text}" cannot be taken: .+\\. [A-Z].+\\.$`));
    }
    expect(cellsOf(table)).toEqual(before);
  });

  test('leaves alone the columns that its list does not name', () => {
    const prepared = cellsOf(learn([`${text}@x0,x1,x2,x3`], tableOf(cells)).table);
    expect(prepared.x4).toEqual(cellsOf(tableOf(cells)).x4);
  });

  test('is skipped, with a warning, where there are only labels', () => {
    const { recipe, warnings } = learn([text], tableOf({ kind: cells.batch, batch: cells.batch, age: cells.age }));
    expect(recipe.steps).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining(`"${text}" was skipped`)]);
  });

  test.each(['kmeans', 'em', 'pca'])('goes into the report and the model file of %s', (algorithm) => {
    const options = algorithm === 'pca' ? {} : { clusters: 2 };
    const outcome = runWith(algorithm, cells, { options, prepare: [text] });
    expect(outcome.report).toContain(describeStep(text));
    const model = decodeModel(encodeModel(outcome.model), 'model.json');
    expect(model).toEqual(outcome.model);
    expect(runWith(algorithm, cells, { model }).clustering?.assignments).toEqual(outcome.clustering?.assignments);
  });

  test('is refused in a model file once what it learned is cut short, or is no number', () => {
    const { model } = runWith('pca', cells, { prepare: [text] });
    const [step] = model.recipe.steps;
    const learned = Object.entries(step.learned).flatMap(([name, values]) =>
      [values.slice(1), values.with(0, Infinity)].map((spoilt) => ({ learned: { ...step.learned, [name]: spoilt } })),
    );
    const columns = [step.columns.toReversed(), step.columns.map((place) => place + 1), new Int32Array(0)];
    for (const damage of [...learned, ...columns.map((spoilt) => ({ columns: spoilt }))]) {
      const damaged = encodeModel({ ...model, recipe: { ...model.recipe, steps: [{ ...step, ...damage }] } });
      expect(() => decodeModel(damaged, 'm.json')).toThrow(/m.json is damaged: recipe/);
    }
  });
});

test('a model file with a step of a later version asks for an update', () => {
  const { model } = runWith('pca', cells, { prepare: ['log'] });
  const later = { ...model, recipe: { ...model.recipe, steps: [{ ...model.recipe.steps[0], text: 'whiten' }] } };
  expect(() => decodeModel(encodeModel(later), 'm.json')).toThrow(/newer version/);
});

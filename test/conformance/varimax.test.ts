/** Varimax against R's psych::principal, on Weka's example files. */
import { execFileSync } from 'node:child_process';
import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { pca } from '../../app/algorithms/pca/index.ts';
import { readTableFile } from '../../main/files/tables.ts';
import { engine, fitted, rowsOf } from '../support/fits.ts';

/**
 * Prints a line for each component: its loadings, and then its scores. psych scales the columns before it scores them,
 * even where it decomposed their covariances, so there its weights are applied by hand.
 */
const PEER = `
given <- commandArgs(TRUE)
rows <- as.matrix(read.table(file("stdin")))
fit <- psych::principal(rows, nfactors = as.integer(given[1]), rotate = "varimax", cor = given[2], covar = given[2] == "cov")
scores <- if (given[2] == "cov") scale(rows, scale = FALSE) %*% fit$weights else fit$scores
write.table(t(rbind(unclass(fit$loadings), scores)), row.names = FALSE, col.names = FALSE)`;

test.each([
  ['iris', 2, false],
  ['iris', 4, false],
  ['glass', 4, false],
  ['diabetes', 3, false],
  ['diabetes', 3, true],
  ['ionosphere', 8, false],
])('%s with %i components (centre only: %s)', (file, components, centreOnly) => {
  const whole = readTableFile(`/usr/share/doc/weka/examples/${file}.arff`).table;
  const varies = ({ type, values }) => type === 'numeric' && new Set(values).size > 1;
  const table = { ...whole, columns: whole.columns.filter(varies) };
  const width = table.columns.length;
  const input = rowsOf(table)
    .map((row) => `${row.join(' ')}\n`)
    .join('');
  const words = ['-e', PEER, String(components), centreOnly ? 'cov' : 'cor'];
  const lines = execFileSync('Rscript', words, { input, encoding: 'utf8' }).trim().split('\n');

  const { model } = fitted(pca, table, { variance: 1, components, rotate: 'varimax', 'centre-only': centreOnly });
  const loadings = Matrix.from1DArray(components, width, model.loadings);
  const scores = Matrix.from1DArray(table.rowCount, components, pca.scores(model, table, engine).values);
  expect(lines).toHaveLength(components);
  lines.forEach((line, component) => {
    // psych makes the sum of a component's loadings positive, and gives its scores a variance of 1.
    const factor = Math.sign(loadings.sum('row')[component]) * Math.sqrt(model.rotated.variances[component]);
    const ours = [
      ...loadings.getRow(component).map((loading) => loading * factor),
      ...scores.getColumn(component).map((score) => score / factor),
    ];
    expect(
      Matrix.sub([ours], [line.split(' ').map(Number)])
        .abs()
        .max(),
    ).toBeLessThan(1e-6);
  });
});

/** How often chance alone gives so large an R²: the tail of the beta distribution, as in the F test. */

/** ln Γ of a positive number, by Stirling's series once it has been raised past 10. */
function logGamma(x: number): number {
  if (x < 10) return logGamma(x + 1) - Math.log(x);
  const series = 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5);
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + series;
}

/** The regularised incomplete beta function, by its hypergeometric series, from the side on which the terms fall. */
function betaShare(x: number, a: number, b: number): number {
  if (x <= 0) return 0;
  if (x > (a + 1) / (a + b + 2)) return 1 - betaShare(1 - x, b, a);
  let total = 0;
  for (let term = 1, index = 0; term > 1e-14 * total; index++) {
    total += term;
    term *= (x * (a + b + index)) / (a + 1 + index);
  }
  const logBeta = logGamma(a) + logGamma(b) - logGamma(a + b);
  return (Math.exp(a * Math.log(x) + b * Math.log1p(-x) - logBeta) * total) / a;
}

/** For a fit with `terms` beside its mean: one for a number, or one fewer than its labels. */
export function chanceOfShare(share: number, rowCount: number, terms: number): number {
  const left = rowCount - 1 - terms;
  return left < 1 || terms < 1 ? 1 : betaShare(1 - share, left / 2, terms / 2);
}

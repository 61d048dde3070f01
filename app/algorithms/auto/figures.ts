/** The figures of the evidence, as a verdict and a methods paragraph write them. */
const [DECIMALS, MOST_DECIMALS] = [2, 5];

export function figure(value: number, decimals = DECIMALS): string {
  return value.toFixed(decimals).replace('-', '−');
}

/** With as many decimals as it takes to show which is greater. */
export function figuresApart(value: number, line: number): [string, string] {
  let decimals = DECIMALS;
  while (decimals < MOST_DECIMALS && value !== line && figure(value, decimals) === figure(line, decimals)) decimals++;
  return [figure(value, decimals), figure(line, decimals)];
}

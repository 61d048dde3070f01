/** What `auto` did, which its options alone do not tell. */
import type { Model } from '../../algorithms/algorithm.ts';
import { FEW_ROWS } from '../../algorithms/auto/candidates/few-rows.ts';
import { lineFor } from '../../algorithms/auto/clouds.ts';
import { figure, figuresApart } from '../../algorithms/auto/figures.ts';
import type { AutoModel } from '../../algorithms/auto/model.ts';
import { parseRange, type Method } from '../../algorithms/auto/options.ts';
import { gainEvidence } from '../../algorithms/auto/overlap.ts';
import { wasReduced } from '../../algorithms/auto/points.ts';
import { isReleased } from '../../algorithms/auto/released/model.ts';
import { algorithmNamed } from '../../algorithms/registry.ts';
import { counted, grouped } from '../../text.ts';
import { series, type Part } from './prose.ts';
import { PAPERS, type Cite } from './references.ts';

const PROPOSERS: Record<Method, string> = {
  valleys: 'the Leiden algorithm',
  gaps: 'HDBSCAN',
  gaussian: 'a Gaussian mixture',
  compact: "k-means or Ward's method",
};

const against = (value: number, line: number, unit = '') =>
  figuresApart(value, line).join(`${unit}, where such clouds rarely exceed `);

/** A model of the first release was found by another search. */
export function searched(model: Model): model is AutoModel {
  return model.algorithm === 'auto' && !isReleased(model);
}

function spaceSentence(model: AutoModel): Part {
  const { options, placing, index, findings, placed, features } = model;
  const gaps = features.some(({ type, missing }) => type !== 'nominal' && missing > 0);
  const ways = series([
    findings.drawnRows < placed.guides.length && `used a random ${grouped(findings.drawnRows)} of the rows`,
    options.scale === 'standard' && 'divided each numeric column by its winsorised standard deviation',
    gaps && `filled missing numbers ${placing.donors.length > 0 ? 'from similar rows' : "with their column's mean"}`,
    wasReduced(model) && `worked on ${counted(index.columns, 'leading principal component')}`,
  ]);
  return ways && `the search ${ways}`;
}

function labelSentences({ findings: { labelColumns, chance } }: AutoModel, cite: Cite): Part[] {
  if (labelColumns === undefined) return [];
  const onNumbers = chance.cloudCount > 0;
  return [
    onNumbers && 'those steps left out nominal and binary columns',
    labelColumns > 0 &&
      `latent class models were fitted to ${onNumbers ? 'the numbers and ' : ''}${counted(labelColumns, 'nominal or binary column')}, ` +
        `and compared by their integrated completed likelihood (${cite(PAPERS.icl)})`,
  ];
}

function resultSentence(model: AutoModel, measure: string, cite: Cite): Part {
  const { options, levels, level, findings } = model;
  const { chance } = findings;
  const { method, separation, sizes, classGain, dip, densityDip } = levels[level];
  if (sizes.length === 1) {
    const tested = chance.cloudCount > 0 && parseRange(options.clusters)?.most !== 1;
    return tested && 'none of those considered was clearly better, so the rows were left undivided';
  }
  if (densityDip !== undefined) {
    return (
      'none was clearly better, but a mixture of two Gaussians parted the rows into dense and sparse by the logarithm ' +
      `of their mean distance to their nearest neighbours (after ${cite(PAPERS.clutter)}), with a dip of ` +
      `${figure(densityDip)} standard errors between them`
    );
  }
  const line = lineFor(chance, sizes);
  if (classGain !== undefined && separation <= line) {
    const classes =
      'the partition reported is that of a latent class model, whose gain in penalised classification log-likelihood ' +
      `over a single class is ${figure(classGain)} per row without its most informative nominal or binary column`;
    return classGain > 0 ? classes : `${classes}, so its boundaries could be chance`;
  }
  const proposer = classGain === undefined ? PROPOSERS[method] : 'a latent class model';
  const own = `the partition reported derives from ${proposer}, and has a ${measure} of`;
  if (chance.cloudCount === 0) return `${own} ${figure(separation)}`;
  const compared = `${own} ${against(separation, line)}`;
  if (separation > line) return compared;
  if (dip !== undefined) {
    return (
      `${compared}, so its clusters overlap; it was kept because the density half-way between adjacent centres is at ` +
      `least ${figure(dip)} standard errors below the geometric mean of the densities at those centres`
    );
  }
  const gained = gainEvidence(model);
  if (!gained) return `${compared}, so its boundaries could be chance`;
  return (
    `${compared}, so no clear gap parts its clusters; it was kept for a gain in classification log-likelihood over one ` +
    `Gaussian of ${against(gained.gain, gained.line, ' per row')}`
  );
}

export function searchSentences(model: AutoModel, cite: Cite): Part[] {
  const { judgedRows, chance } = model.findings;
  const paperOf = (algorithm: string) => cite(algorithmNamed(algorithm).paper.citation);
  const few = judgedRows < FEW_ROWS;
  const measure = few ? 'mean silhouette' : 'separation';
  const source = few
    ? ` (${cite(PAPERS.silhouette)})`
    : `, a form of relative interconnectivity (${cite(PAPERS.chameleon)})`;
  const { method } = model.options;
  return [
    spaceSentence(model),
    `candidate partitions came from the Leiden algorithm (${paperOf('leiden')}), HDBSCAN (${paperOf('hdbscan')}), ` +
      `k-means (${paperOf('kmeans')}), Ward's method (${cite(PAPERS.ward)}) and, where dimensions were few, Gaussian ` +
      `mixtures (${paperOf('mixture')}), and were judged by their ${measure}${source}`,
    method !== 'best' && `those from ${PROPOSERS[method]} were preferred`,
    chance.cloudCount > 0 &&
      `in the manner of SigClust (${paperOf('auto')}), they were compared with the best partitions of ${chance.cloudCount} simulated single clouds of the same spread`,
    ...labelSentences(model, cite),
    resultSentence(model, measure, cite),
  ];
}

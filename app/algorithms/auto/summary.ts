/** Says in plain words what `auto` found, and what the evidence is. */
import { APART } from '../../evaluation/separation.ts';
import { counted } from '../../text.ts';
import { varies } from '../embedding.ts';
import type { Advice, ClusterSummary } from '../summary.ts';
import { FEW_ROWS } from './candidates/few-rows.ts';
import { lineFor } from './clouds.ts';
import { DIP_LINE } from './dips.ts';
import { figure, figuresApart } from './figures.ts';
import type { AutoLevel, AutoModel } from './model.ts';
import { parseRange } from './options.ts';
import { gainEvidence } from './overlap.ts';
import { wasReduced } from './points.ts';
import { alternativesOf, METHOD_TITLES, outlierSentence, reportOf, type Explanation } from './report.ts';

const against = (measure: string, value: number, line: number) =>
  `a ${measure} of ${figuresApart(value, line).join(', where a single cloud rarely passes ')}`;
const measureOf = ({ findings }: AutoModel) => (findings.judgedRows < FEW_ROWS ? 'silhouette' : 'separation');

function verdictOn(model: AutoModel): Explanation {
  const { options, levels, level, findings, placed } = model;
  const { chance, judgedRows } = findings;
  const { sizes, separation, classGain = 0, dip, densityDip } = levels[level];
  const few = judgedRows < FEW_ROWS;
  const rows = counted(judgedRows, judgedRows < placed.guides.length ? 'distinct row' : 'row');
  const evidence = (of: AutoLevel) => against(measureOf(model), of.separation, lineFor(chance, of.sizes));
  if (sizes.length === 1) {
    const best = levels
      .slice(1)
      .toSorted((one, other) => other.separation - one.separation)
      .at(0);
    const range = parseRange(options.clusters);
    const limited = range !== null || options.method !== 'best';
    const sentences = [
      range?.most === 1
        ? 'One cluster was asked for.'
        : `There are no clusters${limited ? ' of the kind asked for' : ''}.`,
      few && `With only ${rows}, none but a wide gap could be told from chance.`,
      best &&
        chance.cloudCount > 0 &&
        `${few || limited ? 'The' : 'The rows pass for one cloud: the'} best split has ${evidence(best)}.`,
    ];
    return { text: sentences.filter(Boolean).join(' '), clarity: 'none' };
  }
  const found = `Found ${sizes.length} clusters.`;
  const has = chance.cloudCount > 0 ? ` They have ${evidence(levels[level])}.` : '';
  if (densityDip !== undefined) {
    const text =
      `${found} No gap parts them: one holds the rows that lie densely, and the other a sparse background. ` +
      `Fewer rows have a density in between than chance would give: ${against('dip', densityDip, DIP_LINE)}.`;
    return { text, clarity: 'fair' };
  }
  if (separation <= lineFor(chance, sizes)) {
    if (dip !== undefined) {
      const text =
        `${found} They overlap, but the rows thin out between them by more than chance would give: ` +
        `${against('dip', dip, DIP_LINE)}.`;
      return { text, clarity: 'fair' };
    }
    if (classGain > 0) {
      const text =
        `${found} They are kinds of row whose values go together, but may overlap or be stretches of a gradient. ` +
        `They fit the rows better than one kind does, even without their most telling label: a gain of ${figure(classGain)}.`;
      return { text, clarity: 'fair' };
    }
    const gained = gainEvidence(model);
    if (gained) {
      const text =
        `${found} No clear gap parts them, so they may be kinds that overlap or stretches of a gradient. ` +
        `They fit the rows better than chance would: ${against('gain', gained.gain, gained.line)}.`;
      return { text, clarity: 'fair' };
    }
    const doubt = few
      ? `${rows} are too few to be sure, but this is the best split into ${sizes.length}.`
      : 'Their boundaries could be chance, so take them as a summary of the rows and not as distinct kinds.';
    return { text: `${found} ${doubt}${has}`, clarity: 'weak' };
  }
  const apart = separation >= APART;
  const how = apart ? ', with few rows between them' : few ? '' : ', though some lie close';
  return { text: `${found} They are more than chance would give${how}.${has}`, clarity: apart ? 'clear' : 'fair' };
}

function explain(model: AutoModel): Explanation {
  const { index, placed, findings } = model;
  const { text, clarity } = verdictOn(model);
  const sentences = [
    text,
    outlierSentence(placed.outliers.length),
    wasReduced(model) && `The columns were first reduced to ${counted(index.columns, 'principal component')}.`,
    findings.drawnRows < placed.guides.length &&
      `The search used ${counted(findings.drawnRows, 'row')} of the table, and then labelled all.`,
  ];
  return { text: sentences.filter(Boolean).join(' '), clarity };
}

function adviceOn({ features, placing, options, levels, suggested }: AutoModel): Advice[] {
  const messages = features
    .filter((feature, index) => feature.type === 'nominal' && varies(feature) && !placing.space.divisors[index])
    .map(
      ({ name, labels }) =>
        `"${name}" was left out: its ${counted(labels.length, 'label')} are too many to be kinds of row.`,
    );
  const { sizes, method } = levels[suggested];
  const asked = options.clusters.trim();
  if (sizes.length < (parseRange(asked)?.fewest ?? 0)) {
    messages.push(`Too few rows differ to make ${asked} clusters. The result has ${sizes.length}.`);
  } else if (options.method !== 'best' && method !== options.method) {
    messages.push(`The method ${options.method} gave no way to make ${asked} clusters, so ${method} was used.`);
  }
  return messages.map((message) => ({ message }));
}

export function summariseAuto(model: AutoModel): ClusterSummary {
  const { options, placing, levels, level, findings } = model;
  const { centres } = levels[level];
  return {
    ...{ clusterCount: centres.length, metrics: {}, centres, space: placing.space },
    advice: adviceOn(model),
    levels: levels.map(({ sizes }) => sizes.length),
    explanation: explain(model),
    alternatives: alternativesOf(options, findings.runnersUp),
  };
}

function originOf({ separation, method, classGain, densityDip }: AutoLevel, measure: string): string {
  if (densityDip !== undefined) return `dip ${figure(densityDip)}, Dense and sparse rows`;
  if (classGain !== undefined) return `gain ${figure(classGain)}, Latent classes`;
  return `${measure} ${figure(separation)}, ${METHOD_TITLES[method]}`;
}

export function autoReport(model: AutoModel): string {
  const { features, levels, level, suggested, findings } = model;
  const levelLines = levels.map((one, place) => {
    const how = one.sizes.length > 1 ? `: ${originOf(one, measureOf(model))}` : '';
    return `  ${counted(one.sizes.length, 'cluster')}${how}${place === suggested ? ' (suggested)' : ''}`;
  });
  return reportOf({ features, text: explain(model).text, ...levels[level], runnersUp: findings.runnersUp, levelLines });
}

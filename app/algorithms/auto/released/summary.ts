/** Describes a released model. A stored run has its own summary and report, so this is for a model file. */
import { counted } from '../../../text.ts';
import type { ClusterSummary } from '../../summary.ts';
import { alternativesOf, outlierSentence, reportOf, type Explanation } from '../report.ts';
import type { ReleasedModel } from './model.ts';

/** The firmness from which that version gave each `clarity`. */
const [CLEAR, FAIR] = [0.985, 0.9];

function explain({ released: { sizes, findings } }: ReleasedModel): Explanation {
  const { tested, firmness, outlierCount } = findings;
  const found = !tested || firmness < FAIR ? 'weak' : firmness < CLEAR ? 'fair' : 'clear';
  const clarity = sizes.length === 1 ? 'none' : found;
  const sentences = [
    clarity === 'none' ? 'There are no clusters.' : `Found ${counted(sizes.length, 'cluster')}.`,
    outlierSentence(outlierCount),
    'An earlier version fitted this model, so it has no levels.',
  ];
  return { text: sentences.filter(Boolean).join(' '), clarity };
}

export function summariseReleased(model: ReleasedModel): ClusterSummary {
  const { preparation, centres, findings } = model.released;
  return {
    ...{ clusterCount: centres.length, metrics: {}, centres, space: preparation.space, advice: [] },
    explanation: explain(model),
    alternatives: alternativesOf(model.options, findings.runnersUp),
  };
}

export function releasedReport(model: ReleasedModel): string {
  const { centres, sizes, findings } = model.released;
  return reportOf({ features: model.features, text: explain(model).text, centres, sizes, ...findings });
}

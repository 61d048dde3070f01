/** What a model can do only straight after its fit, while it still has its rows: arranging, the workbook and the methods. */
import { outcomeOf } from '../../app/analysis/analyse.ts';
import { arrangeNow } from '../../app/analysis/arrangement/arranger.ts';
import type { ClusterEdit } from '../../app/analysis/arrangement/edits.ts';
import type { Fit } from '../../app/analysis/fit.ts';
import { methodsOf, methodsText, type Account } from '../../app/analysis/methods/methods.ts';
import { preparedRows } from '../../app/analysis/prepare.ts';
import type { AnalysisInput, ClusterOutcome, Outcome } from '../../app/analysis/types.ts';
import { writeResults } from '../../app/analysis/workbook-export.ts';
import { VERSION } from '../bundle.ts';
import { writeFileAtomically } from '../files/atomic.ts';
import { outputFormatOf } from '../files/tables.ts';
import { withEngine } from './engine.ts';
import type { HandOver } from './types.ts';

/** Most fits are never judged, so it waits until it is asked for. */
export function judgedLater(fit: Fit, input: AnalysisInput): () => Outcome {
  let outcome: Outcome | undefined;
  return () => (outcome ??= withEngine((engine) => outcomeOf(fit, input, { engine, progress: () => undefined }, 0)));
}

export function arranged(fitted: ClusterOutcome, input: AnalysisInput, edits: readonly ClusterEdit[]): ClusterOutcome {
  return withEngine((engine) => {
    const prepared = preparedRows(fitted, input.table, engine);
    return arrangeNow({ fitted, input, subject: input.table, prepared, applied: false }, edits, engine);
  });
}

export function handOver({ settings, table }: AnalysisInput, outcome: () => Outcome): HandOver {
  const account = (): Account => ({ outcome: outcome(), settings, table, tableName: table.name, version: VERSION });
  return {
    methods() {
      const methods = methodsOf(account());
      return { ...methods, text: methodsText(methods) };
    },
    writeResults(path, { asRead } = {}) {
      const [style, told] = [{ format: outputFormatOf(path), asRead }, account()];
      withEngine((engine) => writeFileAtomically(path, writeResults(told, table, style, engine)));
    },
  };
}

/** The first pass over delimited text: which rows are data, and the profile of each column over those. */
import type { Findings } from '../findings.ts';
import { checkCellCount } from '../limits.ts';
import type { Layout } from './layout.ts';
import { Profile } from './profile.ts';
import type { Records } from './records.ts';
import { forEachRow, misfit } from './rows.ts';
import { Summaries } from './summaries.ts';

export interface Survey {
  readonly profiles: readonly Profile[];
  /** The rows, with those that a repair may yet skip. */
  readonly rowCount: number;
  readonly summaries: Summaries;
}

interface Pass {
  readonly start: () => Records;
  readonly layout: Layout;
  readonly mostRows: number;
  /** Empties the cells that the user's spellings make missing. */
  readonly blank: (records: Records) => void;
}

/** `earlier` holds the summaries of the attempt before. */
export function surveyRows({ start, layout, mostRows, blank }: Pass, findings: Findings, earlier?: Summaries): Survey {
  const records = start();
  const profiles = layout.names.map(() => new Profile());
  const summaries = new Summaries(profiles, layout.parts);
  if (earlier) summaries.inherit(earlier);
  let rowCount = 0;
  const visit = () => {
    blank(records);
    const fits = misfit(records, layout) === 0;
    if (misfit(records, layout) <= 0 && summaries.takes(records)) return true;
    if (fits) for (let cell = 0; cell < profiles.length; cell++) profiles[cell].add(records, cell);
    checkCellCount(profiles.length, ++rowCount);
    return rowCount < mostRows;
  };
  forEachRow(records, layout, visit, findings);
  summaries.report(findings);
  return { profiles, rowCount, summaries };
}

/** Delimited formats that say themselves where their table is, and what its parts are: GCT, GEO and Orange's. */
import { PukekoError } from '../../errors.ts';
import { counted } from '../../text.ts';
import { take, type Stream } from '../bytes/stream.ts';
import { byteString, DOUBLE_QUOTE } from '../bytes/text.ts';
import { quoteSome, type Findings } from '../findings.ts';
import type { Description } from './descriptions.ts';
import type { Declaration, Layout } from './layout.ts';
import { cleanText } from './markers.ts';
import type { Parts } from './parts.ts';
import { Records, type Dialect } from './records.ts';

interface Line {
  readonly line: number;
  readonly cells: readonly string[];
}

const HEAD_BYTES = 2 ** 16;
const GCT = /^"?#1[.,][23]["\t,; ]*[\r\n]+"?\d+"?([\t,; ])"?\d+/;
const GEO = /^(?:\^.*[\r\n]+)*"?!(?:Series|Sample|Database|dataset|Platform|series_matrix)_/i;

function* linesOf(records: Records): Generator<Line> {
  while (records.next()) {
    if (records.extent() > 0) yield { line: records.line, cells: records.texts().slice(0, records.extent()) };
  }
}

function layoutOf(header: Line, declarations: Declaration[], descriptions: Description[], parts: Parts): Layout {
  parts.setAside(header, 'names');
  const names = header.cells.map(cleanText);
  const top = { headerLine: header.line, lastTopLine: header.line, names, required: names.length };
  return { ...top, quotesMarkText: false, declarations, descriptions, parts, measured: [], isWordy: true };
}

/** Line 2 counts the rows and the samples. In version 1.3 it also counts what describes each. */
function gctLayout(lines: Iterator<Line>, parts: Parts, findings: Findings): Layout {
  const next = (): Line => {
    const { done, value } = lines.next();
    if (done) throw new PukekoError('The GCT file ends before its table starts. Download or save it again.');
    return value;
  };
  const [version, sizes, header] = [next(), next(), next()];
  for (const line of [version, sizes]) parts.setAside(line, 'note');
  const [rowCount, sampleCount, aboutRows = 1, aboutSamples = 0] = sizes.cells.join(' ').split(/ +/).map(Number);
  if (header.cells.length !== 1 + aboutRows + sampleCount) {
    findings.warn(
      `Line ${sizes.line} promises ${counted(sampleCount, 'sample')}, but the header has ${header.cells.length - 1 - aboutRows}.`,
    );
  }
  const descriptions = Array.from({ length: aboutSamples }, next).flatMap((row) => {
    if (parts.choiceFor(row.line) === 'data' || parts.choiceFor(row.line) === 'skip') return [];
    parts.setAside(row, 'description');
    return {
      title: row.cells[0],
      cells: row.cells.map((text, at) => (at > aboutRows && !/^(na|-666)$/.test(text) ? text : '')),
    };
  });
  const declarations = header.cells.map((_, at): Declaration =>
    at > aboutRows ? {} : { part: at > 0 ? 'description' : 'identifier' },
  );
  return { ...layoutOf(header, declarations, descriptions, parts), promisedRows: rowCount };
}

/** A characteristic is written "key: value", and one line may hold different keys for different samples. */
function geoDescriptions(rows: readonly Line[]): Description[] {
  const byTitle = new Map<string, string[]>();
  for (const { cells } of rows) {
    const [, field, channel = ''] = /^!Sample_(.*?)(?:_ch(\d))?$/.exec(cells[0]) ?? [];
    cells.forEach((text, at) => {
      if (at === 0 || text === '') return;
      const pair = field === 'characteristics' ? /^([^:]+):\s*(.*)$/s.exec(text) : null;
      const title = `${pair?.[1].trim() ?? field}${Number(channel) > 1 ? ` (channel ${channel})` : ''}`;
      const known = byTitle.get(title) ?? [];
      byTitle.set(title, known);
      known[at] = [known[at], pair?.[2] ?? text].filter(Boolean).join('; ');
    });
  }
  return Array.from(byTitle, ([title, cells]) => ({ title, cells }));
}

function geoLayout(lines: Iterable<Line>, parts: Parts): Layout {
  const described: Line[] = [];
  let begun = false;
  for (const row of lines) {
    const [key, ...values] = row.cells;
    if (begun) {
      const declarations = row.cells.map((name, at): Declaration =>
        at === 0 ? { part: 'identifier' } : name === 'IDENTIFIER' ? { part: 'description' } : {},
      );
      return { ...layoutOf(row, declarations, geoDescriptions(described), parts), endMark: /^!\w+_table_end$/i };
    }
    begun = /^!\w+_table_begin$/i.test(key);
    // Protocols and addresses are the same for every sample, and files are no traits.
    const telling =
      /^!Sample_(title|characteristics)/.test(key) ||
      (/^!Sample_(source_name|organism|molecule|platform_id|label_ch|description)/.test(key) &&
        new Set(values).size > 1);
    const choice = parts.choiceFor(row.line);
    const describes = choice ? choice === 'description' && key.startsWith('!Sample_') : telling;
    if (describes) described.push(row);
    parts.setAside(row, describes ? 'description' : 'note');
  }
  throw new PukekoError('This GEO file describes a study, but holds no table. Download its supplementary files.');
}

/** Undefined unless the file starts as GCT or GEO does. A spreadsheet may have saved it with another separator. */
export function declaredLayout(
  open: Stream,
  parts: Parts,
  findings: Findings,
  sheet?: Dialect,
): { dialect: Dialect; layout: Layout } | undefined {
  const head = byteString(take(open(), HEAD_BYTES));
  const gct = GCT.exec(head);
  if (!gct && !GEO.test(head)) return undefined;
  const separator = gct?.[1].replace(' ', '\t') ?? (head.includes('\t') ? '\t' : (/[,;]/.exec(head)?.[0] ?? ','));
  const dialect = sheet ?? { separator, quote: DOUBLE_QUOTE, backslash: false };
  const lines = linesOf(new Records(open, dialect));
  const layout = gct ? gctLayout(lines, parts, findings) : geoLayout(lines, parts);
  const titles = layout.descriptions.map(({ title }) => title);
  const about = titles.length > 0 ? `, whose samples are described by ${quoteSome(titles)}` : '';
  findings.warn(`Recognised a ${gct ? 'GCT file' : 'GEO table'}${about}.`);
  return { dialect, layout };
}

import { strToU8, zipSync } from 'fflate';

const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
const letters = (index) =>
  index < 0 ? '' : letters(Math.floor(index / 26) - 1) + String.fromCharCode(65 + (index % 26));

/** The styles that a cell can name by `s`: 1 a built-in date, 2 a custom date, 3 a time, 4 a number with a unit. */
const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-409]d\\-mmm\\-yy\\ h:mm"/>
<numFmt numFmtId="165" formatCode="0.0&quot; days&quot;;[Red]0"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
<cellXfs>${[0, 14, 164, 20, 165].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`;

/**
 * An xlsx file from `{ sheet: rows }`. A cell is a number, a text, null, or `{ attributes, xml }` for anything else.
 * A sheet whose name starts with a point is hidden.
 */
export function workbookOf(rowsBySheet, { from1904 = false, afterRows = '', level = 6 } = {}) {
  const strings = [];
  const cell = (value, reference) => {
    if (value === null) return '';
    if (typeof value === 'number') return `<c r="${reference}"><v>${value}</v></c>`;
    if (typeof value === 'string') return `<c r="${reference}" t="s"><v>${strings.push(value) - 1}</v></c>`;
    return `<c r="${reference}" ${value.attributes ?? ''}>${value.xml}</c>`;
  };
  const row = (cells, index) =>
    `<row r="${index + 1}">${cells.map((value, column) => cell(value, letters(column) + (index + 1))).join('')}</row>`;
  const link = (id, type, target) => `<Relationship Id="${id}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`;
  const names = Object.keys(rowsBySheet);
  const sheet = (name, index) =>
    `<sheet name="${escape(name)}" r:id="s${index}" state="${name.startsWith('.') ? 'hidden' : 'visible'}"/>`;
  const parts = {
    '_rels/.rels': `<Relationships>${link('w', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook><workbookPr date1904="${from1904}"/><sheets>${names.map(sheet).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, index) => link(`s${index}`, 'worksheet', `sheets/${index}.xml`)).join('')}</Relationships>`,
    'xl/styles.xml': STYLES,
  };
  names.forEach((name, index) => {
    parts[`xl/sheets/${index}.xml`] =
      `<x:worksheet><x:sheetData>${rowsBySheet[name].map(row).join('')}</x:sheetData>${afterRows}</x:worksheet>`;
  });
  parts['xl/sharedStrings.xml'] = `<sst>${strings.map((text) => `<si><t>${escape(text)}</t></si>`).join('')}</sst>`;
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), { level });
}

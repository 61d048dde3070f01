/** Tells from its first bytes what a file is, since names lie: a failed download is often a web page called .arff. */
import { PukekoError } from '../errors.ts';
import { byteString } from './bytes/text.ts';
import type { ImportSettings } from './types.ts';

type Signature = readonly [pattern: RegExp, description: string, remedy?: string];

const EXPORT = 'Export the table as CSV, ARFF or xlsx.';
const UNPACK = 'Unpack it, and open the table inside.';
const startingWith = (...starts: string[]) => ({ test: (text: string) => starts.some((s) => text.startsWith(s)) });

const BINARY: readonly (readonly [Pick<RegExp, 'test'>, string, string?])[] = [
  [/^%PDF-/, 'a PDF document'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*)/, 'an image'],
  [
    /^\xd0\xcf.\xe0/s,
    'an old (.xls) or password-protected Office file',
    'Save it as xlsx without a password, or as CSV.',
  ],
  [/^SQLite format 3/, 'an SQLite database'],
  [startingWith('PAR1\x15'), 'a Parquet file'],
  [/^ARROW1\0/, 'an Arrow or Feather file'],
  [/^\x89HDF/, 'an HDF5 file'],
  [/^\x93NUMPY/, 'a NumPy array'],
  [/^MATLAB \d\.\d MAT-file/, 'a MATLAB file'],
  [/^(RD[XA][23]\n|X\n\0\0\0)/, 'an R data file'],
  [/^\$FL[23]@/, 'an SPSS file'],
  [/^<stata_dta>/, 'a Stata file'],
  [/^\xac\xed\0/, 'a serialised Java object, such as a Weka model'],
  [/^(BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!.{2}[^ -~]|\(\xb5\/\xfd|.{257}ustar)/s, 'an archive', UNPACK],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'UTF-32 text', 'Save it as UTF-8.'],
];

const TEXT: readonly Signature[] = [
  [
    /^\s*(<\?xml[^>]*>\s*)?(<!--[^]*?-->\s*)?<(!doctype\s+html|(html|head|body|table|meta)[\s>])/i,
    'an HTML web page',
    'If it was downloaded, fetch the raw file instead of the page that shows it.',
  ],
  [/^\s*<(\?xml|!doctype|svg[\s>]|dataset[\s>])/i, 'an XML document'],
  [/^\s*(\{\s*("[^"\n]*"\s*:|\}\s*$)|\[\s*(\{\s*["}]|\[|\]\s*$))/, 'JSON'],
  [/^\{\\rtf/, 'a rich-text (RTF) document', 'Save it as plain text.'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'Fetch the file itself with "git lfs pull".'],
  [/^\s*[45]\d\d:? [A-Z][A-Za-z ]+\s*$/, "a web server's error message", 'Download the file again.'],
];

export function notATable(description: string, remedy = EXPORT): PukekoError {
  return new PukekoError(`This looks like ${description}, not a table that Pukeko reads. ${remedy}`);
}

export function containerOf(head: Uint8Array): 'gzip' | 'zip' | undefined {
  if (head[0] === 0x1f && head[1] === 0x8b) return 'gzip';
  return head[0] === 0x50 && head[1] === 0x4b && head[2] < 8 && head[3] < 9 ? 'zip' : undefined;
}

export function refuseKnownBinary(head: Uint8Array): void {
  if (containerOf(head)) throw notATable('an archive inside an archive', UNPACK);
  const start = byteString(head);
  const known = BINARY.find(([pattern]) => pattern.test(start));
  if (known) throw notATable(known[1], known[2]);
}

/** Text may hold a stray control character many times, or be padded with NUL. Binary data holds all kinds. */
function looksBinary(head: Uint8Array): boolean {
  const controls = head.filter((byte) => byte < 9 || (byte > 13 && byte < 26));
  return controls.length > head.length / (new Set(controls).size < 6 ? 2 : 40);
}

/** Weka's XML form of ARFF. Its document type, which may come first, names the same root. */
export function isXrff(head: Uint8Array): boolean {
  const text = byteString(head);
  return (
    /^\s*</.test(text) &&
    /<dataset[\s>]/.test(text) &&
    /<header>\s*(<!--[^]*?-->\s*)?(<notes[^]*?)?<attributes>/.test(text)
  );
}

/** `head` is the start of the text, as UTF-8. `arffByName` decides where it shows nothing but comments. */
export function textFormatOf(head: Uint8Array, given: ImportSettings['format'], arffByName: boolean): 'arff' | 'csv' {
  if (given === 'xlsx') throw new PukekoError('This is not an xlsx workbook. Leave the format to be detected.');
  if (given) return given;
  if (looksBinary(head)) throw notATable('binary data');
  const text = byteString(head);
  if (!/[^\s\0]/.test(text)) throw new PukekoError('The file is empty. Save or download it again.');
  if (isXrff(head)) return 'arff';
  const known = TEXT.find(([pattern]) => pattern.test(text));
  if (known) throw notATable(known[1], known[2]);
  if (/^[ \t]*@(relation|attribute)[ \t]/im.test(text) || /^[ \t]*@data[ \t]*$/im.test(text)) return 'arff';
  const onlyComments = !/^[ \t]*[^%\s]/m.test(text);
  return onlyComments && (arffByName || /[\r\n]./.test(text)) ? 'arff' : 'csv';
}

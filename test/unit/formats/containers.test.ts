import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { checkUnpackedSize } from '../../../app/formats/limits.ts';
import { previewTable, readTable } from '../../../app/formats/read.ts';
import { read, refusal, sourceOf } from '../../support/reading.ts';

const table = (word) => Buffer.concat([Buffer.from('place,n\n'), Buffer.from(word), Buffer.from(',1\n')]);

describe('encodings', () => {
  const TEXT = 'größe,名前\n1,a\n';
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  test.each([
    ['utf-8', `\ufeff${TEXT}`],
    ['utf-16le', utf16(`\ufeff${TEXT}`)],
    ['utf-16le', utf16(TEXT)],
    ['utf-16be', utf16(`\ufeff${TEXT}`).swap16()],
    ['utf-16le', gzipSync(utf16(`\ufeff${TEXT}`))],
  ])('%s is told from its first bytes', (encoding, bytes) => {
    expect(read(bytes)).toMatchObject({ cells: { größe: [1], 名前: ['a'] }, settings: { encoding }, warnings: [] });
  });

  test.each([
    ['Zürich', 'windows-1252', '5afc72696368'],
    ['5 € – l’été', 'windows-1252', '3520802096206c92e974e9'],
    ['Größe °C', 'windows-1252', '4772f6df6520b043'],
    ['Plzeň Łódź', 'windows-1250', '506c7a65f220a3f3649f'],
    ['Москва', 'windows-1251', 'cceef1eae2e0'],
    ['東京 データ表', 'shift_jis', '938c8b9e208366815b835e955c'],
    ['名前', 'shift_jis', '96bc914f'],
    ['北京', 'gb18030', 'b1b1bea9'],
    ['姓名 年龄', 'gb18030', 'd0d5c3fb20c4eac1e4'],
    ['서울 부산', 'euc-kr', 'bcadbfef20bacebbea'],
    ['이름', 'euc-kr', 'c0ccb8a7'],
    ['臺北市 價格', 'big5', 'bb4fa55fa5ab20bbf9aee6'],
  ])('%s is found in %s', (word, encoding, hex) => {
    const result = read(table(Buffer.from(hex, 'hex')));
    expect(result.cells.place).toEqual([word]);
    expect(result.warned).toContain(encoding);
  });

  test('where two code pages fit, the warning shows both readings', () => {
    expect(read(table(Buffer.from('c3fbb3c620bcdbb8f1', 'hex'))).warned).toMatch(/euc-kr.*gb18030 would give "名称"/);
  });

  test('a legacy byte is found at the end of a long file, and ignored in a comment', () => {
    const late = Buffer.from(`place,n\n${'Bern,1\n'.repeat(20_000)}Zürich,2\n`, 'latin1');
    expect(read(late).table.columns[0].labels).toEqual(['Bern', 'Zürich']);
    expect(read(Buffer.from('% Zürich\n@relation r\n@attribute x real\n@data\n1\n', 'latin1')).warnings).toEqual([]);
  });

  test('one stray byte does not spoil a UTF-8 file', () => {
    const word = Buffer.concat([Buffer.from('Zo\xeb', 'latin1'), Buffer.from(' Ämilie Çé')]);
    expect(read(table(word))).toMatchObject({
      cells: { place: ['Zoë Ämilie Çé'] },
      warned: expect.stringMatching(/some bytes/),
    });
  });

  test('the chosen encoding is used, or refused if it cannot be right', () => {
    expect(read(table([0xe4]), { encoding: 'cp1251' }).cells.place).toEqual(['д']);
    expect(refusal(table([0x81]), { encoding: 'shift_jis' }).setting).toBe('encoding');
    expect(() => read('a\n1\n', { encoding: 'klingon' })).toThrow('not a known encoding');
  });
});

describe('gzip', () => {
  const rows = Array.from({ length: 20_000 }, (_, row) => `${(row * 7919) % 10_007}\n`).join('');
  const packed = gzipSync(`@relation r\n@attribute x real\n@data\n${rows}`);

  test('is read, in one member or several', () => {
    expect(read(packed).table.rowCount).toBe(20_000);
    expect(read(Buffer.concat([packed, gzipSync(rows), gzipSync('')])).table.rowCount).toBe(40_000);
  });

  test.each([100, 20_000, -9, -3])('is refused when cut at %d', (end) => {
    expect(refusal(packed.subarray(0, end)).message).toContain('damaged or cut short');
  });

  test('is refused when a digit has changed', () => {
    const stored = gzipSync('x\n123\n', { level: 0 });
    stored.write('7', stored.indexOf('123'));
    expect(refusal(stored).message).toContain('damaged');
  });
});

test.each([
  ['<!DOCTYPE html>\n<html>404</html>', 'HTML'],
  ['<?xml version="1.0"?><rows/>', 'XML'],
  ['[\n {"a": 1}\n]', 'JSON'],
  ['%PDF-1.7\n', 'PDF'],
  ['version https://git-lfs.github.com/spec/v1\n', 'Git LFS'],
  ['404: Not Found', 'error message'],
  [Buffer.from('89504e470d0a1a0a', 'hex'), 'image'],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), '.xls'],
  [Uint8Array.from({ length: 999 }, (_, at) => (at * at) % 251), 'binary'],
  [zipSync({ 'a.csv': new Uint8Array(3) }), 'zip archive'],
  [zipSync({ 'word/document.xml': new Uint8Array(3) }), 'Word'],
  [
    'It was a dark night, and the rain fell on the roof.\nNobody came to the door at all that evening.\n',
    'running text',
  ],
  [' \n\n', 'empty'],
])('what is not a table is called what it looks like (%#)', (contents, words) => {
  expect(refusal(contents).message).toContain(words);
});

describe('limits', () => {
  test('60,000 columns load', () => {
    const names = Array.from({ length: 60_000 }, (_, index) => `g${index}`);
    const row = `${names.map((_, index) => index % 7).join()}\n`;
    const arff = `@relation r\n${names.map((name) => `@attribute ${name} real\n`).join('')}@data\n${row}${row}`;
    for (const text of [arff, `${names.join()}\n${row}${row}`]) {
      const { columns } = readTable(sourceOf(text)).table;
      expect([columns.length, columns[59_999].name, ...columns[59_999].values]).toEqual([60_000, 'g59999', 2, 2]);
    }
  });

  test('too large a file is refused unread', () => {
    expect(() => readTable({ name: 'huge.csv', size: 9e9, read: () => expect.unreachable() })).toThrow('8,000 MB');
  });

  test('too many columns or cells, or too much unpacked, are refused', () => {
    expect(refusal('1,'.repeat(250_001)).message).toContain('250,000 columns');
    const attributes = Array.from({ length: 5000 }, (_, index) => `@attribute g${index} real\n`).join('');
    expect(refusal(`${attributes}@data\n${'{}\n'.repeat(100_001)}`).message).toContain('500,000,000 cells');
    expect(() => checkUnpackedSize(6e8, 1e6)).toThrow('500 MB');
    expect(() => checkUnpackedSize(2e9, 4e8)).not.toThrow();
  });
});

describe('a long file', () => {
  const source = sourceOf(`x;y\n${'1,5;a\n'.repeat(200_000)}`);

  test('is previewed from its start alone', () => {
    const readStart = (target, position) => (position < 1e6 ? source.read(target, position) : expect.unreachable());
    const preview = previewTable({ ...source, size: 1e9, read: readStart });
    expect(preview).toMatchObject({ settings: { separator: ';', decimal: ',', headerRow: 1 }, failure: null });
    expect(preview.rows[49]).toEqual(['1.5', 'a']);
  });

  test('reports progress that only rises', () => {
    const fractions = [];
    readTable(source, {}, { progress: ({ fraction }) => fractions.push(fraction) });
    expect(fractions).toEqual(fractions.toSorted((first, second) => first - second));
    expect(fractions.at(-1)).toBeGreaterThan(0.6);
  });
});

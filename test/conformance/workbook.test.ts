/** Workbooks as openpyxl reads them. */
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { pukeko } from '../support/cli.ts';
import { temporaryFolder, writeInto } from '../support/service.ts';

/** Any warning fails. A date is a string that starts with "date", and a formula one that starts with "formula". */
const READ = `
import json, sys, openpyxl
show = lambda c: f'date {c.value.isoformat()}' if c.data_type == 'd' else f'formula {c.value}' if c.data_type == 'f' else c.value
print(json.dumps({sheet.title: [[show(c) for c in row] for row in sheet] for sheet in openpyxl.load_workbook(sys.argv[1])}))`;

function workbookOf(folder, args) {
  const { status, stdout, stderr } = pukeko(folder, [...args, '--json', '--out', 'out.xlsx']);
  expect(status, stderr).toBe(0);
  const read = ['-W', 'error::UserWarning', '-c', READ, 'out.xlsx'];
  const sheets = JSON.parse(execFileSync('/usr/bin/python3', read, { cwd: folder, maxBuffer: 2 ** 26 }));
  return { sheets, json: JSON.parse(stdout) };
}

test("each customer's segment is there by name, with profiles that the rows bear out", () => {
  const { sheets, json } = workbookOf(temporaryFolder(), [
    ...['kmeans', '-t', resolve('../shared/data/journeys/customers.csv'), '-N', '4', '--methods'],
    ...['--only', 'Income,MntWines,MntMeatProducts', '--exclude', 'Income > 600000', '--prepare', 'scale=standard'],
    ...['--arrange', 'name=1:=Best'],
  ]);
  expect(Object.keys(sheets)).toEqual(['Rows', 'Profiles', 'Settings']);
  const [header, ...rows] = sheets.Rows;
  const column = (name, among = rows) => among.map((row) => row[header.indexOf(name)]);
  expect(column('cluster')).toEqual(json.assignments);
  expect(column('cluster_name')).toEqual(json.assignments.map((cluster) => json.clusterNames[cluster] ?? null));
  expect(column('Dt_Customer')[0]).toBe('date 2012-09-04T00:00:00');

  const best = rows.filter((row) => row.at(-1) === '=Best');
  const line = (name, figure) => sheets.Profiles.find((cells) => cells[0] === name && cells[2] === figure);
  const profiled = (...key) => line(...key)[sheets.Profiles[0].indexOf('=Best')];
  const mean = (values) => values.reduce((sum, value) => sum + Number(value), 0) / values.length;
  expect(profiled('Rows', 'count')).toBe(best.length);
  for (const name of ['Income', 'Kidhome']) {
    expect(profiled(name, 'mean')).toBeCloseTo(mean(column(name, best).filter((value) => value !== null)), 6);
  }
  expect(profiled('Education', 'share of PhD')).toBeCloseTo(
    mean(column('Education', best).map((own) => own === 'PhD')),
    9,
  );
  expect([line('Income', 'mean')[1], line('Kidhome', 'mean')[1], line('ID', 'mean')]).toEqual(['yes', 'no', undefined]);
  expect(Object.fromEntries(sheets.Settings)).toMatchObject({
    Methods: json.methods.paragraph,
    Seed: 10,
    'Rows left out': 1,
  });
});

test('text stays text, and a date that a sheet cannot hold stays readable', () => {
  const folder = temporaryFolder();
  const lines = [
    'x,code,note,phone,card,when,zoned',
    '1.5,007,=1+1,+441632960001,1234567890123456,2021-03-01 23:30:05,2021-03-01T23:30:00-05:00',
    '2.5,010,<b> & @x,+441632960002,1234567890123457,1850-06-01 00:00:00,2021-03-02T23:30:00-05:00',
    '9.5,011,,+441632960003,1234567890123458,,2021-03-03T23:30:00-05:00',
  ];
  writeInto(folder, 'awkward.csv', lines.join('\n'));
  const { sheets } = workbookOf(folder, ['kmeans', '-t', 'awkward.csv', '--only', 'x']);
  expect(sheets.Rows.slice(1).map((row) => row.slice(0, 7))).toEqual([
    [1.5, '007', '=1+1', '+441632960001', '1234567890123456', 'date 2021-03-01T23:30:05', '2021-03-01T23:30:00-05:00'],
    [2.5, '010', '<b> & @x', '+441632960002', '1234567890123457', '1850-06-01', '2021-03-02T23:30:00-05:00'],
    [9.5, '011', null, '+441632960003', '1234567890123458', null, '2021-03-03T23:30:00-05:00'],
  ]);
});

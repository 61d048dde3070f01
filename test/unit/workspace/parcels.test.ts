import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { expect, test } from 'vitest';
import { allocateColumns, numericColumn } from '../../../app/data/table.ts';
import { openParcel, sendParcel } from '../../../main/jobs/parcels.ts';

/** What arrives, and in how many turns of the event loop it was sent and opened. */
async function carried(message) {
  const { port1, port2 } = new MessageChannel();
  const turnsOf = async (work) => {
    let turns = 0;
    const count = () => (turns++, (timer = setImmediate(count)));
    let timer = setImmediate(count);
    const result = await work().finally(() => clearImmediate(timer));
    return { result, turns };
  };
  try {
    const sent = await turnsOf(() => sendParcel(port1, message));
    const opened = await turnsOf(() => openParcel(receiveMessageOnPort(port2).message));
    return { value: opened.result, turns: [sent.turns, opened.turns] };
  } finally {
    port1.close();
  }
}

const columnsOf = (count) => allocateColumns(count, 2).map((values, index) => numericColumn(`c${index}`, values));

test('a wide table arrives whole, in slices, and still shares its cells', async () => {
  const table = { name: 'wide', columns: columnsOf(4500) };
  const message = { tables: [null, table], again: table, others: columnsOf(1001), ratio: NaN };
  const { value, turns } = await carried(message);
  expect(value).toEqual(message);
  expect(turns).toEqual([7, 7]);
  expect(value.again).toBe(value.tables[1]);
  expect(table.columns).toHaveLength(4500);
  table.columns[4499].values[1] = 3;
  expect(value.again.columns[4499].values[1]).toBe(3);
});

test('a message without a long list of records goes at once', async () => {
  const message = { columns: columnsOf(1000), names: Array(5000).fill('a'), seen: new Map([[1, 2]]) };
  expect(await carried(message)).toEqual({ value: message, turns: [0, 0] });
});

test('what cannot be copied is refused', async () => {
  const items = [...columnsOf(1500), { work: () => 1 }];
  await expect(carried({ items })).rejects.toThrow(/could not be cloned/);
});

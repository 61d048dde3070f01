import { readdirSync } from 'node:fs';
import { setImmediate as tick } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { Lane } from '../../../main/jobs/lane.ts';
import { tasks } from '../../../main/jobs/tasks/index.ts';
import { Cache } from '../../../main/service/cache.ts';

test('no task hides another of the same name', async () => {
  const files = readdirSync('main/jobs/tasks').filter((name) => name !== 'index.ts');
  const modules = await Promise.all(
    files.map((name) => import(`../../../main/jobs/tasks/${name.replace('.ts', '')}.ts`)),
  );
  const groups = modules.flatMap(Object.entries).filter(([name]) => name.endsWith('Tasks'));
  expect(groups.flatMap(([, group]) => Object.keys(group)).sort()).toEqual(Object.keys(tasks).sort());
});

test('a lane keeps its order and its width through failures and cancellations', async () => {
  const lane = new Lane(2);
  const controller = new AbortController();
  const started = [];
  let active = 0;
  const work = (name) => async () => {
    started.push(`${name}${++active}`);
    await tick();
    active--;
    if (name === 'a') throw new Error('failed');
  };
  const ends = [...'abcde'].map((name) => lane.run(work(name), name === 'c' ? controller.signal : undefined));
  controller.abort();
  const statuses = (await Promise.allSettled(ends)).map(({ status }) => status);
  expect(statuses).toEqual(['rejected', 'fulfilled', 'rejected', 'fulfilled', 'fulfilled']);
  expect(started).toEqual(['a1', 'b2', 'd2', 'e2']);
});

test('the cache drops what was used longest ago, and never keeps a failure', async () => {
  const cache = new Cache(10);
  const load = vi.fn(async (key) => key);
  for (const key of 'abacab') await cache.get(key, 5, () => load(key));
  expect(load.mock.calls.join('')).toBe('abcb');
  await expect(cache.get('d', 1, () => Promise.reject(new Error('once')))).rejects.toThrow('once');
  expect(await cache.get('d', 1, () => load('d'))).toBe('d');
});

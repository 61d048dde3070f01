/** Kills each kind of write at its system calls. The workspace must then open whole, in the old state or the new. */
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { databasePath } from '../../main/store/location.ts';
import { formatOf, MIGRATIONS } from '../../main/store/migrations.ts';
import { withConnection } from '../../main/store/sqlite.ts';
import { contentsOf } from './contents.ts';
import { makeInputs, runWrite, WRITES } from './writes.ts';

const KILLS = Number(process.env.PUKEKO_WRITE_KILLS ?? 500);
const FEWEST_KILLS_OF_A_KIND = 6;

const root = realpathSync(mkdtempSync(join(tmpdir(), 'pukeko-kills-')));
const tripwire = join(root, 'tripwire.so');
const plans = new Map();
afterAll(() => rmSync(root, { recursive: true }));

async function inFolder(work) {
  const folder = mkdtempSync(join(root, 'try-'));
  return await Promise.try(work, folder).finally(() => rmSync(folder, { recursive: true }));
}

const inCopy = (workspace, work) => inFolder((copy) => (cpSync(workspace, copy, { recursive: true }), work(copy)));
const formatIn = (workspace) =>
  inCopy(workspace, (copy) => withConnection(databasePath(copy), { fileMustExist: false }, formatOf));

/** Runs the command until the write that `killAt` numbers, or with 0 to its end, and says what it left. */
function attempt(kind, killAt) {
  return inCopy(join(root, kind.from), async (workspace) => {
    const variables = { PUKEKO_KILL_AT: killAt, LD_PRELOAD: tripwire };
    const { ending, stdout, stderr } = await runWrite(kind, root, workspace, variables);
    expect(ending, stderr).toBeOneOf([0, 'SIGKILL']);
    const [copies, backups] = [[], join(workspace, 'backups')];
    for (const name of existsSync(backups) ? readdirSync(backups).filter((each) => each.endsWith('.sqlite')) : []) {
      const moveTo = (folder) => renameSync(join(backups, name), databasePath(folder));
      copies.push(await inFolder((folder) => (moveTo(folder), contentsOf(folder))));
    }
    return {
      killed: ending === 'SIGKILL',
      acknowledged: stdout !== '',
      writes: Number(/(\d+) writes\n$/.exec(stderr)?.[1]),
      format: kind.migrates && (await formatIn(workspace)),
      copies,
      contents: await contentsOf(workspace),
    };
  });
}

/** Threads can make a command write less than it did before. It is then killed at its last write. */
async function kill(kind, write) {
  const left = await attempt(kind, write);
  expect(left.killed || left.writes < write, 'the tripwire works').toBe(true);
  return left.killed ? left : kill(kind, left.writes);
}

/** No old row is lost, the new runs are all there or none is, and each is whole or interrupted with its settings. */
function expectPartWay(contents, { before, after }) {
  const identity = (line) => ['table', 'id', 'request'].map((key) => JSON.parse(line)[key]);
  expect(contents.map(identity)).toEqual(expect.arrayContaining(before.map(identity)));
  const runCount = (lines) => lines.filter((line) => /^\{"table":"(runs|sweeps)"/.test(line)).length;
  expect(runCount(contents)).toBeOneOf([runCount(before), runCount(after)]);
  for (const line of contents.filter((each) => !before.includes(each) && !after.includes(each))) {
    expect(JSON.parse(line)).toMatchObject({ status: 'interrupted', outcome: null });
    expect(after.map(identity)).toContainEqual(identity(line));
  }
}

function expectWhole({ contents, copies, acknowledged, format }, kind, plan) {
  const untouched = isDeepStrictEqual(contents, plan.before);
  if (kind.inSteps && !acknowledged) expectPartWay(contents, plan);
  else if (acknowledged || !untouched) expect(contents).toEqual(plan.after);
  for (const copy of copies) expect(copy).toBeOneOf([plan.before, plan.after]);
  if (kind.setsAside && (kind.migrates ? format > plan.format : !untouched)) expect(copies).toContainEqual(plan.before);
}

/** Shares the kills out evenly. No write is hit twice, so a kind with few writes leaves the rest to the others. */
function shareOutKills() {
  const order = WRITES.toSorted((a, b) => !a.migrates - !b.migrates || plans.get(a).writes - plans.get(b).writes);
  let left = KILLS;
  for (const [index, kind] of order.entries()) {
    const plan = plans.get(kind);
    const share = Math.max(FEWEST_KILLS_OF_A_KIND, Math.ceil(left / (order.length - index)));
    plan.kills = kind.migrates ? plan.writes : Math.min(plan.writes, share);
    left -= plan.kills;
  }
  expect(left, 'kills that no write is left for').toBeLessThanOrEqual(0);
}

describe.runIf(process.platform === 'linux')('a kill leaves the old state or the new', () => {
  beforeAll(async () => {
    execFileSync('cc', ['-shared', '-fPIC', '-o', tripwire, 'test/durability/tripwire.c']);
    await makeInputs(root);
    for (const kind of WRITES) {
      const start = join(root, kind.from);
      const { writes, contents: after } = await attempt(kind, 0);
      expect(after.join()).not.toContain('"fault"');
      const format = kind.migrates && (await formatIn(start));
      plans.set(kind, { writes, before: await inCopy(start, contentsOf), after, format });
    }
    shareOutKills();
  });

  test.for(WRITES)('$name', async (kind, { annotate }) => {
    const plan = plans.get(kind);
    const { kills, writes } = plan;
    const waiting = Array.from({ length: kills }, (_, index) => 1 + Math.round((index * (writes - 1)) / (kills - 1)));
    const found = [];
    async function work() {
      for (let write; (write = waiting.shift());) found.push({ write, ...(await kill(kind, write)) });
    }
    await Promise.all(Array.from({ length: availableParallelism() }, work));
    await annotate(`${found.length} kills among ${writes} writes`);
    for (const left of found) {
      try {
        expectWhole(left, kind, plan);
      } catch (error) {
        throw Object.assign(error, { message: `Killed at write ${left.write}: ${error.message}` });
      }
    }

    // Otherwise the kills missed what they are aimed at.
    for (const state of [plan.before, plan.after]) expect(found.map(({ contents }) => contents)).toContainEqual(state);
    if (!kind.migrates) return;
    const formats = [...Array(MIGRATIONS.length + 1).keys()].slice(plan.format);
    expect(new Set(found.map(({ format }) => format))).toEqual(new Set(formats));
  });
});

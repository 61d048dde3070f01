import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { databasePath } from '../../main/store/location.ts';
import { formatOf, MIGRATIONS } from '../../main/store/migrations.ts';
import { connect } from '../../main/store/sqlite.ts';
import { temporaryFolder } from '../support/service.ts';
import { contentsOf } from './contents.ts';
import { makeInputs, runWrite, WRITES } from './writes.ts';

// The commands wait side by side, each for as long as it would for a user.
test('while another program keeps the write lock, nothing claims to have written, and backing up goes on', async () => {
  const inputs = temporaryFolder();
  await makeInputs(inputs);

  async function tryLocked(kind) {
    const [workspace, untouched] = [temporaryFolder(), temporaryFolder()];
    for (const copy of [workspace, untouched]) cpSync(join(inputs, kind.from), copy, { recursive: true });
    const other = connect(databasePath(workspace)).exec('BEGIN IMMEDIATE');
    onTestFinished(() => void other.close());
    const goesAhead = kind.needsNoLock || (kind.migrates && formatOf(other) === MIGRATIONS.length);
    const { ending, stdout, stderr } = await runWrite(kind, inputs, workspace);
    other.close();

    expect.soft(ending, kind.name).toBe(goesAhead ? 0 : 1);
    if (!goesAhead) expect.soft(stderr, kind.name).toMatch(/Another program is keeping .* locked/);
    expect.soft(stdout + stderr, kind.name).not.toMatch(/Saved|Deleted|Restored/);
    expect.soft(await contentsOf(workspace), kind.name).toEqual(await contentsOf(untouched));
  }

  // SQLite cannot lock a file that it does not know for a database.
  await Promise.all(WRITES.filter(({ from }) => from !== 'damaged').map(tryLocked));
});

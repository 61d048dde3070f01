import { join } from 'node:path';
import { expect, test } from 'vitest';
import { blobsArff, temporaryFolder, writeInto } from '../support/service.ts';
import { canUnshare, expectSound, launch, PUKEKO, query, UNSHARE } from './processes.ts';

const full = expect.stringMatching(/is full.*Free some space/);

test.skipIf(!canUnshare)('a disk that fills loses no saved run, and no result on screen', async () => {
  const script = 'mount -t tmpfs -o size=24m tmpfs "$1" && exec "$0" test/durability/filler.ts "$1" "$2"';
  const { stdout, stderr } = await launch([
    ...UNSHARE,
    'sh',
    '-c',
    script,
    process.execPath,
    temporaryFolder(),
    temporaryFolder(),
  ]).ended;
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toMatchObject({
    before: { status: 'done', unsaved: null },
    during: { status: 'done', unsaved: full },
    exportedRows: 100_000,
    sameAfterRoomWasMade: true,
    saving: { status: 1, stderr: full, json: { clusterCount: 2 } },
    listing: { status: 0, json: { runs: [{ status: 'done' }, { status: 'done' }] } },
    integrity: [{ integrity_check: 'ok' }],
  });
});

test('where files may grow no further, the command line prints its result and says that it was not saved', async () => {
  const folder = temporaryFolder();
  const workspace = join(folder, 'workspace');
  const save = (rows) => [
    ...PUKEKO,
    'kmeans',
    '-t',
    writeInto(folder, 'blobs.arff', blobsArff({ rows })),
    '--save',
    '--json',
    '--workspace',
    workspace,
  ];
  expect((await launch(save(60)).ended).status).toBe(0);
  const { status, stdout, stderr } = await launch(['sh', '-c', 'ulimit -f 1000 && exec "$@"', 'sh', ...save(50_000)])
    .ended;
  expect({ status, stderr }).toEqual({ status: 1, stderr: full });
  const { assignments, runId } = JSON.parse(stdout);
  expect([assignments.length, runId]).toEqual([50_000, undefined]);
  expectSound(workspace);
  expect(query(workspace, 'SELECT status FROM runs')).toEqual(['done']);
});

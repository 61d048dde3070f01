/** Fills the small disk that it is given while a service works on it, and prints what a user would have seen. */
import { spawnSync } from 'node:child_process';
import { rmSync, statfsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createService } from '../../main/service/service.ts';
import { withConnection } from '../../main/store/sqlite.ts';
import { blobsArff, stepsOf, until, writeInto } from '../support/steps.ts';

const [disk, files] = process.argv.slice(2);
const [workspace, ballast] = [join(disk, 'workspace'), join(disk, 'ballast')];

function fillDisk(spare) {
  const { bavail, bsize } = statfsSync(disk);
  writeFileSync(ballast, Buffer.alloc(Math.max(0, bavail * bsize - spare)), { flag: 'a' });
}

function pukeko(...args) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['dist/cli.cjs', ...args, '--workspace', workspace, '--json'],
    { encoding: 'utf8' },
  );
  return { status, stderr, json: stdout && JSON.parse(stdout) };
}

// As on most computers, the temporary folder is on the same disk.
process.env.TMPDIR = disk;

const service = createService({ workspace });
const { call, open, run, exported } = stepsOf(service, files);
const before = await run(await open());
// There is room for the first chunk of the next table, but not for the rest.
fillDisk(1.5e6);
const during = await run(await open(blobsArff({ rows: 100_000 })));
fillDisk(0);
const rows = await exported(during.id);
rmSync(ballast);
await until(async () => (await call('workspace.status')).problem === null);
await service.close();

const reopened = createService({ workspace });
const sameAfterRoomWasMade = (await stepsOf(reopened, files).exported(during.id)) === rows;
await reopened.close();

delete process.env.TMPDIR;
fillDisk(500_000);
const saving = pukeko('kmeans', '-t', writeInto(files, 'other.arff', blobsArff({ rows: 50_000 })), '--save');
fillDisk(0);
const listing = pukeko('runs', 'list');
rmSync(ballast);
const integrity = withConnection(join(workspace, 'pukeko.sqlite'), {}, (database) =>
  database.pragma('integrity_check'),
);
console.log(
  JSON.stringify({
    before,
    during,
    exportedRows: rows.split('\n').length - 2,
    sameAfterRoomWasMade,
    saving,
    listing,
    integrity,
  }),
);

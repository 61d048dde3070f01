/** Saves datasets and runs until it is killed, and prints a line for each run that the service reports as done. */
import { writeSync } from 'node:fs';
import { createService } from '../../main/service/service.ts';
import { blobsArff, stepsOf } from '../support/steps.ts';

const [workspace, files, round] = process.argv.slice(2);
const { open, run } = stepsOf(createService({ workspace, threads: 1 }), files);

async function keepSaving(rows) {
  const text = blobsArff({ rows, columns: 2 });
  for (let step = 1; ; step++) {
    // One more row makes the table new to the workspace.
    const dataset = await open(`${text}${round},${step},g0\n`, `${rows}.arff`);
    const saved = await run(dataset, { clusters: 3, covariance: 'spherical' }, { algorithm: 'mixture' });
    writeSync(1, `${JSON.stringify({ ...saved, rowCount: dataset.rowCount })}\n`);
  }
}

// The larger table and its outcome take several chunks each.
await Promise.all([keepSaving(50), keepSaving(70_000)]);

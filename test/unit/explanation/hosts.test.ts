import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import * as library from '../../../main/library/index.ts';
import { pukeko } from '../../support/cli.ts';
import { blobsCsv, startService, temporaryFolder, until, writeInto } from '../../support/service.ts';
import { kMeans } from './runs.ts';

describe('--explain', () => {
  function prepared() {
    const folder = temporaryFolder();
    writeInto(folder, 'blobs.csv', blobsCsv());
    const run = (line) => {
      const { status, stdout, stderr } = pukeko(folder, line.split(' '));
      expect(status, stderr).toBe(0);
      return line.includes('--json') ? JSON.parse(stdout) : stdout;
    };
    return { folder, run };
  }

  test('gives the same clusters on any thread count, saved, shown again, loaded and in the library', () => {
    const { folder, run } = prepared();
    const fit = 'kmeans -t blobs.csv -c last -N 4 --prepare scale=standard --explain --json';
    const { clusters, sizes } = run(`${fit} --threads 1 -d model.json`);
    expect(clusters.map(({ size }) => size)).toEqual(sizes);
    expect(clusters.some(({ stability }) => stability > 0.2 && stability < 1)).toBe(true);
    expect(run(`${fit} --threads 2 --save`).clusters).toEqual(clusters);
    expect(run('runs show 1 --json').clusters).toEqual(clusters);
    expect(run('kmeans -l model.json -T blobs.csv --explain --json').clusters).toEqual(clusters);
    const table = library.readTable(join(folder, 'blobs.csv'));
    expect(library.loadModel(join(folder, 'model.json')).explain(table).clusters).toEqual(clusters);
  }, 60_000);

  test('adds to the report, and says why it has no p-values', () => {
    const { run } = prepared();
    const line = 'hierarchical -t blobs.csv -c last -N 3';
    const report = run(`${line} --explain`);
    expect(report.startsWith(run(`${line} --save`))).toBe(true);
    expect(report).toMatch(/Cluster 0 \(20 rows\): .*\n {2}Stability: 1 \(stable\)\n {2}Rule: x\d [<>]= /);
    expect(report).toMatch(/Columns that were not fitted +AUC\n +class = g0 +1\.000 +commoner/);
    expect(report).toContain('There are no p-values: the clusters were drawn to differ');
    expect(run('runs show 1 --explain')).toBe(report);
  }, 60_000);

  test('of pca gives associations and the count above noise', () => {
    const { folder, run } = prepared();
    const { associations, componentsAboveNoise } = run('pca -t blobs.csv -c last --explain --json');
    expect(associations[0]).toMatchObject({ component: 1, column: 'class', share: expect.closeTo(1, 1) });
    const table = library.readTable(join(folder, 'blobs.csv'));
    expect(library.pca(table, { class: 'class' }).explain(table)).toMatchObject({ associations, componentsAboveNoise });
    expect(componentsAboveNoise).toBe(1);
  }, 60_000);
});

describe('the service', () => {
  test('pages, searches and exports the markers, and follows a merge', async () => {
    const { call, open, run, download } = startService();
    const { id: runId } = await run(await open(blobsCsv({ columns: 25 })), kMeans(3), { rows: { excludeRows: '1-3' } });
    const page = (query) => call('explanations.markers', { runId, cluster: 0, ...query });
    const last = await page({ offset: 20 });
    expect([last.total, last.entries.map(({ rank }) => rank)]).toEqual([26, [21, 22, 23, 24, 25, 26]]);
    expect((await page({ search: 'X2' })).total).toBe(6);
    const { entries } = await page({ unfitted: true });
    expect(entries).toMatchObject([{ column: 'class', auc: 1, kind: 'share', rest: { count: 38, mean: 0 } }]);
    const { path } = await download('explanations.exportMarkers', { runId, cluster: 0 });
    expect(readFileSync(path, 'utf8').trim().split('\n')).toHaveLength(27);

    await call('runs.arrange', { id: runId, edit: { type: 'merge', clusters: [0, 1] } });
    expect((await page({})).entries[0].clusters.map(({ count }) => count)).toEqual([38, 19]);
    await expect(page({ cluster: 2 })).rejects.toThrow('There is no cluster 2: this run has 2 clusters.');
    await expect(call('explanations.noise', { runId })).rejects.toThrow('Choose a PCA run');
  }, 60_000);

  test('keeps stability for the clusters that it was measured on, and repeats the changes to them', async () => {
    const { call, open, run, service, workspace } = startService();
    const { id: runId } = await run(
      await open(blobsCsv({ clusters: 4 })),
      { clusters: 2 },
      { algorithm: 'hierarchical' },
    );
    const after = async (edit) => {
      await call('runs.arrange', { id: runId, edit });
      expect(await call('explanations.stability', { runId })).toBeNull();
      return call('explanations.measureStability', { runId });
    };
    const atFour = await after({ type: 'level', clusterCount: 4 });
    expect(atFour.means).toEqual([1, 1, 1, 1]);
    const merged = await after({ type: 'merge', clusters: [0, 3] });
    expect(merged).toMatchObject({ means: [1, 1, 1], method: expect.stringContaining('merges and splits are yours') });
    expect((await after({ type: 'split', cluster: 0 })).means).toEqual([1, 1, 1, 1]);
    const { means } = await after({ type: 'split', cluster: 1 });
    expect(Math.min(means[1], means[4])).toBeLessThan(0.85);

    await call('runs.undoArranging', { id: runId });
    await call('runs.undoArranging', { id: runId });
    await call('runs.arrange', { id: runId, edit: { type: 'rename', cluster: 0, name: 'Both' } });
    await service.close();
    expect(await startService(workspace).call('explanations.stability', { runId })).toEqual(merged);
  }, 60_000);

  test('measures it as one job, which can be cancelled', async () => {
    const { call, open, run } = startService();
    const { id: runId } = await run(await open(blobsCsv({ rows: 2000 })), { clusters: 20, restarts: 30 });
    const asked = [1, 2].map(() => call('explanations.measureStability', { runId }));
    const jobs = await until(async () => {
      const listed = (await call('jobs.list')).filter(({ kind }) => kind === 'stability');
      return listed[0]?.progress?.fraction !== undefined && listed;
    });
    expect(jobs).toMatchObject([{ runId, state: 'running' }]);
    await call('jobs.cancel', { id: jobs[0].id });
    expect([...(await Promise.all(asked)), await call('explanations.stability', { runId })]).toEqual([
      null,
      null,
      null,
    ]);
  }, 60_000);
});

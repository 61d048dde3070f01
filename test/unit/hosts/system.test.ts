import { expect, onTestFinished, test, vi } from 'vitest';
import { availableBytes } from '../../../main/memory.ts';
import { connect, explainAddonError } from '../../../main/store/sqlite.ts';

vi.mock('node:os', async (original) => ({ ...(await original()), freemem: () => 64e9, totalmem: () => 64e9 }));

test("a job in Electron is held to that process's pool of buffers, however much memory is free", () => {
  onTestFinished(() => void vi.restoreAllMocks());
  vi.spyOn(process, 'constrainedMemory').mockReturnValue(0);
  vi.spyOn(process.memoryUsage, 'rss').mockReturnValue(3e9);
  expect(availableBytes()).toBeGreaterThan(60e9);
  vi.spyOn(process, 'versions', 'get').mockReturnValue({ ...process.versions, v8: '11.4.183.19-electron.0' });
  expect(availableBytes() / 1e9).toBeCloseTo(5.3, 1);
  expect(availableBytes(1 / 32)).toBeLessThanOrEqual(2e9);
});

test('every connection asks macOS for a full flush', () => {
  const database = connect(':memory:');
  const flags = ['fullfsync', 'checkpoint_fullfsync'].map((name) => database.pragma(name, { simple: true }));
  database.close();
  expect(flags).toEqual([1, 1]);
});

test.each(['GLIBC_2.33', 'GLIBCXX_3.4.29'])('a system without %s is told what it needs', (version) => {
  const error = new Error(`/lib64/libc.so.6: version \`${version}' not found (required by linux-x64.node)`);
  expect(explainAddonError(error).message).toMatch(/needs glibc 2\.34.*without --save/);
});

/** Runs a bundle with the bytecode that its last run compiled. Compiling is much of a small job's time. */
const { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { dirname, join } = require('node:path');
const { Script } = require('node:vm');

/**
 * The cache only saves time, so one that is missing or cannot be written is no error.
 * @template Result
 * @param {() => Result} work
 */
function ifPossible(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/**
 * @param {string} bundle
 * @param {string} command Each has its own cache, of the functions that it calls.
 */
exports.runCached = (bundle, command) => {
  // V8 compares only the source's length, so the name must tell one build from the next.
  const name = [command, process.versions.v8, process.arch, statSync(bundle).ctimeMs].join('-');
  const path = join(dirname(bundle), '.cache', encodeURIComponent(name));
  const cachedData = ifPossible(() => readFileSync(path));
  const source = `(function (exports, require, module, __dirname) {${readFileSync(bundle, 'utf8')}\n})`;
  const script = new Script(source, { filename: bundle, cachedData });

  function save() {
    const draft = `${path}.${process.pid}`;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, script.createCachedData(), { flush: true });
    renameSync(draft, path);
  }
  if (!cachedData || script.cachedDataRejected) process.on('exit', (status) => status === 0 && ifPossible(save));
  script.runInThisContext()({}, createRequire(bundle), { exports: {} }, dirname(bundle));
};

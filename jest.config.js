const { readdirSync, readFileSync } = require('node:fs');
const { availableParallelism } = require('node:os');
const { join } = require('node:path');

/** A test file's project follows from what it uses. */
function projectOf(path) {
  const text = readFileSync(path, 'utf8');
  if (/node:child_process|threads\/thread'|\/browser'|fast-check|[./]docs\//.test(text)) return 'slow';
  return /support\/cli'|\/server'|event-log|node:fs|\.path\b|shippedLedger|pdf-lib|excel-file/.test(text)
    ? 'integration'
    : 'unit';
}

const files = readdirSync(join(__dirname, 'test'), { recursive: true })
  .filter((name) => name.endsWith('.test.ts'))
  .map((name) => join(__dirname, 'test', name));

const project = (displayName, doubles) => ({
  displayName,
  roots: ['<rootDir>/test'],
  testRegex: files.filter((path) => projectOf(path) === displayName).map((path) => `${path.replace(/\W/g, '\\$&')}$`),
  transform: { '\\.ts$': ['ts-jest', { tsconfig: 'test/tsconfig.json' }] },
  // A global is slow to reach in jest's sandbox, and the loops over rows call these for every one.
  sandboxInjectedGlobals: ['Math'],
  moduleNameMapper: { '/worker-file$': '<rootDir>/test/support/worker-file.ts', ...doubles },
});

module.exports = {
  projects: [
    // No build, store or process.
    project('unit', { '/open-event-log$': '<rootDir>/test/support/memory-log.ts' }),
    // Real stores, files and servers, the whole shipped book, and commands that run in the test's own process.
    project('integration'),
    // Kills, the browser, the docs' examples and the property tests.
    project('slow'),
  ],
  // Many tests wait on a child process, so even two cores can keep two workers busy.
  maxWorkers: Math.max(2, Math.min(8, availableParallelism() - 1)),
  testTimeout: 120_000,
};

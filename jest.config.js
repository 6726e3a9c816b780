const { availableParallelism } = require('node:os');

const UNIT = ['\\.unit\\.test\\.ts$'];
const SLOW = ['\\.slow\\.test\\.ts$', '/test/(docs|interfaces/web)/.*\\.test\\.ts$'];

const project = (displayName, settings, doubles) => ({
  displayName,
  roots: ['<rootDir>/test'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: 'test/tsconfig.json' }] },
  ...settings,
  // A global is slow to reach in jest's sandbox, and the loops over rows call these for every one.
  sandboxInjectedGlobals: ['Math'],
  moduleNameMapper: { '/worker-file$': '<rootDir>/test/support/worker-file.ts', ...doubles },
});

module.exports = {
  projects: [
    // No build, store or process.
    project(
      'unit',
      { testRegex: UNIT, transform: { '\\.ts$': '<rootDir>/test/support/transform.js' } },
      { '/open-event-log$': '<rootDir>/test/support/memory-log.ts' },
    ),
    // Real stores, files and servers, the whole shipped book, and commands that run in the test's own process.
    project('integration', { testRegex: '\\.test\\.ts$', testPathIgnorePatterns: [...UNIT, ...SLOW] }),
    // Kills, the browser, the docs' examples and the long property tests.
    project('slow', { testRegex: SLOW }),
  ],
  // Many tests wait on a child process, so even two cores can keep two workers busy.
  maxWorkers: Math.max(2, Math.min(8, availableParallelism() - 1)),
  testTimeout: 120_000,
};

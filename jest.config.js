const { availableParallelism } = require('node:os');

module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: 'test/tsconfig.json' }] },
  globalSetup: '<rootDir>/test/support/shipped-ledger.js',
  // Many tests wait on a child process, so even two cores can keep two workers busy.
  maxWorkers: Math.max(2, Math.min(8, availableParallelism() - 1)),
  testTimeout: 120_000,
};

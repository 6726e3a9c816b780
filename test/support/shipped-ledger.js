const { execFileSync } = require('node:child_process');
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

/** Records the shipped filings once, for each test file to copy. */
module.exports = function setUp() {
  const folder = mkdtempSync(join(tmpdir(), 'ratebook-shipped-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const path = (process.env.RATEBOOK_TEST_SHIPPED = join(folder, 'ledger.db'));
  execFileSync(process.execPath, [join(__dirname, '../../dist/src/cli/main.js'), 'init', '--ledger', path]);
};

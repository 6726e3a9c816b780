// Builds dist/ from nothing. `npm run build:code` leaves out the last step, which takes most of the time.
const { rmSync } = require('node:fs');
const { join } = require('node:path');
const buildCode = require('./build-code');
const buildTypes = require('./build-types');

rmSync(join(__dirname, '../dist'), { recursive: true, force: true });
void buildCode().then(buildTypes);

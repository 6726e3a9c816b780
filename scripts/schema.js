const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { filingSchema } = require('../dist/events/filings/filing-schema');

writeFileSync(join(__dirname, '../filing.schema.json'), `${JSON.stringify(filingSchema(), null, 1)}\n`);

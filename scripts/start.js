// `npm start` serves; `npm start -- rates 2` runs that command.
if (process.argv.length === 2) process.argv.push('serve');
require('../dist/src/cli/main.js');

// The least that a Node program can do with the file: split each line, and write it out again.
const { createReadStream, openSync, writeSync } = require('node:fs');

const [input, output] = process.argv.slice(2);
const file = openSync(output, 'w');
let rest = '';
createReadStream(input, 'utf8').on('data', (chunk) => {
  const lines = (rest + chunk).split('\n');
  rest = lines.pop();
  let text = '';
  for (const line of lines) text += `${line.split(',').join(',')}\n`;
  writeSync(file, text);
});

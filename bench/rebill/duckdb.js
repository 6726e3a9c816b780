// Runs a file of SQL: node duckdb.js THREADS FILE OUTPUT. The word OUTPUT in it stands for that path.
const { readFileSync } = require('node:fs');
const { DuckDBInstance } = require('@duckdb/node-api');

const [threads, file, output] = process.argv.slice(2);
const sql = readFileSync(file, 'utf8').replace('OUTPUT', () => `'${output.replaceAll("'", "''")}'`);

void DuckDBInstance.create(':memory:', { threads }).then(async (database) => (await database.connect()).run(sql));

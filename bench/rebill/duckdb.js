// The same exact bills in SQL: node duckdb.js decimal|scaled THREADS RATES INPUT OUTPUT
// It is tuned: written for this one rate change, with DECIMALs narrow enough for 64 bits, and it adds only the total.
const { readFileSync } = require('node:fs');
const { DuckDBInstance } = require('@duckdb/node-api');
const { CHANGE } = require('./bills');

const [arithmetic, threads, ratesFile, input, output] = process.argv.slice(2);
const MONTHLY = ['customer', 'transportation'];
const BLOCKS = [0, 1, 2, 3, 4, 5];
const NO_BOUND = 9_999_999;

// DECIMAL / integer is a DOUBLE in DuckDB, so both forms divide a share of days as whole numbers, halves up.
const { therms, monthly, rate, whole, share, dollars } = {
  decimal: {
    therms: (value) => `${value}::DECIMAL(8,1)`,
    monthly: (value) => `${value}::DECIMAL(7,2)`,
    rate: (value) => `${value}::DECIMAL(6,5)`,
    whole: (amount) => `round(${amount}, 2)`,
    share: (amount, days) =>
      `(((${amount}) * 1000000)::BIGINT * ${days} + 5000 * days) // (10000 * days) * 0.01::DECIMAL(3,2)`,
    dollars: (total) => `(${total})::DECIMAL(18,2)`,
  },
  // Therms in tenths, rates in hundred-thousandths, amounts in millionths and lines in cents.
  scaled: {
    therms: (value) => `(${value} * 10)::BIGINT`,
    monthly: (value) => `(${value} * 1000000)::BIGINT`,
    rate: (value) => `(${value} * 100000)::BIGINT`,
    whole: (amount) => `(${amount} + 5000) // 10000`,
    share: (amount, days) => `(${amount} * ${days} + 5000 * days) // (10000 * days)`,
    dollars: (total) => `(${total})::DECIMAL(16,0) * 0.01`,
  },
}[arithmetic];

/** One wide row a class, so that a bill needs one join and no grouping. */
function rowOf([code, sides]) {
  const cells = [`'${code}' AS class`];
  for (const [side, charges] of Object.entries(sides)) {
    for (const charge of MONTHLY) cells.push(`${monthly(charges[charge]?.[0].rate ?? 0)} AS ${side}_${charge}`);
    for (const at of BLOCKS) cells.push(`${rate(charges.volumetric[at]?.rate ?? 0)} AS ${side}_${at}`);
  }
  for (const at of BLOCKS) cells.push(`${therms(sides.new.volumetric[at]?.upTo ?? NO_BOUND)} AS bound_${at}`);
  return `SELECT ${cells.join(', ')}`;
}

const line = (before, after, isSame = 'false') => `CASE
  WHEN old_days = 0 OR ${isSame} THEN ${whole(after)}
  WHEN old_days = days THEN ${whole(before)}
  ELSE ${share(before, 'old_days')} + ${share(after, '(days - old_days)')} END`;

function blocksFrom(at) {
  const used = `(least(used, bound_${at})${at > 0 ? ` - bound_${at - 1}` : ''})`;
  const later = at + 1 < BLOCKS.length ? ` + CASE WHEN used > bound_${at} THEN ${blocksFrom(at + 1)} ELSE 0 END` : '';
  return line(`${used} * old_${at}`, `${used} * new_${at}`) + later;
}

const fixed = MONTHLY.map((charge) => line(`old_${charge}`, `new_${charge}`, `old_${charge} = new_${charge}`));
const rates = Object.entries(JSON.parse(readFileSync(ratesFile, 'utf8')));
const quoted = (path) => `'${path.replaceAll("'", "''")}'`;
const sql = `
  CREATE TABLE rates AS ${rates.map(rowOf).join(' UNION ALL ')};
  COPY (
    SELECT account, class, "from", "to", therms, ${dollars([...fixed, blocksFrom(0)].join(' + '))} AS total
    FROM (
      SELECT *, ${therms('therms')} AS used, "to" - "from" AS days,
        greatest(0, least("to", DATE '${CHANGE.before}') - "from") AS old_days
      FROM read_csv(${quoted(input)}, header = true, auto_detect = false,
        columns = { account: 'VARCHAR', class: 'VARCHAR', "from": 'DATE', "to": 'DATE', therms: 'DECIMAL(8,1)' })
    ) JOIN rates USING (class)
  ) TO ${quoted(output)} (HEADER)`;

void DuckDBInstance.create(':memory:', { threads }).then(async (database) => (await database.connect()).run(sql));

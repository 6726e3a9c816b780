// The long book's exact bills in SQL, from a table of monthly rates: node duckdb-long.js THREADS RATES INPUT OUTPUT
// It is tuned: whole numbers, one join and no grouping, since no bill touches over three months. It adds only the total.
const { DuckDBInstance } = require('@duckdb/node-api');

const [threads, ratesFile, input, output] = process.argv.slice(2);
const BLOCKS = [0, 1, 2];
const quoted = (path) => `'${path.replaceAll("'", "''")}'`;

/** Cents, halves up, for some of a bill's days. A rate is in hundred-thousandths. */
const line = (amount, days) => `(${amount} * ${days} + 500 * days) // (1000 * days)`;
const volumetric = (month, days) => `CASE
  WHEN ${days} = 0 THEN 0
  WHEN NOT blocked OR therms <= 500 THEN ${line(`therms * r0_${month}`, days)}
  ELSE ${line(`500 * r0_${month}`, days)} + ${line(`(least(therms, 2000) - 500) * r1_${month}`, days)}
    + CASE WHEN therms > 2000 THEN ${line(`(therms - 2000) * r2_${month}`, days)} ELSE 0 END END`;
const split = (before, after, days) =>
  `${line(`1000 * ${before}`, days)} + ${line(`1000 * ${after}`, `(days - ${days})`)}`;
const customer = `CASE
  WHEN d0 < days AND customer_0 <> customer_1 THEN ${split('customer_0', 'customer_1', 'd0')}
  WHEN d2 > 0 AND customer_1 <> customer_2 THEN ${split('customer_1', 'customer_2', '(days - d2)')}
  ELSE customer_0 END`;
const widened = ['customer', ...BLOCKS.map((at) => `r${at}`)].flatMap((name) => [
  `${name} AS ${name}_0`,
  ...[1, 2].map((ahead) => `lead(${name}, ${ahead}) OVER months AS ${name}_${ahead}`),
]);

const sql = `
  CREATE TABLE rates AS
    SELECT class, blocked, last_day(month) AS end_0, last_day(month + 31) AS end_1, ${widened.join(', ')}
    FROM read_csv(${quoted(ratesFile)}, header = false, auto_detect = false, columns = { class: 'VARCHAR', month: 'DATE',
      customer: 'BIGINT', blocked: 'BOOLEAN', r0: 'BIGINT', r1: 'BIGINT', r2: 'BIGINT' })
    WINDOW months AS (PARTITION BY class ORDER BY month);
  COPY (
    SELECT account, class, "from", "to", therms,
      (${customer} + ${volumetric(0, 'd0')} + ${volumetric(1, '(days - d0 - d2)')} + ${volumetric(2, 'd2')})::DECIMAL(16,0) * 0.01 AS total
    FROM (
      SELECT *, "to" - "from" AS days, least("to", end_0) - "from" AS d0, greatest(0, "to" - end_1) AS d2
      FROM (
        SELECT *, last_day("from" + 1) AS end_0
        FROM read_csv(${quoted(input)}, header = true, auto_detect = false,
          columns = { account: 'VARCHAR', class: 'VARCHAR', "from": 'DATE', "to": 'DATE', therms: 'BIGINT' })
      ) JOIN rates USING (class, end_0)
    )
  ) TO ${quoted(output)} (HEADER)`;

void DuckDBInstance.create(':memory:', { threads }).then(async (database) => (await database.connect()).run(sql));

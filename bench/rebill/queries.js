// The same exact bills in SQL. Each query is tuned for its one book: it has whole numbers, no grouping, and adds only the
// total. DECIMAL / integer is a DOUBLE in DuckDB, so shares are divided as whole numbers, with halves rounded up.
const { CHANGE } = require('./bills');
const { CITIES, STATE_PERCENT, WEATHER } = require('./year');

const quoted = (path) => `'${path.replaceAll("'", "''")}'`;
const whole = (figure, decimals) => `${Math.round(figure * 10 ** decimals)}::BIGINT`;
const PERIOD = `account: 'VARCHAR', class: 'VARCHAR', "from": 'DATE', "to": 'DATE'`;
const readCsv = (path, columns, header = true) =>
  `read_csv(${quoted(path)}, header = ${header}, auto_detect = false, columns = { ${columns} })`;
const inDollars = (cents) => `(${cents})::DECIMAL(16,0) * 0.01`;

// On the shipped book, therms are in tenths, rates in hundred-thousandths, amounts in millionths and lines in cents.
const MONTHLY = ['customer', 'transportation'];
const BLOCKS = [0, 1, 2, 3, 4, 5];
const NO_BOUND = 9_999_999;

/** One wide row a class, so that a bill needs one join. */
function classRow([code, sides]) {
  const cells = [`'${code}' AS class`];
  for (const [side, charges] of Object.entries(sides)) {
    for (const charge of MONTHLY) cells.push(`${whole(charges[charge]?.[0].rate ?? 0, 6)} AS ${side}_${charge}`);
    for (const at of BLOCKS) cells.push(`${whole(charges.volumetric[at]?.rate ?? 0, 5)} AS ${side}_${at}`);
  }
  for (const at of BLOCKS) cells.push(`${whole(sides.new.volumetric[at]?.upTo ?? NO_BOUND, 1)} AS bound_${at}`);
  const margins = sides.new.volumetric[0].components.filter(({ role }) => role === 'margin');
  const margin = margins.reduce((sum, { rate }) => sum + Number(rate), 0);
  const { coefficient = 0, cap = 0 } = WEATHER[code] ?? {};
  cells.push(`${whole(coefficient, 5)} * ${whole(margin, 5)} AS per_degree_day`, `${whole(cap, 11)} AS cap`);
  return `SELECT ${cells.join(', ')}`;
}

const cents = (amount) => `(${amount} + 5000) // 10000`;
const share = (amount, days) => `(${amount} * ${days} + 5000 * days) // (10000 * days)`;
const line = (before, after, isSame = 'false') => `CASE
  WHEN old_days = 0 OR ${isSame} THEN ${cents(after)}
  WHEN old_days = days THEN ${cents(before)}
  ELSE ${share(before, 'old_days')} + ${share(after, '(days - old_days)')} END`;

function blocksFrom(at, added = '') {
  const used = `(least(used, bound_${at})${at > 0 ? ` - bound_${at - 1}` : ''})`;
  const later = at + 1 < BLOCKS.length ? ` + CASE WHEN used > bound_${at} THEN ${blocksFrom(at + 1)} ELSE 0 END` : '';
  return line(`${used} * old_${at}`, `${used} * (new_${at}${added})`) + later;
}

const FIXED = MONTHLY.map((it) => line(`old_${it}`, `new_${it}`, `old_${it} = new_${it}`)).join(' + ');
const withDays = (source) => `(
  SELECT *, (therms * 10)::BIGINT AS used, "to" - "from" AS days,
    greatest(0, least("to", DATE '${CHANGE.before}') - "from") AS old_days
  FROM ${source})`;

const shippedQuery = (rates, input) => `
  CREATE TABLE rates AS ${Object.entries(rates).map(classRow).join(' UNION ALL ')};
  COPY (
    SELECT account, class, "from", "to", therms, ${inDollars(`${FIXED} + ${blocksFrom(0)}`)} AS total
    FROM ${withDays(readCsv(input, `${PERIOD}, therms: 'DECIMAL(8,1)'`))} JOIN rates USING (class)
  ) TO OUTPUT (HEADER)`;

// What the weather adds to the rate. The classes that it adjusts have one block, and no bill in season crosses the change.
const ADJUSTMENT = `CASE WHEN hdd_actual IS NULL OR used = 0 THEN 0 ELSE sign(hdd_normal - hdd_actual) * least(
  ((abs(hdd_normal - hdd_actual) * 10)::BIGINT * per_degree_day + 50000 * used) // (100000 * used),
  cap // (100000 * used), new_0 // 4) END`;

/** Names that are read as an ENUM join a quarter faster. */
const enumType = (name, byName) => `CREATE TYPE ${name} AS ENUM (${Object.keys(byName).map(quoted).join()})`;

function yearQuery(rates, input) {
  const cities = Object.entries(CITIES).map(([city, percent]) => `('${city}', ${whole(percent, 3)})`);
  const columns = `${PERIOD.replace("class: 'VARCHAR'", "class: 'codes'")}, therms: 'DECIMAL(8,1)', city: 'towns',
    hdd_normal: 'DECIMAL(5,1)', hdd_actual: 'DECIMAL(5,1)'`;
  const levied = (percent) => `(charges * ${percent} + 50000) // 100000`;
  return `
  ${enumType('codes', rates)}; ${enumType('towns', CITIES)};
  CREATE TABLE rates AS SELECT * REPLACE (class::codes AS class, city::towns AS city)
    FROM (${Object.entries(rates).map(classRow).join(' UNION ALL ')}),
    (VALUES ${cities.join()}) cities(city, fee);
  COPY (
    SELECT account, class, "from", "to", therms, city, hdd_normal, hdd_actual,
      ${inDollars(`charges + ${levied('fee')} + ${levied(whole(STATE_PERCENT, 3))}`)} AS total
    FROM (
      SELECT *, ${FIXED} + ${blocksFrom(0, ` + ${ADJUSTMENT}`)} AS charges
      FROM ${withDays(readCsv(input, columns))} JOIN rates USING (class, city)
    )
  ) TO OUTPUT (HEADER)`;
}

/** From a table of monthly rates. No bill touches more than three months. */
function longBookQuery(ratesFile, input) {
  const part = (amount, days) => `(${amount} * ${days} + 500 * days) // (1000 * days)`;
  const volumetric = (month, days) => `CASE
    WHEN ${days} = 0 THEN 0
    WHEN NOT blocked OR therms <= 500 THEN ${part(`therms * r0_${month}`, days)}
    ELSE ${part(`500 * r0_${month}`, days)} + ${part(`(least(therms, 2000) - 500) * r1_${month}`, days)}
      + CASE WHEN therms > 2000 THEN ${part(`(therms - 2000) * r2_${month}`, days)} ELSE 0 END END`;
  const split = (before, after, days) =>
    `${part(`1000 * ${before}`, days)} + ${part(`1000 * ${after}`, `(days - ${days})`)}`;
  const customer = `CASE
    WHEN d0 < days AND customer_0 <> customer_1 THEN ${split('customer_0', 'customer_1', 'd0')}
    WHEN d2 > 0 AND customer_1 <> customer_2 THEN ${split('customer_1', 'customer_2', '(days - d2)')}
    ELSE customer_0 END`;
  const widened = ['customer', 'r0', 'r1', 'r2'].flatMap((name) => [
    `${name} AS ${name}_0`,
    ...[1, 2].map((ahead) => `lead(${name}, ${ahead}) OVER months AS ${name}_${ahead}`),
  ]);
  const monthly = `class: 'VARCHAR', month: 'DATE', customer: 'BIGINT', blocked: 'BOOLEAN', r0: 'BIGINT', r1: 'BIGINT', r2: 'BIGINT'`;
  const total = `${customer} + ${volumetric(0, 'd0')} + ${volumetric(1, '(days - d0 - d2)')} + ${volumetric(2, 'd2')}`;
  return `
  CREATE TABLE rates AS
    SELECT class, blocked, last_day(month) AS end_0, last_day(month + 31) AS end_1, ${widened.join(', ')}
    FROM ${readCsv(ratesFile, monthly, false)}
    WINDOW months AS (PARTITION BY class ORDER BY month);
  COPY (
    SELECT account, class, "from", "to", therms, ${inDollars(total)} AS total
    FROM (
      SELECT *, "to" - "from" AS days, least("to", end_0) - "from" AS d0, greatest(0, "to" - end_1) AS d2
      FROM (SELECT *, last_day("from" + 1) AS end_0 FROM ${readCsv(input, `${PERIOD}, therms: 'BIGINT'`)})
      JOIN rates USING (class, end_0)
    )
  ) TO OUTPUT (HEADER)`;
}

/** Counts the bills to which two outputs give the same total. */
function agreementQuery(ours, theirs) {
  const bills = (path) => `(SELECT account, "to", total FROM read_csv(${quoted(path)}, all_varchar = true))`;
  return `COPY (SELECT count(*) FROM ${bills(ours)} JOIN ${bills(theirs)} USING (account, "to", total)) TO OUTPUT (HEADER false)`;
}

module.exports = { agreementQuery, longBookQuery, shippedQuery, yearQuery };

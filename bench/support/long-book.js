// An invented book such as a real utility has: a rate case every three years, a PGA every month, a deferral every year.
const { mkdirSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { seeded, writeLines } = require('../rebill/bills');
const { ratebook, run, scratch } = require('./measure');

const FIRST_YEAR = 1995;
const BOUNDS = [500, 2000];

const dayOf = (month, day = 1) => new Date(Date.UTC(FIRST_YEAR, month, day)).toISOString().slice(0, 10);
const figureOf = (digits, decimals = 5) =>
  Array.isArray(digits) ? digits.map((each) => figureOf(each)) : (digits / 10 ** decimals).toFixed(decimals);

/** The filings, and each class's rates in each month as whole numbers, which no part of ratebook has worked out. */
function longBook(years, classCount) {
  const random = seeded();
  const classes = Array.from({ length: classCount }, (_, at) => `K${at}`);
  const [flat, blocked] = [0, 1].map((odd) => classes.filter((_, at) => at % 2 === odd));
  const now = Object.fromEntries(classes.map((code) => [code, {}]));
  const revisions = {};
  const change = (kind, sheet, component, of, draw, more) => {
    const isMonthly = more?.per === 'month';
    const rateOf = (code) =>
      figureOf((now[code][isMonthly ? 'customer' : component] = draw(now[code])), isMonthly ? 2 : 5);
    const rates = Object.fromEntries(of.map((code) => [code, rateOf(code)]));
    const revision = (revisions[sheet] = (revisions[sheet] ?? -1) + 1);
    return { kind, sheet: { number: sheet, revision }, charge: 'volumetric', per: 'therm', component, rates, ...more };
  };
  const totalsOf = ({ base, deferral }, commodity) => [base].flat().map((each) => each + deferral + commodity);
  // A rate that stayed the same would join two months into one line, and the peer's query is spared that.
  const commodity = (rates) => {
    const drawn = 30_000 + random(20_000);
    return totalsOf(rates, drawn)[0] === rates.totals?.[0] ? drawn + 1 : drawn;
  };

  const [filings, monthly] = [[], []];
  for (let month = 0; month < 12 * years; month++) {
    const changes = [];
    if (month % 36 === 0) {
      changes.push(
        change('general-rate-case', '1', 'base', classes, () => 800 + random(400), {
          charge: 'customer',
          per: 'month',
        }),
        change('general-rate-case', '2', 'base', flat, () => 40_000 + random(20_000)),
        change(
          'general-rate-case',
          '3',
          'base',
          blocked,
          () => [4, 3, 2].map((tenths) => 10_000 * tenths + random(10_000)),
          { blocks: BOUNDS },
        ),
      );
    }
    if (month % 12 === 0)
      changes.push(
        change('deferral-amortization', '5', 'deferral', classes, () => 1000 + random(1000), {
          until: dayOf(month + 12, 0),
        }),
      );
    changes.push(change('pga-update', '4', 'commodity', classes, commodity, { due: dayOf(month + 1, 0) }));
    const name = dayOf(month).slice(0, 7);
    const filing = {
      format: 1,
      book: 'long',
      filing: name,
      title: `Rates of ${name}`,
      issued: dayOf(month, -19),
      effective: dayOf(month),
      changes,
    };
    if (month === 0) {
      filing.classes = Object.fromEntries(classes.map((code) => [code, {}]));
      filing.components = { base: { role: 'margin' }, commodity: { role: 'gas-cost' } };
    }
    filings.push(filing);
    for (const [code, rates] of Object.entries(now)) {
      const totals = (rates.totals = totalsOf(rates, rates.commodity));
      monthly.push([code, dayOf(month), rates.customer, totals.length > 1, totals[0], totals[1] ?? 0, totals[2] ?? 0]);
    }
  }
  return { classes, years, filings, monthly };
}

/** Records the book in a new ledger of the scratch folder. */
function recordLongBook(ledger, years = 30, classCount = 60) {
  const book = longBook(years, classCount);
  const folder = scratch(`${ledger}-filings`);
  mkdirSync(folder);
  for (const filing of book.filings) writeFileSync(join(folder, `${filing.filing}.json`), JSON.stringify(filing));
  run(ratebook(ledger, 'init', '--empty'));
  run(ratebook(ledger, 'record', folder));
  return book;
}

/** Monthly bills of 28 to 33 days, each of its own account, in no order of class or date. */
function writeLongBills(path, { classes, years }, count) {
  const random = seeded();
  const days = Array.from({ length: 365 * years }, (_, at) => dayOf(0, at + 1));
  function* lines() {
    for (let account = 0; account < count; account++) {
      const from = random(days.length - 35);
      yield `${account},${classes[random(classes.length)]},${days[from]},${days[from + 28 + random(6)]},${random(3001)}`;
    }
  }
  writeLines(path, 'account,class,from,to,therms', lines());
}

module.exports = { dayOf, longBook, recordLongBook, writeLongBills };

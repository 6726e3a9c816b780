// A large request for each route that can have one, on the long book. The writes come last.
const { readFileSync } = require('node:fs');
const { PDFDocument } = require('pdf-lib');
const { dayOf, writeLongBills } = require('../support/long-book');
const { count, ROWS, scratch } = require('../support/measure');

const range = (length, each) => Array.from({ length }, (_, at) => each(at));
const table = (titles, rows) => [titles, ...rows.flat(2)].join('\n');
const post = (path, body) => [path, { method: 'POST', body }];
const json = (path, body) => [
  path,
  { method: 'POST', body: JSON.stringify(body), headers: { 'content-type': 'application/json' } },
];

function form(filings) {
  const body = new FormData();
  for (const filing of filings) body.append('files', new Blob([JSON.stringify(filing)]), `${filing.filing}.json`);
  return body;
}

async function pdfOf(pages) {
  const pdf = await PDFDocument.create();
  for (let page = 0; page < pages; page++) {
    const lines = range(40, (line) => `Schedule K${line}: the commodity rate is $0.${30_000 + page * 40 + line}`);
    pdf.addPage().drawText(lines.join('\n'), { x: 50, y: 750, size: 10, lineHeight: 16 });
  }
  return pdf.save();
}

/** By name, each as its path under the book and the options of `fetch`. */
async function largeRequests(book) {
  const { classes, filings, years } = book;
  const months = 12 * years;
  const [last, on] = [filings.at(-1), dayOf(months - 1)];
  const bills = (rows) => {
    writeLongBills(scratch('bills.csv'), book, rows);
    return readFileSync(scratch('bills.csv'));
  };
  const billed = (accounts) =>
    table(
      'account,class,from,to,therms,billed',
      range(accounts, (n) =>
        range(24, (m) =>
          [n, classes[n % classes.length], dayOf(months - 26 + m), dayOf(months - 25 + m), n, 9000].join(),
        ),
      ),
    );
  const byBlock = (row) => classes.map((code, n) => range(n % 2 === 0 ? 1 : 3, (block) => row(code, block + 1)));
  const determinants = table(
    'class,block,therms,customers',
    byBlock((code, block) => [code, block, 1e6, block === 1 ? 1000 : ''].join()),
  );
  const volumes = table(
    'month,class,block,therms',
    range(months, (m) => byBlock((code, block) => [dayOf(m).slice(0, 7), code, block, 1e5].join())),
  );
  const history = table(
    'effective,class,rate',
    range(120, (m) => classes.map((code, n) => [dayOf(months + m), code, `0.${30_000 + m * 60 + n}`].join())),
  );
  const account = {
    ...{ kind: 'rule', sheet: { number: '6', revision: 0 }, rule: 'account', id: 'gas', effective: dayOf(0) },
    with: { name: 'Gas costs', component: 'deferral', balance: '900000000', interest: '4' },
  };
  const later = range(120, (m) => {
    const change = { ...last.changes.at(-1), sheet: { number: '4', revision: months + m }, due: undefined };
    const dates = { issued: dayOf(months + m, -9), effective: dayOf(months + m) };
    return { ...last, ...dates, filing: `later-${m}`, changes: m === 0 ? [change, account] : [change] };
  });
  const review = `review?on=${on}&taxPercent=0`;
  const gets = [
    ...['catalog', 'classes', 'timeline?class=K1', 'history?class=K1', `rates?on=${on}`, 'rates?on=1900-01-01'],
    ...[`terms?class=K1&on=${on}`, `diff?class=K1&from=${dayOf(0)}&to=${on}&therms=900`, 'changes'],
    ...['audit', 'sheets', 'filings', `filings/${filings[0].filing}`, 'events', 'verify', 'replay', 'replay?steps'],
    ...['export', 'export?format=sqlite'],
  ];
  return {
    ...Object.fromEntries(gets.map((path) => [`GET ${path.replace(/&.*/, '')}`, [path]])),
    'a bill of ten years': json('bills', { class: 'K1', from: dayOf(0), to: dayOf(120), therms: 9e4 }),
    'rebill of 3,000 rows, by month in decimal.js': post('rebill?summary=only&monthly', bills(3000)),
    [`rebill of ${count(ROWS)} rows`]: post('rebill', bills(ROWS)),
    'rebill of 100,000 rows, as xlsx': post('rebill?format=xlsx', bills(100_000)),
    'review of 48,000 bills': post(review, billed(2000)),
    'review of 4,800 bills, as xlsx': post(`${review}&format=xlsx`, billed(200)),
    'the claims of 20 accounts': post(`${review}&format=zip`, billed(20)),
    impact: json('impact', { determinants, from: dayOf(0), to: on }),
    revenue: json('revenue', { determinants, on }),
    allocate: json('allocate', { determinants, on, amount: 1e6, method: 'equal-margin', revenueSensitive: 2 }),
    exhibits: json('exhibits', { determinants, filing: filings.at(-36).filing }),
    'draft of ten years of rates': post(
      'draft?name=history.csv&charge=volumetric&component=commodity&per=therm',
      history,
    ),
    'a dry run of 120 filings': post('filings?dryRun', form(later)),
    'recording them': post('filings', form(later)),
    "posting every month's volumes": post('postings', volumes),
    'GET accounts?monthly': [`accounts?monthly&on=${on}`],
    'attaching a PDF of 300 pages': post(`filings/${last.filing}/documents?name=a.pdf`, await pdfOf(300)),
    'attaching 30 MB': post(
      `filings/${last.filing}/documents?name=b.pdf`,
      Buffer.concat([await pdfOf(1), Buffer.alloc(30e6, ' ')]),
    ),
    'GET export, with the documents': ['export'],
    'GET verify, with the documents': ['verify'],
  };
}

module.exports = { largeRequests };

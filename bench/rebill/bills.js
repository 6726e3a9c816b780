// Usage files for the benchmark. The same size always gives the same bytes.
const { closeSync, openSync, writeSync } = require('node:fs');

/** The one rate change that the bills cross, and a day on each side of it. */
const CHANGE = { first: '2020-11-01', before: '2020-10-31' };

/** Each class with its share in a hundred, and its largest bill in therms. They have one, two and six blocks. */
const CLASSES = [
  ['2', 70, 200],
  ['03CSF', 12, 900],
  ['03ISF', 2, 3000],
  ['27', 2, 150],
  ['31CTF', 4, 9000],
  ['31ITF', 2, 15_000],
  ['32CTI', 4, 400_000],
  ['32ITI', 4, 1_200_000],
];
const BY_SHARE = CLASSES.flatMap((each) => Array(each[1]).fill(each));
const READ_CYCLES = 21;
const BILLS_AN_ACCOUNT = 5;

const START = Date.parse('2014-01-01') / 86_400_000;
const numberOf = (day) => Date.parse(day) / 86_400_000 - START;
const DAYS = Array.from({ length: 12_000 }, (_, at) => new Date((START + at) * 86_400_000).toISOString().slice(0, 10));
const usDate = (day) => `${Number(day.slice(5, 7))}/${Number(day.slice(8))}/${day.slice(0, 4)}`;

function seeded() {
  let state = 20_201_101;
  return (below) => Math.floor(((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647) * below);
}

/** Five bills an account, of 28 to 33 days. The third of them crosses the change. */
function* cycleBills(count, firstRead = '2020-08-06') {
  const random = seeded();
  const first = numberOf(firstRead);
  for (let made = 0, account = 1_000_000; made < count; account++) {
    const [code, , most] = BY_SHARE[random(100)];
    const cycle = first + random(READ_CYCLES);
    let from = cycle;
    for (let month = 1; month <= BILLS_AN_ACCOUNT && made < count; month++, made++) {
      const to = cycle + Math.round(30.5 * month) + random(3);
      yield { account, code, from: DAYS[from], to: DAYS[to], therms: (random(10 * most) / 10).toFixed(1), random };
      from = to;
    }
  }
}

/** No two rows have the same period: each of 2,000 first reads has every length from 20 days up. */
function* ownPeriods(count) {
  const first = numberOf('2019-11-01');
  let made = 0;
  for (const bill of cycleBills(count)) {
    const from = first + (made % 2000);
    yield { ...bill, account: 1_000_000 + made, from: DAYS[from], to: DAYS[from + 20 + Math.floor(made++ / 2000)] };
  }
}

const HEADER = 'account,class,from,to,therms';
const plain = ({ account, code, from, to, therms }) => `${account},${code},${from},${to},${therms}`;
const inWinter = (count) => cycleBills(count, '2020-11-06');
const degreeDays = ({ random }) => `${400 + random(300)}.5,${400 + random(300)}`;

/** Each kind of file: its header, its bills and how one is written. */
const KINDS = {
  cycles: [HEADER, cycleBills, plain],
  ownPeriods: [HEADER, ownPeriods, plain],
  noRates: [HEADER, (count) => cycleBills(count, '2017-08-06'), plain],
  fromScript: [HEADER, cycleBills, (bill) => plain({ ...bill, therms: bill.therms * 1.037 })],
  cubicMetres: [
    'account,class,from,to,m3,therm_factor',
    cycleBills,
    (bill) => `${plain(bill)},1.0${10 + bill.random(60)}`,
  ],
  weather: [`${HEADER},hdd_normal,hdd_actual`, inWinter, (bill) => `${plain(bill)},${degreeDays(bill)}`],
  weatherInCubicMetres: [
    'account,class,from,to,m3,therm_factor,hdd_normal,hdd_actual',
    inWinter,
    (bill) => `${plain(bill)},1.0${10 + bill.random(60)},${degreeDays(bill)}`,
  ],
  credits: [
    `${HEADER},earlier_therms`,
    inWinter,
    (bill) => `${plain(bill)},${bill.random(900)};${bill.random(900)}.5;${bill.random(900)}`,
  ],
  secondClass: [
    `${HEADER},second_class,daily_volume,mddv`,
    inWinter,
    (bill) => `${plain({ ...bill, code: '32CSF' })},32CTI,${1 + bill.random(500)},${1 + bill.random(900)}`,
  ],
  stale: [HEADER, (count) => cycleBills(count, '2026-08-06'), plain],
  noDemand: [HEADER, cycleBills, (bill) => plain({ ...bill, code: '32CTF' })],
  unknownClass: [HEADER, cycleBills, (bill) => plain({ ...bill, code: '99' })],
  badUsage: [HEADER, cycleBills, (bill) => plain({ ...bill, therms: 'n/a' })],
  badDate: [HEADER, cycleBills, (bill) => plain({ ...bill, to: bill.to.replace(/..$/, '45') })],
  reversed: [HEADER, cycleBills, (bill) => plain({ ...bill, from: bill.to, to: bill.from })],
  multiplied: [`${HEADER},multiplier`, cycleBills, (bill) => `${plain(bill)},1.${bill.random(4)}5`],
  asSaved: [
    'Account No,Rate Schedule,From Date,To Date,Therms Used,Amount Billed\r',
    cycleBills,
    ({ account, code, from, to, therms, random }) =>
      `"${account}","${code}",${usDate(from)},${usDate(to)},"${therms.replace(/\B(?=(\d{3})+\.)/g, ',')}","$${1 + random(9)},${100 + random(900)}.50"\r`,
  ],
};

function writeLines(path, header, items, findLine = (line) => line) {
  const file = openSync(path, 'w');
  let text = `${header}\n`;
  for (const item of items) {
    text += `${findLine(item)}\n`;
    if (text.length < 1 << 16) continue;
    writeSync(file, text);
    text = '';
  }
  writeSync(file, text);
  closeSync(file);
}

function writeBills(path, kind, count) {
  const [header, billsOf, findLine] = KINDS[kind];
  writeLines(path, header, billsOf(count), findLine);
}

module.exports = { CHANGE, CLASSES, cycleBills, seeded, writeBills, writeLines };

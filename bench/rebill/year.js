// An invented year of a utility of NW Natural's size, on the shipped book. The same size always gives the same bytes.
const { seeded, writeLines } = require('./bills');

const CYCLES = 20;
const ZONES = 8;
/** Each class with its share in a hundred, and its largest summer bill in therms. They have one, two and six blocks. */
const CLASSES = [
  ['2', 88, 30],
  ['03CSF', 8, 200],
  ['27', 1, 20],
  ['31CTF', 1, 2000],
  ['32CTI', 1, 80_000],
  ['32ITI', 1, 250_000],
];
/** The percentage of each city's fee. */
const CITIES = Object.fromEntries([
  ['none', 0],
  ...Array.from({ length: 30 }, (_, at) => [`city-${at + 1}`, (150 + 15 * at) / 100]),
]);
const STATE_PERCENT = 4.85;
/** As sheet 195 gives them. Each is also capped at a quarter of the charge. */
const WEATHER = { 2: { coefficient: 0.16318, cap: 12 }, '03CSF': { coefficient: 0.67477, cap: 35 } };
const SEASON = ['2020-12-01', '2021-05-15'];

const percentage = (id, percent, more) => ({
  kind: 'rule',
  sheet: { number: id, revision: 0 },
  rule: 'surcharge',
  id,
  with: { name: id, percent: String(percent) },
  ...more,
});

/** The shipped book has no figures for its taxes. */
const TAXES = {
  format: 1,
  book: 'nw-natural-or',
  filing: 'taxes',
  title: 'Invented city and state percentages',
  issued: '2020-01-01',
  effective: '2020-01-01',
  classes: Object.fromEntries(CLASSES.map(([code]) => [code, { options: { city: Object.keys(CITIES) } }])),
  changes: [
    percentage('state-tax', STATE_PERCENT),
    ...Object.entries(CITIES)
      .slice(1)
      .map(([city, percent]) => percentage(`${city}-fee`, percent, { when: { city } })),
  ],
};

/** From June 2020, each cycle is read on its own working day of the month. */
function readDay(month, cycle) {
  const days = Array.from({ length: 28 }, (_, at) => new Date(Date.UTC(2020, 5 + month, at + 1)));
  return days.filter((day) => day.getUTCDay() % 6 !== 0)[cycle];
}

/** In the order in which they are billed: day by day, and each day's accounts by number. */
function* yearLines(count) {
  const random = seeded();
  const byShare = CLASSES.flatMap((each) => Array(each[1]).fill(each));
  const cities = Object.keys(CITIES);
  // A few cities have most of the accounts.
  const accounts = Array.from({ length: Math.ceil(count / 12) }, () => ({
    rateClass: byShare[random(100)],
    city: random(1 + random(cities.length)),
  }));
  let made = 0;
  for (let turn = 0; turn < 12 * CYCLES; turn++) {
    const [month, cycle] = [Math.floor(turn / CYCLES), turn % CYCLES];
    const [from, to] = [month, month + 1].map((each) => readDay(each, cycle).toISOString().slice(0, 10));
    const cold = (1 - Math.cos((2 * Math.PI * (turn - 10)) / (12 * CYCLES))) / 2;
    const degreeDays = Array.from({ length: ZONES }, (_, zone) => {
      const normal = 50 + (550 + 15 * zone) * cold;
      return `${normal.toFixed(1)},${(normal * (0.75 + random(500) / 1000)).toFixed(1)}`;
    });
    for (let at = cycle; at < accounts.length && made++ < count; at += CYCLES) {
      const { rateClass, city } = accounts[at];
      const [code, , most] = rateClass;
      const therms = (random(10 * most * (1 + 6 * cold)) / 10).toFixed(1);
      const weather = code in WEATHER && to >= SEASON[0] && to <= SEASON[1] ? degreeDays[city % ZONES] : ',';
      yield `${1_000_000 + at},${code},${from},${to},${therms},${cities[city]},${weather}`;
    }
  }
}

const writeYear = (path, count) =>
  writeLines(path, 'account,class,from,to,therms,city,hdd_normal,hdd_actual', yearLines(count));

module.exports = { CITIES, CLASSES, STATE_PERCENT, TAXES, WEATHER, writeYear };

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { refusalOf, shippedLedger } from '../support/ledger';

let ledger;
beforeAll(async () => (ledger = await shippedLedger()));

const classOn = async (code, on, more = {}) => (await ledger.rates({ classes: [code], on, ...more })).classes[0];
const volumetric = ({ charges }) => charges.find(({ charge }) => charge === 'volumetric').blocks;
const codes = ({ warnings }) => warnings.map(({ code }) => code);

const printed = parse(readFileSync(join(__dirname, 'fixtures/printed-rates.yaml'), 'utf8'), { schema: 'failsafe' });

test.each<Record<string, never>>(printed)('$class $charge on $on, from $source', async ({ class: code, on, charge, options, rates, certainty }) => {
  const answer = await classOn(code, on, { options });
  expect(answer.charges.find((each) => each.charge === charge).blocks.map(({ rate }) => rate)).toEqual(rates);
  expect(answer.certainty).toBe(certainty);
});

test('all 19 classes are filed on 2020-11-01, and pass --strict', async () => {
  expect((await ledger.rates({ on: '2020-11-01', strict: true })).classes).toHaveLength(19);
});

test('the CAT deferral and the EDIT true-up end on 2021-10-31, and the answer turns stale', async () => {
  const kinds = (answer) => volumetric(answer)[0].components.map(({ component }) => component);
  const [last, next] = [await classOn('2', '2021-10-31'), await classOn('2', '2021-11-01')];
  expect(kinds(last)).toEqual(expect.arrayContaining(['schedule-177', 'schedule-180']));
  expect(kinds(next)).toEqual(['base', 'base-adjustment', 'commodity', 'pipeline-capacity', 'schedule-196']);
  expect([last.certainty, next.certainty, (await classOn('31CTF', '2021-11-01')).certainty]).toEqual(['filed', 'stale', 'stale']);
});

test('parts are shown inside their component and not added again', async () => {
  const cat = volumetric(await classOn('2', '2020-11-01'))[0].components.find(({ component }) => component === 'schedule-177');
  expect(cat).toMatchObject({ rate: '0.00291', kind: 'cat-deferral', filing: '20-17', until: '2021-10-31', sheet: { number: '177-2', revision: 2 } });
  expect(cat.includes.map(({ rate }) => rate)).toEqual(['0.00297', '-0.00006']);
});

test('nothing of Advice 20-17 shows the day before it was issued', async () => {
  const answer = await ledger.rates({ on: '2020-11-01', knownOn: '2020-10-22' });
  expect(answer.classes.map((each) => [each.class, each.charges[0].blocks[0].rate])).toEqual([['4', '10.25']]);
  expect((await refusalOf(classOn('2', '2020-10-31', { knownOn: '2020-10-22' }))).code).toBe('no-rates');
});

test('a day with no rates names the nearest that have them', async () => {
  expect((await refusalOf(classOn('2', '2016-01-01'))).message).toContain('up to 2014-10-31 and from 2019-11-01');
  expect((await refusalOf(classOn('4', '2017-07-11'))).message).toContain('from 2017-07-12');
});

test("Schedule 4's missing revision is warned of, and refused under --strict", async () => {
  expect(codes(await classOn('4', '2019-01-01'))).toEqual(['missing-revisions']);
  expect((await refusalOf(classOn('4', '2019-01-01', { strict: true }))).message).toContain('4-1');
  expect(codes(await classOn('4', '2019-01-01', { knownOn: '2019-01-01' }))).toEqual([]);
});

test.each([['32 csf', '32CSF'], ['3CSF', '03CSF'], ['02', '2']])('%s is class %s', async (typed, code) => {
  expect((await classOn(typed, '2020-11-01')).class).toBe(code);
});

test('a history that reaches past a due date is stale', async () => {
  const certaintyTo = async (to) => (await ledger.history({ class: '2', from: '2020-11-01', to })).certainty;
  expect([await certaintyTo('2021-10-31'), await certaintyTo('2021-11-01')]).toEqual(['filed', 'stale']);
});

test("every size of Sheet 15-2's grandfathered diaphragm meters is on record", async () => {
  const sizes = {
    '0.81': [175, 200],
    '1.00': [275, 310],
    '1.70': [415, 425, 500],
    '4.07': [750, 800],
    '9.29': [1400, 1450],
    '14.68': [2300, 2500],
    '23.33': [3000, 5000, 11000, 16000, 18000],
  };
  const rentals = Object.entries(sizes).flatMap(([amount, all]) => all.map((size) => [`diaphragm-${size}`, amount]));
  const items = rentals.map(([id]) => id);
  const { lines } = await ledger.bill({ class: '2', from: '2021-06-01', to: '2021-07-01', therms: 0, items });
  expect(lines.slice(2).map(({ charge, amount }) => [charge, amount])).toEqual(rentals);
});

test.each(['2014', '2020'])('a reported bill of %s says that it lacks any weather adjustment', async (year) => {
  const { warnings } = await ledger.bill({ class: '2', from: `${year}-01-15`, to: `${year}-02-14`, therms: 50 });
  expect(warnings).toContainEqual({ code: 'weather-not-applied', message: expect.stringContaining('not on record') });
});

test("class 2's history and diff give the rate case's 4.168 cents", async () => {
  const step = { on: '2020-11-01', charge: 'volumetric', block: 1, before: '0.86564', after: '0.90732', change: '0.04168' };
  expect((await ledger.history({ class: '2', from: '2020-11-01', to: '2021-10-31' })).changes).toMatchObject([step]);
  expect((await ledger.diff({ class: '2', from: '2020-10-31', to: '2020-11-01' })).changes).toMatchObject([step]);
});

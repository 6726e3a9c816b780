import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dueDates } from '../../../src/features/draft/assemble/due';
import { ratebook } from '../../support/cli';
import { ledgerWith, refusalOf } from '../../support/ledger';
import { scratchPath } from '../../support/scratch';
import { draftIn, loaded as load, ratesOn } from './support';

const GIVEN = { book: 'birch-gas', class: 'R' };

const loaded = (text: string, given = {}, into = undefined) => load(text, { ...GIVEN, ...given }, into);

const BY_ROW = 'month,gas_per_ccf\n2031-01,0.410\n2031-02,0.450\n2031-03,0.390\n';
const withDates = (...dates: string[]) => BY_ROW.replace(/2031-0\d/g, () => dates.shift());

test.each([
  ['a row a month', BY_ROW, {}],
  ['newest first', 'Effective Date,Gas ($/Ccf)\n2031-03-01,0.390\n2031-02-01,0.450\n2031-01-01,0.410', {}],
  ['months with a point', withDates('1.2031', '2.2031', '3.2031'), {}],
  ['months as statisticians write them', withDates('2031M01', '2031M02', '2031M03'), {}],
  ['a table that has the usage too', BY_ROW.replace(/(?<=\d)$/gm, ',120').replace('ccf', 'ccf,usage'), {}],
  ['months by name', withDates('Jan-31', 'February 2031', 'Mar 2031'), {}],
  ['dates with the month first', withDates('1/1/2031', '2/1/2031', '3/1/2031'), {}],
  ['dates with the day first', withDates('01.01.2031', '01.02.2031', '01.03.2031'), {}],
  [
    'semicolons, under a title',
    `Our gas costs\n\n${BY_ROW.replaceAll(',', ';').replace(/\.(\d+)/g, ',$1')}`,
    { decimal: 'comma' },
  ],
  ['cents', 'month,Gas (cents per Ccf)\n2031-01,41.0\n2031-02,45.0\n2031-03,39.0', {}],
  ['no unit', BY_ROW.replace('gas_per_ccf', 'price'), { per: 'ccf' }],
  ['a year and a month', 'Year,Month,Rate\n2031,Jan,0.410\n2031,Feb,0.450\n2031,Mar,0.390', { per: 'ccf' }],
  ['a row a year', 'Year,Jan,Feb,Mar,Apr\n2031,0.410,0.450,0.390,', { per: 'ccf' }],
  ['a column a month', 'charge,unit,Jan 2031,Feb 2031,Mar 2031\nVolumetric,$/Ccf,0.410,0.450,0.390', {}],
  [
    'parts and their total',
    'month,cost,true_up,total\n2031-01,0.400,0.010,0.410\n2031-02,0.465,-0.015,0.450\n2031-03,0.390,0,0.390',
    { per: 'ccf' },
  ],
  [
    'the columns of a rate table',
    'class,charge,per,effective,rate\nR,volumetric,ccf,2031-01-01,0.410\nR,volumetric,ccf,2031-02-01,0.450\nR,volumetric,ccf,2031-03-01,0.390',
    {},
  ],
])('a history is read from %s', async (_, text, given) => {
  const { ledger, draft } = await loaded(text, given);
  expect(draft.problems).toEqual([]);
  expect(draft.filings.map(({ effective }) => effective)).toEqual(['2031-01-01', '2031-02-01', '2031-03-01']);
  expect(await ratesOn(ledger, '2031-01-31')).toEqual({ 'R volumetric': '0.410 per ccf' });
  expect(await ratesOn(ledger, '2031-02-01')).toEqual({ 'R volumetric': '0.450 per ccf' });
  const certaintyOn = async (on: string) => (await ledger.rates({ on })).certainty;
  expect([await certaintyOn('2031-03-31'), await certaintyOn('2031-04-01')]).toEqual(['reported', 'stale']);
});

test.each([
  ['2031-01-01 2031-02-01 2031-03-01 2031-05-01', '2031-01-31 2031-02-28 2031-03-31 2031-05-31'],
  ['2031-01-15 2031-04-15', '2031-04-14 2031-07-14'],
  ['2031-01-01 2031-01-11 2031-06-01', '2031-01-10 2031-05-31 2031-06-10'],
  ['2031-01-01', ''],
])('rates of %s are due on %s', (days, dues) => {
  expect([...dueDates(days.split(' ')).values()].join(' ')).toBe(dues);
});

const BY_COLUMN = `rate,effective_date,season,start,end,determinant,location,rate_determinant,3/1/2031,4/1/2031
gas supply charge,06/01/2032,,,,,,per ccf,0.50,0.40
storm rider,06/01/2032,,,,,,per ccf,,0.02
future rider,06/01/2032,,,,,,per ccf,,
balancing,01/01/2030,11/01 - 03/31,,,,,per ccf,0.07,0.07
balancing,01/01/2030,04/01 - 10/31,,,,,per ccf,0.03,0.03
base rate,01/01/2030,,301.0,5000.0,cubic feet,,per ccf,0.60,0.70
base rate,01/01/2030,,5001.0,,cubic feet,,per ccf,0.20,0.30
base rate,01/01/2030,,,300.0,cubic feet,,per month,18.0,19.0
county tax,01/01/2030,,,,,Elm County,per ccf,0.01,0.01
revenue tax - commodity,01/01/2030,,,,,city of ash,percent,2.0,2.0
revenue tax - delivery,01/01/2030,,,,,city of ash,percent,5.0,10.0
`;
const MARCH = { class: 'R', from: '2031-02-28', to: '2031-03-31', ccf: 100 };
const APRIL = { class: 'R', from: '2031-03-31', to: '2031-04-30', ccf: 100 };

test('a column a month may have seasons, blocks, places and percentages', async () => {
  const { ledger, draft } = await loaded(BY_COLUMN);
  expect(draft.problems).toEqual([]);
  const totalOf = async (period, location = 'other') => (await ledger.bill({ ...period, options: { location } })).total;
  // 18 + 47 × 0.60 + 50 × 0.20 + 7 = 63.20 of delivery, and 50 of gas.
  expect(await totalOf(MARCH)).toBe('113.20');
  expect(await totalOf(MARCH, 'elm-county')).toBe('114.20');
  expect(await totalOf(MARCH, 'city-of-ash')).toBe('117.36');
  // 19 + 47 × 0.70 + 50 × 0.30 + 3 + 2 = 71.90, and 40 of gas; then 7.19 and 0.80 of tax.
  expect(await totalOf(APRIL, 'city-of-ash')).toBe('119.89');
  expect(draft.notes.join('\n')).toMatch(/effective_date[^]*future rider/);
});

test.each([
  [BY_ROW, `${BY_ROW}2031-04,0.380`, '2031-04-01'],
  [BY_COLUMN, BY_COLUMN.replace(/(,[\d.]*)$/gm, '$1$1').replace('4/1/2031', '4/1/2031,5/1/2031'), '2031-05-01'],
])('a table that has grown is loaded again, and adds its new date (%#)', async (text, longer, day) => {
  const { ledger } = await loaded(text);
  expect((await loaded(longer, {}, ledger)).draft.problems).toEqual([]);
  expect((await ledger.rates({ on: day })).certainty).toBe('reported');
});

test('percentages may be given as fractions', async () => {
  const text = BY_COLUMN.replace('2.0,2.0', '0.02,0.02').replace('5.0,10.0', '0.05,0.10');
  const unsure = await loaded(text);
  expect(unsure.draft.problems[0]).toMatchObject({ line: 11, field: 'fractions' });
  expect((await refusalOf(unsure.ledger.bill({ ...MARCH, options: { location: 'city-of-ash' } }))).message).toContain(
    '0.05 may mean 5%',
  );
  const { ledger } = await loaded(text, { fractions: true });
  expect((await ledger.bill({ ...MARCH, options: { location: 'city-of-ash' } })).total).toBe('117.36');
});

test('a row a quarter and way of paying, in pence, is an option in pounds', async () => {
  const { ledger } = await loaded(`period_start,period_end,payment,standing_charge_p_per_day,unit_rate_p_per_kwh
2031-01-01,2031-03-31,Direct Debit,30.00,6.50
2031-01-01,2031-03-31,Prepayment,32.00,6.00
`);
  const period = { class: 'R', from: '2031-01-31', to: '2031-02-28', kwh: 1000 };
  expect((await refusalOf(ledger.bill(period))).message).toContain('one of direct-debit, prepayment');
  const debited = await ledger.bill({ ...period, options: { payment: 'direct-debit' } });
  expect(debited).toMatchObject({ total: '73.40', currency: 'GBP' });
  expect((await ledger.bill({ ...period, options: { payment: 'prepayment' } })).total).toBe('68.96');
  expect((await ledger.rates({ on: '2031-04-01', options: { payment: 'prepayment' } })).certainty).toBe('stale');
});

test('columns for classes and blocks are never added up', async () => {
  const { ledger } = await loaded(
    'date,Residential,Commercial first 50 therms,Commercial over 50 therms\n2031-01-01,0.9,0.8,0.7',
    { class: undefined, per: 'therm' },
  );
  expect(await ratesOn(ledger, '2031-01-01')).toEqual({
    'residential volumetric': '0.9 per therm',
    'commercial volumetric': '0.8 to 50, 0.7 per therm',
  });
});

test('two histories of one charge each set their own component', async () => {
  const { ledger } = await loaded(BY_ROW, { component: 'commodity' });
  await loaded('effective,rate\n2031-01-01,0.200', { component: 'delivery', per: 'ccf' }, ledger);
  expect(await ratesOn(ledger, '2031-03-01')).toEqual({ 'R volumetric': '0.590 per ccf' });
});

test.each([
  [
    'an empty cell',
    BY_ROW.replace('0.450', '')
      .replace(/(?<=\d,[\d.]*)$/gm, ',9')
      .replace('ccf', 'ccf,customer charge'),
    /no figure for Feb 1, 2031/,
  ],
  ['a garbled cell', BY_ROW.replace('0.450', '0.45O'), /"0.45O" is not a figure/],
  ['a month given twice', `${BY_ROW}2031-02,0.460`, /given twice/],
  [
    'a wrong total',
    'month,cost,true_up,total\n2031-01,0.4,0.01,0.41\n2031-02,0.4,0.01,0.45\n2031-03,0.390,0,0.390',
    /add up to 0.41/,
  ],
])('%s makes that month unknown, and no other', async (_, text, reason) => {
  const { ledger, draft } = await loaded(text, { per: 'ccf' });
  expect(draft.problems).toMatchObject([{ line: 3, reason: expect.stringMatching(reason) }]);
  expect((await ledger.rates({ on: '2031-03-01' })).classes[0].charges.at(-1).blocks[0].rate).toBe('0.390');
  expect((await refusalOf(ledger.bill({ class: 'R', from: '2031-01-31', to: '2031-02-28', ccf: 1 }))).message).toMatch(
    /not on record|no rates/,
  );
});

test.each([
  [BY_ROW.replace('2031-02', 'soon'), /"soon" is not a date/],
  [BY_COLUMN.replace('11/01 - 03/31', '11/15 - 03/31'), /season of whole months/],
  [BY_COLUMN.replace('Elm County', '榆县'), /Latin letters/],
  [BY_COLUMN.replace('per month', 'per lamp'), /"per lamp" is not a unit/],
  ['month,gas per ccf,index per ccf\n2031-01,0.4,0.3', /"index" may not hold a price/],
  ['month,gas per ccf,winter rate per ccf\n2031-01,0.4,0.2', /for a season/],
])('what cannot be placed is listed (%#)', async (text, reason) => {
  const { problems } = await draftIn(await ledgerWith(), text, GIVEN);
  expect(problems).toContainEqual(
    expect.objectContaining({ line: expect.any(Number), reason: expect.stringMatching(reason) }),
  );
});

test.each([
  [BY_ROW, { class: undefined }, 'class'],
  [BY_ROW.replace('_per_ccf', ''), {}, 'per'],
  [withDates('1/2/2031', '2/3/2031', '3/4/2031'), {}, 'dateOrder'],
  ['charge,per,Current Rate,Proposed Rate\ncustomer,month,8,9', {}, 'effective'],
])('what the table does not say is asked for (%#)', async (text, given, field) => {
  expect(await refusalOf(draftIn(await ledgerWith(), text, { ...GIVEN, ...given }))).toMatchObject({ field });
});

test('current and proposed rates are two dates', async () => {
  const text =
    'class,charge,per,Current Rate,Proposed Rate,Change\nR,customer,month,8.00,9.50,1.50\nR,volumetric,therm,0.50,0.55,0.05';
  const { ledger, draft } = await loaded(text, { issued: '2031-01-10', effective: '2031-06-01' });
  expect(draft.problems).toEqual([]);
  expect(draft.filings.map(({ effective, data }) => `${effective} ${data.status}`)).toEqual([
    '2031-01-10 approved',
    '2031-06-01 proposed',
  ]);
  expect(await ratesOn(ledger, '2031-06-01')).toEqual({
    'R customer': '8.00 per month',
    'R volumetric': '0.50 per therm',
  });
  await ledger.decide({ filing: draft.filing, decision: 'approve', date: '2031-05-01' });
  expect(await ratesOn(ledger, '2031-06-01')).toEqual({
    'R customer': '9.50 per month',
    'R volumetric': '0.55 per therm',
  });
});

test('the command writes a folder that record takes, and asks for one', async () => {
  const ledger = await ledgerWith();
  const folder = scratchPath('filings');
  let input = BY_ROW;
  const draft = (...more: string[]) =>
    ratebook(['draft', '-', '--ledger', ledger.path, '--book', 'birch-gas', '--class', 'R', ...more], {
      input,
    });
  expect(await draft()).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('--out') });
  expect(await draft('--out', folder)).toMatchObject({ status: 0, stdout: `3 filings written to ${folder}\n` });
  expect(readdirSync(folder)).toEqual(['01', '02', '03'].map((month) => `rates-R-2031-${month}-01.yaml`));
  expect((await ratebook(['record', folder, '--ledger', ledger.path])).status).toBe(0);
  expect(await ratesOn(ledger, '2031-02-01')).toEqual({ 'R volumetric': '0.450 per ccf' });

  input += '2031-04,0.380';
  const used = scratchPath('used');
  mkdirSync(used);
  writeFileSync(join(used, 'old.yaml'), '');
  expect((await draft('--out', used)).stderr).toContain('also holds old.yaml');
  expect(await draft('--out', join(used, 'old.yaml'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Cannot write'),
  });
});

describe('a draft that was edited', () => {
  const EDITED = '# Checked against the bill.\n';
  const LONGER = `${BY_ROW}2031-04,0.380`;

  async function editedFolder() {
    const [ledger, out] = [await ledgerWith(), scratchPath('drafts')];
    const { filings } = await draftIn(ledger, BY_ROW, { ...GIVEN, out });
    const path = join(out, filings[1].name);
    writeFileSync(path, EDITED);
    return { ledger, out, state: () => [readdirSync(out).length, readFileSync(path, 'utf8') === EDITED] };
  }

  test('is not replaced by the library without force, and nothing else is written', async () => {
    const { ledger, out, state } = await editedFolder();
    const refusal = await refusalOf(draftIn(ledger, LONGER, { ...GIVEN, out }));
    expect(refusal).toMatchObject({ code: 'output-exists', message: expect.stringContaining('2031-02-01.yaml') });
    expect(state()).toEqual([3, true]);
    await draftIn(ledger, LONGER, { ...GIVEN, out, force: true });
    expect(state()).toEqual([4, false]);
  });

  test('is not replaced by the command without --force', async () => {
    const { ledger, out, state } = await editedFolder();
    const args = ['draft', '-', '--ledger', ledger.path, '--book', 'birch-gas', '--class', 'R', '--out', out];
    expect(await ratebook(args, { input: LONGER })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--force'),
    });
    expect(state()).toEqual([3, true]);
    expect((await ratebook([...args, '--force'], { input: LONGER })).status).toBe(0);
    expect(state()).toEqual([4, false]);
  });
});

test.each([
  [BY_ROW, `${BY_ROW}2031-04,0.380`],
  [BY_COLUMN, BY_COLUMN.replace(/(,[\d.]*)$/gm, '$1$1').replace('4/1/2031', '4/1/2031,5/1/2031')],
])('a table that has grown is drafted into its folder again with no force (%#)', async (text, longer) => {
  const out = scratchPath('drafts');
  const { ledger, draft } = await loaded(text, { out });
  await draftIn(ledger, longer, { ...GIVEN, out });
  expect(readdirSync(out)).toHaveLength(draft.filings.length + 1);
});

test('a date that the table no longer has is not left among the new files', async () => {
  const [ledger, out] = [await ledgerWith(), scratchPath('drafts')];
  await draftIn(ledger, `${BY_ROW}2031-04,0.380`, { ...GIVEN, out });
  await draftIn(ledger, 'month,delivery_per_ccf\n2030-01,0.2', { ...GIVEN, out, name: 'another' });
  const refusal = await refusalOf(draftIn(ledger, BY_ROW, { ...GIVEN, out }));
  expect(refusal).toMatchObject({ code: 'output-exists', message: expect.stringContaining('2031-04-01.yaml') });
  await draftIn(ledger, BY_ROW, { ...GIVEN, out, force: true });
  expect(readdirSync(out).map((name) => name.slice(8, 15))).toEqual(['2030-01', '2031-01', '2031-02', '2031-03']);
});

import { ledgerWith, refusalOf, shippedLedger } from '../../support/ledger';
import { caseFile, draftIn, loaded, withColumn } from './support';

const GIVEN = { book: 'g', class: 'R' };
const FEBRUARY = { class: 'R', from: '2025-01-31', to: '2025-02-28' };
const DATED = { effective: '2025-01-01' };

test.each([
  // 900 + 60,000 × 0.04 + 3,000 × 0.50
  ['demand-per-month.txt', {}, { m3: 60000, mddv: 3000 }, '4800.00'],
  ['place-default.csv', {}, { therms: 100, options: { location: 'birch-county' } }, '239.00'],
  // 2% of 20 + 80
  ['all-other-places.csv', {}, { therms: 100 }, '102.00'],
  ['price-in-two-units.txt', {}, { therms: 100 }, '90.00'],
  // 2% of 40, and 5% of 60
  ['transport-tax-base.csv', {}, { therms: 100 }, '103.80'],
  ['left-out-unwarned.csv', {}, { ccf: 500, mddv: 40 }, '232.00'],
  ['footnote-mark.txt', {}, { therms: 100 }, '55.00'],
  ['plain-wording.txt', {}, { m3: 100 }, '30.00'],
  ['description-column.csv', DATED, { therms: 100 }, '119.00'],
  ['urdb-json.json', DATED, { kwh: 2000 }, '115.00'],
  // 28 × 0.31 + 70
  ['period-in-title.csv', {}, { kwh: 1000, options: { region: 'northshire' } }, '78.68'],
  ['fee-column.csv', { per: 'ccf' }, { ccf: 100 }, '101.00'],
  // 11 + 20 + 12.50 + 50
  ['blocks-and-supply.csv', {}, { ccf: 100 }, '93.50'],
])('%s is billed right', async (name, given, usage, total) => {
  const { ledger, draft } = await loaded(caseFile(name), { ...GIVEN, ...given });
  expect(draft.problems).toEqual([]);
  expect((await ledger.bill({ ...FEBRUARY, ...usage })).total).toBe(total);
});

test.each([
  ['place-default.csv', {}, /one of ash-county, birch-county/],
  ['period-in-title.csv', {}, /one of northshire, southshire/],
  ['alternatives-added.csv', DATED, /"single family" may limit/],
  ['not-available.csv', {}, /no figure for Feb 1, 2025/],
])('a bill from %s is refused', async (name, given, reason) => {
  const { ledger } = await loaded(caseFile(name), { ...GIVEN, ...given });
  expect((await refusalOf(ledger.bill({ ...FEBRUARY, therms: 100 }))).message).toMatch(reason);
});

test('a row that only names the cost of gas is on every bill', async () => {
  const { ledger } = await loaded(caseFile('named-rider-row.csv'), GIVEN);
  expect(await ledger.bill({ ...FEBRUARY, ccf: 100 })).toMatchObject({
    total: '71.00',
    totalLabel: expect.stringMatching(/before cost of gas/i),
  });
});

test('a place that lacks a charge is not billed without it', async () => {
  const { ledger } = await loaded(caseFile('place-default.csv').replace(/Gas supply,Birch.*\n/, ''), GIVEN);
  const bill = (location: string) => ledger.bill({ ...FEBRUARY, therms: 100, options: { location } });
  expect((await bill('ash-county')).total).toBe('199.00');
  expect((await refusalOf(bill('birch-county'))).message).toContain('no gas-supply charge');
});

test('a reported rate does not hide a filed one, with its option or without', async () => {
  const table = caseFile('reported-shadows-filed.csv') + '2019-11-01,0.20,Annual\n2019-11-01,0.22,Winter\n';
  const { ledger } = await loaded(table, { class: '2', component: 'commodity' }, await shippedLedger());
  for (const options of [{}, { type: 'annual' }]) {
    const bill = await ledger.bill({ class: '2', from: '2021-06-30', to: '2021-07-30', therms: 100, options });
    expect(bill).toMatchObject({ total: '98.73', certainty: 'filed' });
  }
});

const SHEET = 'Effective January 1, 2025\nCustomer Charge: $10.00 per month\nDelivery Charge: $0.50 per therm\n';
const ROWS = 'rate,unit,Jan 2025,Feb 2025\nCustomer charge,per month,10,10\nDelivery,per therm,0.50,0.50\n';
const COLUMNS = 'Month,Customer charge ($/month),Delivery ($/therm)\n2025-01,10,0.50\n2025-02,10,0.50\n';

test.each([
  [`${SHEET}Storm Rider: $0.10 per therm ($1.00/Dth)`, '70.00'],
  [`${SHEET}Franchise Fee: 5%`, '63.00'],
  [`${SHEET}Gas Cost:\nFirst 40 therms $0.30\nRemaining volumes $0.20`, '84.00'],
  [`${SHEET}Gas Cost* $0.30 per therm\n* Set each autumn.`, '90.00'],
  [`${SHEET}Annual Cost Adjustment: $0.02 per therm`, '62.00'],
  [`${SHEET}Safety Surcharge (1): $2.00 per month\n(1) Revised annually.`, '62.00'],
  [`${SHEET}Reconnection Fee: $35.00`, '60.00'],
  [`${SHEET}A typical bill for 50 therms is $35.00.`, '60.00'],
  [`${ROWS}Storm rider,per therm,0.10*,0.10 (1)`, '70.00'],
  [`${ROWS}Minimum bill,per month,70,70`, '70.00'],
  [`${ROWS}Gas cost,per therm,0.2,0.3\nTotal,,0.70,0.80`, '90.00'],
  [`${ROWS}Typical bill (50 therms),,35,35`, '60.00'],
  [`${ROWS}Total,,10.50,10.50`, '60.00'],
  [`${ROWS}Source: our bills`, '60.00'],
  ['Month,Delivery,Gas cost\n,¢/therm,¢/therm\n2025-02,30.5,40.5', '71.00'],
  ['Month,Delivery,Gas cost\n,$/Dth,$/Dth\n2025-02,3,4', '70.00'],
  ['Month,Basic charge,Delivery,PGA,Total per therm\n2025-02,12,0.3,0.6,0.9', '102.00'],
  ['Month,Tier 1 (0-50 therms) $/therm,Tier 2 (over 50 therms) $/therm\n2025-02,1.0,2.0', '150.00'],
  ['Month,Customer charge,Usage per therm\n2025-02,10,0.45', '55.00'],
  [withColumn(COLUMNS, 'Late fee', '1.50', '1.50'), '60.00'],
  [`${COLUMNS}Total,20,1.00`, '60.00'],
  [withColumn(COLUMNS, 'Delivery ($/Dth)', '5.00', '5.00'), '60.00'],
  [withColumn(COLUMNS, 'Average bill at 50 therms', '35', '35'), '60.00'],
])('100 therms on %j cost %s', async (text, total) => {
  const { ledger } = await loaded(text, GIVEN);
  expect((await ledger.bill({ ...FEBRUARY, therms: 100 })).total).toBe(total);
});

test.each([
  [`${SHEET}Storm Rider: $0.10 per therm ($2.00/Dth)`, undefined],
  [`${SHEET}Demand Charge: $0.80 per therm`, undefined],
  [`${SHEET}Annual Safety Surcharge, per month: $12.00`, 'annual'],
  [`${SHEET}Bi-monthly Safety Surcharge: $2.00`, 'bi-monthly'],
  [`${SHEET}Monthly Safety Surcharge: $1.00 per day`, 'monthly'],
  [`${SHEET}Annual Charges:\nMeter Charge: $2.00`, undefined],
  [`${SHEET}Safety Surcharge (1): $2.00 per month\n(1) Billed annually.`, undefined],
  [`${ROWS}Daily safety surcharge,per month,2,2`, 'daily'],
  [`Annual charges\n${ROWS}`, 'Annual charges'],
  [withColumn(ROWS, 'Notes', 'per year', ''), 'Notes'],
  [withColumn(COLUMNS, 'Quarterly safety surcharge ($/month)', '2', '2'), 'quarterly'],
  [`${SHEET}Monthly Surcharge:\nRemaining volumes $0.20 per month`, undefined],
  [`${SHEET}Senior citizens\nMeter Charge: $2.00 per month`, 'senior citizens'],
  [`${SHEET}Hardship Discount: ($0.10) per therm`, 'discount'],
  [`${SHEET}Meter Charge (1) $2.00\n(1) Waived for rural routes.`, undefined],
  [`${SHEET}A typical bill for 50 therms is $55.00.`, 'typical'],
  [`${ROWS}Storm rider (coastal),per therm,0.1,0.1`, 'coastal'],
  [`${ROWS}Gas cost - firm,per therm,0.1,0.1\nGas cost - interruptible,per therm,0.2,0.2`, 'Gas cost - firm'],
  [`${ROWS}Gas cost,per therm,0.2,0.3\nTotal,,0.70,0.90`, 'Total'],
  [`${ROWS}Rural routes\nMeter fee,per month,2,2`, 'Rural routes'],
  [withColumn(COLUMNS, 'Gas cost ($/therm)'), 'Gas cost ($/therm)'],
  [SHEET.replace('month', 'month with a paper bill'), undefined],
  ['Item,Unit,Effective,Sales,Transportation\nDelivery,therm,2025-01-01,0.6,0.4\nRider,therm,,,0.1', 'Sales'],
  [`${SHEET}Customers outside the city pay double.`, undefined],
  [`${ROWS}Gas light,per month,8,8`, 'light'],
  [`${ROWS}Alder city tax,percent,3,3`, 'alder'],
  [`${SHEET}Bills are rendered bi-monthly.`, undefined],
  [`${SHEET}Rates are increased by ten per cent outside the city.`, undefined],
  [SHEET.replace('month', 'month, which includes the first 5 therms'), undefined],
  [withColumn(COLUMNS, 'BTU factor ($/therm)', '1.03', '1.04'), 'BTU factor ($/therm)'],
  [withColumn(COLUMNS, 'Interruptible ($/therm)', '0.3', '0.3'), 'Interruptible ($/therm)'],
  [`${ROWS}Gas cost,per therm,0.3,-`, 'Gas cost'],
  [withColumn(ROWS, 'Applies to', '', 'landlords'), 'Applies to'],
  [withColumn(ROWS, 'Notes', 'Owners only', ''), 'Notes'],
  [withColumn(ROWS, 'Weight', '1.5', '2.5'), 'Weight'],
  [withColumn(COLUMNS, 'Henry Hub ($/therm)', '0.31', '0.32'), 'Henry Hub ($/therm)'],
  [withColumn(COLUMNS, 'Average bill at 50 therms', '35', '45'), 'Average bill at 50 therms'],
])('%j refuses its bills until it is answered', async (text, ignore) => {
  const { ledger, draft } = await loaded(text, GIVEN);
  expect(draft.problems).not.toEqual([]);
  expect((await refusalOf(ledger.bill({ ...FEBRUARY, therms: 100 }))).message).toContain('Left out of the draft');
  if (!ignore) return;
  const answered = await draftIn(await ledgerWith(), text, { ...GIVEN, ignore: [ignore] });
  expect(answered.bills).toMatchObject([{ refused: null }]);
});

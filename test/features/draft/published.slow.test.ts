// Files as utilities publish them. Each total is worked out from the file's own figures.
import { ledgerWith, refusalOf } from '../../support/ledger';
import { draftIn, loaded } from './support';

const SHEET = 'Effective January 1, 2025\nCustomer Charge: $10.00 per month\nDelivery Charge: $0.50 per therm\n';
const ROWS = 'rate,unit,Jan 2025,Feb 2025\nCustomer charge,per month,10,10\nDelivery,per therm,0.50,0.50\n';
const COLUMNS = 'Month,Customer charge ($/month),Delivery ($/therm)\n2025-01,10,0.50\n2025-02,10,0.50\n';
const ITEMS = 'Charge,Rate,Unit\nCustomer Charge,10,per month\n';
const NOTED = 'Charge,Rate,Unit,Notes\nCustomer Charge,10,per month,\n';
const THERMS = { therms: 100 };

/** February's bill. A table with no date takes effect in January. */
async function billFrom(text: string, usage: { class?: string }, more = {}) {
  const dated = /2025|-25/.test(text) ? {} : { effective: '2025-01-01' };
  const { ledger } = await loaded(text, { book: 'g', class: usage.class ? undefined : 'R', ...dated, ...more });
  return ledger.bill({ class: 'R', from: '2025-01-31', to: '2025-02-28', ...usage });
}

test.each<[string, object, string, object?]>([
  [`${COLUMNS}Average,10,0.50`, THERMS, '60.00', {}],
  [`${SHEET}Terms\nMeters are read monthly.\nCustomer may cancel only in writing.`, THERMS, '60.00', {}],
  [
    'Effective Dates,Standard Choice Offer (per Mcf)\n"January 14, 2025 - February 11, 2025",$4.00\n"February 12, 2025 - March 13, 2025",$4.00',
    { mcf: 10 },
    '40.00',
    {},
  ],
  ['Period,Price to Compare ($/Ccf)\n12/1/2024 - 2/28/2025,0.55\n3/1/2025 - 5/31/2025,0.60', { ccf: 100 }, '55.00', {}],
  [
    'Month,2023,2024,2025\nJanuary,0.61,0.52,0.48\nFebruary,0.60,0.50,0.47\nMarch,0.5,0.5,0.4',
    THERMS,
    '47.00',
    { per: 'therm' },
  ],
  [
    'Charge,Peak (Nov - Apr),Off-Peak (May - Oct)\nCustomer Charge ($/month),12.00,12.00\nDistribution ($/therm),0.60,0.40',
    THERMS,
    '72.00',
    {},
  ],
  [
    'Charge,Unit,Rate 1,Rate 2\nCustomer Charge,$/month,12,30\nDelivery,$/therm,0.5,0.4',
    { class: '1', therms: 100 },
    '62.00',
    {},
  ],
  [
    'Charge,Unit,R-1,R-3,G-41\nCustomer Charge,$/month,12,15,30\nDelivery,$/therm,0.5,0.4,0.3',
    { class: 'R-3', therms: 100 },
    '55.00',
    {},
  ],
  [
    'Month,Customer charge ($/month),Delivery ($/therm),Minimum bill\n2025-01,10,0.50,70\n2025-02,10,0.50,70\n',
    THERMS,
    '70.00',
    {},
  ],
  ['Month,Gas cost ($/therm)\nJan 2025*,0.40\nFeb 2025*,0.45', THERMS, '45.00', {}],
  ['Tier,Usage (therms),Rate ($/therm)\n1,0 - 50,0.9\n2,51 - 200,0.7\n3,Over 200,0.5', THERMS, '80.00', {}],
  ['Usage,Rate per Ccf\nFirst 20 Ccf,1.00\nNext 30 Ccf,0.80\nAll over 50 Ccf,0.60', { ccf: 100 }, '74.00', {}],
  [
    'Charge,Rate,Unit\nResidential,,\nCustomer Charge,10,per month\nDelivery,0.5,per therm\nCommercial,,\nCustomer Charge,20,per month\nDelivery,0.4,per therm',
    { class: 'residential', therms: 100 },
    '60.00',
    {},
  ],
  [
    `${ITEMS}November - March,,\nDelivery,0.5,per therm\nApril - October,,\nDelivery,0.4,per therm`,
    THERMS,
    '60.00',
    {},
  ],
  [
    'Effective January 1, 2025\nService and Facility Charge, per customer ....... $11.00\nUsage Charge, all gas used per Therm ....... $0.30',
    THERMS,
    '41.00',
    {},
  ],
  [
    'Effective January 1, 2025\nCustomer Charge: $10.00 per month\nNon-Fuel Energy Charge: $0.50 per therm',
    THERMS,
    '60.00',
    {},
  ],
  [
    'Effective January 1, 2025\n$10.00 per month customer charge\n$0.50 per therm delivery charge\n$0.40 per therm cost of gas',
    THERMS,
    '100.00',
    {},
  ],
  [`${SHEET}Demand Charge: $5.00 per Dth of MDQ`, { therms: 100, mddv: 20 }, '70.00', {}],
  [`${SHEET}Rate Schedule 1 is available only to homes.`, THERMS, '60.00', {}],
  [
    'Rate Component,Residential Heating,Residential Non-Heating\nCustomer Charge (per month),$15.00,$12.00\nDistribution Charge (per therm),$0.60,$0.80',
    { class: 'residential-heating', therms: 100 },
    '75.00',
    {},
  ],
  [
    'Month,Margin ($/therm),Demand ($/therm),Commodity ($/therm),Total ($/therm)\n2025-02,0.3,0.1,0.5,0.9',
    THERMS,
    '90.00',
    {},
  ],
  ['Year,Quarter,Gas cost ($/therm)\n2024,Q4,0.4\n2025,Q1,0.5', THERMS, '50.00', {}],
  [`${ITEMS}Delivery,0.5,per therm\nSubtotal,,\nGas cost,0.4,per therm`, THERMS, '100.00', {}],
  [
    `${ITEMS}Gas cost,,\nFirst 50 therms,0.4,per therm\nOver 50 therms,0.2,per therm\nDelivery,,\nAll therms,0.5,per therm`,
    THERMS,
    '90.00',
    {},
  ],
  [
    `Acme Gas Company\nResidential Rates\nEffective January 1, 2025\n\n${ITEMS}Delivery,0.5,per therm`,
    THERMS,
    '60.00',
    {},
  ],
  [
    'Charge,Rate,Unit,Description\nCustomer Charge,10,per month,Covers meter reading and billing\nDelivery,0.5,per therm,Covers the cost of the pipes',
    THERMS,
    '60.00',
    {},
  ],
  [
    'Effective January 1, 2025\nFixed Monthly Delivery Charge: $45.00\nAll gas consumed: $0.50 per Ccf',
    { ccf: 100 },
    '95.00',
    {},
  ],
])('%j bills %j at %s', async (text, usage, total, more) => {
  expect((await billFrom(text, usage, more)).total).toBe(total);
});

test.each([
  'Month,Gas Supply Charge per therm,Price to Compare per therm\n2025-02,0.5,0.52',
  'Month,Oregon PGA ($/therm),Washington PGA ($/therm)\n2025-02,0.3,0.5',
  SHEET.replace('per month', 'per month ($0.33 per day)'),
  `${ROWS}Customer charge,per day,0.33,0.33`,
  `${ROWS}Portland franchise fee,percent,5,5`,
  'Month,Delivery ($/therm),Gas cost ($/therm)\n2025-02,,0.5',
  `${ROWS}Gas cost,per therm,0.40,0.40\nGas cost (transportation customers),per therm,0.1,0.1`,
  `${ROWS}Voluntary carbon offset program,per therm,0.1,0.1`,
  `${ROWS}Low-income credit,per month,-3,-3`,
  `${ROWS}Paperless billing credit,per month,-1,-1`,
  `${ROWS}Transportation customers rider,per therm,0.02,0.02`,
  `${ROWS}Interruptible surcharge,per therm,0.02,0.02`,
  `All rates are subject to a 5% franchise fee\n${COLUMNS}`,
  `${COLUMNS}Note: rates are doubled outside the city,,`,
  `${COLUMNS}A 5% franchise fee is added to all bills,,`,
  `${COLUMNS}Customers also pay a $2.00 meter fee each month,,`,
  `${ITEMS}Distribution,0.5,per therm\nFirm sales,,\nBalancing charge,0.04,per therm\nInterruptible sales,,\nStorage charge,0.02,per therm`,
  `${SHEET}Employee Credit: -$2.00 per month`,
  `${SHEET}\nTerms\nGas is measured at the meter.\nBills are due in 20 days.\nThe delivery charge is waived for the first 20 therms.`,
  `${SHEET}\nTerms\nGas is measured at the meter.\nBills are due in 20 days.\nThe customer charge does not apply in June, July and August.`,
  'Month,Gas Supply Rate per therm\n2025-01,45.5\n2025-02,50.2',
  `${ROWS}Sewer surcharge,per month,2,2`,
  `${ROWS}Electric efficiency rider,per kWh,0.002,0.002`,
  'Month,Billing rate ($/therm),of which gas cost ($/therm)\n2025-02,0.90,0.5',
  'Month,Rate ($/therm),Gas cost ($/therm)\n2025-02,0.90,0.5',
  'Charge,Rate,Unit\nWinter (Nov-Mar),,\nDelivery,0.5,per therm\nSummer (Apr-Oct),,\nDelivery,0.4,per therm\nStorm rider,0.02,per therm',
  `${ITEMS}Delivery,0.5,per therm\nCommercial,,\nMeter charge,5,per month`,
  `${NOTED}Delivery,0.5,per therm,first 50 therms\nGas cost,0.4,per therm,`,
  `${NOTED}Delivery,0.5,per therm,\nStorm rider,0.04,per therm,April to October`,
  `${NOTED}Delivery,0.5,per therm,\nStorm rider,0.04,per therm,already included in delivery`,
  `${NOTED}Delivery,0.5,per therm,\nStorm rider,0.04,per therm,commercial customers`,
  `${NOTED}Delivery,0.5,per therm,\nStorm rider,0.04,per therm,capped at $2.00 a month`,
  'Charge,Rate,Unit,Billed\nCustomer Charge,10,per bill,every two months\nDelivery,0.5,per therm,every two months',
  'Month,Customer charge ($/month),Delivery ($/therm),Currency unit\n2025-01,10,0.50,cents\n2025-02,10,0.50,cents\n',
  `${SHEET}Gas Cost (1): $0.40 per therm\n(1) Already included in the Delivery Charge.`,
  `${SHEET}Storm Rider*: $0.04 per therm\nTerms\nBills are due in 20 days.\nMeters are read monthly.\n* Applies to commercial customers only.`,
  `${SHEET}Storm Rider (1): $0.04 per therm\n(1) April through October.`,
  `${SHEET}Storm Rider: $0.04 per therm\nThe Storm Rider expires on January 15, 2025.`,
  `${SHEET}Gas Cost: $0.40 per therm\nThe Gas Cost is included in the Delivery Charge.`,
])('%j gives no bill', async (text) => {
  expect((await refusalOf(billFrom(text, THERMS))).message).toMatch(/Left out of the draft|no rate could be read/);
});

test.each([
  `${ROWS}Taxes not included,,,`,
  `${ROWS}Rates exclude sales tax and franchise fees,,,`,
  `${SHEET}The above rates are subject to applicable taxes and franchise fees.`,
  `${SHEET}Plus the applicable riders listed on Sheet 40.`,
  `${SHEET}Gas supply is billed separately.`,
  `${SHEET}Commodity costs are passed through at cost each month.`,
])('a bill from %j says what it leaves out', async (text) => {
  expect(await billFrom(text, THERMS)).toMatchObject({ total: '60.00', totalLabel: expect.stringContaining('before') });
});

test('a remark is passed over by its first words', async () => {
  const text = `${COLUMNS}A 5% franchise fee is added to all bills,,`;
  expect((await billFrom(text, THERMS, { ignore: ['A 5% franchise'] })).total).toBe('60.00');
});

test('a history may have over 10,000 rows', async () => {
  const rows = Array.from({ length: 10_020 }, (_, at) => `${2001 + Math.floor(at / 501)}-01,K${at % 501},0.5`);
  const text = ['month,class,gas per therm', ...rows].join('\n');
  const { filings, problems } = await draftIn(await ledgerWith(), text, { book: 'g' });
  expect([filings.length, filings[19].figures.length, problems]).toEqual([20, 501, []]);
});

import type { RuleChange } from '../../events/filings/change';
import type { RuleName, RuleParameters } from '../../events/rules';
import { UNKNOWN } from '../../events/values/figure';
import { monthName, titled } from '../../events/values/text';
import { type Unit, UNITS } from '../../events/values/units';
import { component, day, figure, isEmpty, joined, money, percent, type Text, text } from './text';

// How every report words a rule and its parameters.

const RULES: Partial<Record<RuleName, string>> = {
  proration: 'Proration of short and long bills',
  billing: 'How days and usage are counted',
  'month-end': 'Billing by calendar month',
  combination: 'Two services on one meter',
  weather: 'Weather adjustment',
  minimum: 'Minimum bill',
  items: 'Rentals and services',
  facility: 'Facilities built for a customer',
  credit: 'Credit on earlier usage',
  assumption: 'A reading of the tariff',
  'mddv-nameplate': "A new customer's MDDV",
  'mddv-ratchet': 'The MDDV ratchet',
  account: 'Deferral account',
  term: 'Term of the tariff',
};

/** A rule's mechanism and its parameters. */
type Worded = Pick<RuleChange, 'rule'> & { readonly with: object };

export function ruleName({ rule, with: given }: Worded): string {
  const { name } = given as { name?: string };
  return [RULES[rule] ?? titled(rule), name].filter(Boolean).join(': ');
}

type Show = (value: string, unit: Unit) => Text;

const plain: Show = (value) => value;
const month: Show = (value) => monthName(Number(value));
const dayOfYear: Show = (value) => `${monthName(Number(value.slice(0, 2)))} ${Number(value.slice(3))}`;
const usage: Show = (value, unit) => text`${figure(value)} ${UNITS[unit].many}`;
const balance: Show = (value) =>
  value === 'carried' ? 'Brought forward' : [money(value), value.startsWith('-') && ', owed to customers'];

/** A key that is not here is spelt out, and its value is shown as it is written. */
const PARAMETERS: Readonly<Record<string, readonly [label: string, show: Show]>> = {
  'min-days': ['Prorated if fewer days than', plain],
  'max-days': ['Prorated if more days than', plain],
  'month-days': ['Days that count as a month', plain],
  second: ['Classes for the rest of the usage', plain],
  options: ['Options of the first service', titled],
  once: ['Charges that are billed once', titled],
  'first-read': ["The season's first meter read", dayOfYear],
  'last-read': ["The season's last meter read", dayOfYear],
  coefficient: ['Heating coefficient, per degree day', usage],
  cap: ["Cap on a bill's adjustment", money],
  'cap-percent': ['Cap as a share of the charge', percent],
  decimals: ['Decimals of the adjusted rate', plain],
  'set-point': ['Degree-day set point', (value) => `${value} °F`],
  'degree-day-months': ['Months normalized by degree days', month],
  'billed-weather-months': ['Months normalized by the billed adjustment', month],
  charge: ['Charge', titled],
  charges: ['Charges', titled],
  components: ['Components', component],
  margin: ['Margin rate', money],
  baseline: ['Annual baseline per customer', usage],
  amount: ['Amount a month', money],
  percent: ['Percent', percent],
  factors: ['Share of the cost, year by year', percent],
  'bonus-factors': ['The same, with bonus depreciation', percent],
  administration: ['Administration, a year', money],
  rate: ['Credit rate', money],
  blocks: ['Blocks end at', usage],
  'usage-from': ['On usage billed from', day],
  'usage-to': ['On usage billed through', day],
  'capacity-release-percent': ['Share paid after a capacity release', percent],
  text: ['The reading', plain],
  warning: ['Bills warn that it is', titled],
  hours: ['Hours of the nameplate rating', plain],
  'initial-months': ['Months that set the first MDDV', month],
  'peak-months': ['Months in which it ratchets', month],
  'month-end-peak-months': ['The same, for month-end accounts', month],
  'usage-decimals': ['Decimals of the usage', plain],
  'split-decimals': ['Decimals of usage that is split by days', plain],
  'service-days': ['Days of service run', titled],
  'rates-by': ['The rates are those of the', titled],
  'base-load': ["A month's base load", usage],
  prorate: ['A change is split by days', (value) => (value === 'true' ? 'Yes' : 'No')],
  'look-back-months': ['Months that it looks back', plain],
  'off-peak-percent': ['Share of an off-peak month that counts', percent],
  floor: ['The least MDDV', usage],
  component: ['Amortized by', component],
  tracks: ['Its costs are recovered by', component],
  balance: ['Opening balance', balance],
  yearly: ['Amortized a year', money],
  'term-months': ['Term', (value) => `${value} months`],
  'gross-up': ['Gross-up factor', plain],
  portion: ["Its share of the component's revenue", percent],
  interest: ['Interest a year', percent],
  'interest-on': ['Interest is on', (value) => `the month's ${value} balance`],
  share: ['Share that is deferred', percent],
};

export function parameterName(key: string): string {
  return PARAMETERS[key]?.[0] ?? titled(key);
}

const TERMS: Readonly<Record<string, Show>> = {
  money,
  rate: money,
  percent,
  date: day,
  'day-of-year': dayOfYear,
  text: plain,
  count: figure,
};

function written(value: unknown, show: (value: string) => Text): Text {
  if (Array.isArray(value)) return joined(value.map((each) => written(each, show)));
  if (typeof value !== 'object' || value === null) return value === UNKNOWN ? figure(UNKNOWN) : show(String(value));
  const entries = Object.entries(value).map(([key, each]) => text`${titled(key)}: ${written(each, show)}`);
  return joined(entries, '; ');
}

/** A rule's parameters, each as a label and its value. `unit` is the book's. */
export function ruleFacts({ rule, with: given }: Worded, unit: Unit): [label: string, value: Text][] {
  if (rule === 'term') {
    const { name, type, value } = given as RuleParameters['term'];
    return [
      [name, TERMS[type]?.(value, unit) ?? text`${figure(value)} ${value === '1' ? type.replace(/s$/, '') : type}`],
    ];
  }
  if (rule === 'items') {
    return Object.values((given as RuleParameters['items']).items).map((item) => {
      const before = item['installed-before'];
      const often = item.billed === 'once' ? 'once' : 'a month';
      return [item.name, text`${money(item.amount)} ${often}${before && text`, if installed before ${day(before)}`}`];
    });
  }
  return Object.entries(given).flatMap(([key, value]): [string, Text][] => {
    const shown = written(value, (each) => (PARAMETERS[key]?.[1] ?? plain)(each, unit));
    return key === 'name' || isEmpty(shown) ? [] : [[parameterName(key), shown]];
  });
}

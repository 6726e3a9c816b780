import type { RuleChange } from '../../../../../events/filings/change';
import type { RuleName, RuleParameters } from '../../../../../events/rules';
import { date, money, monthName, quantity, titled, usageUnit } from '../../words';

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

export function ruleName({ rule, with: given }: RuleChange): string {
  const { name } = given as { name?: string };
  return [RULES[rule] ?? titled(rule), name].filter(Boolean).join(': ');
}

type Show = (value: string, nameOf: (component: string) => string) => string;

const plain: Show = (value) => value;
const cash: Show = (value) => (value === 'carried' ? 'Carried on from the last terms' : money(value));
const percent: Show = (value) => (value === 'unknown' ? value : `${quantity(value)}%`);
const month: Show = (value) => monthName(Number(value));
const dayOfYear: Show = (value) => `${monthName(Number(value.slice(0, 2)))} ${Number(value.slice(3))}`;
const component: Show = (value, nameOf) => nameOf(value);
const usage: Show = (value) => `${quantity(value)} ${usageUnit()}`;

/** A key that is not here is spelt out, and its value shown as it is written. */
const PARAMETERS: Readonly<Record<string, readonly [label: string, show: Show]>> = {
  'min-days': ['Prorated if fewer days than', plain],
  'max-days': ['Prorated if more days than', plain],
  'month-days': ['Days that count as a month', plain],
  second: ['Classes for the rest of the usage', plain],
  options: ['Options of the first service', titled],
  once: ['Charges that are billed once', titled],
  'first-read': ["The season's first meter read", dayOfYear],
  'last-read': ["The season's last meter read", dayOfYear],
  coefficient: ['Usage for each degree day', usage],
  cap: ['The most that a bill moves', cash],
  'cap-percent': ['The most, as a share of the charge', percent],
  'set-point': ['Degree days count from', (value) => `${value} °F`],
  charge: ['Charge', titled],
  charges: ['Charges', titled],
  components: ['Components', component],
  margin: ['Margin rate', cash],
  baseline: ['Usage a customer a year', usage],
  amount: ['Amount a month', cash],
  percent: ['Percent', percent],
  factors: ['Share of the cost, year by year', percent],
  'bonus-factors': ['The same, with bonus depreciation', percent],
  administration: ['Administration, a year', cash],
  rate: ['Rate on earlier usage', cash],
  blocks: ['Blocks end at', usage],
  'usage-from': ['Usage counts from', date],
  'usage-to': ['Usage counts until', date],
  'capacity-release-percent': ['Left after a capacity release', percent],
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
  balance: [
    'Opening balance',
    (value, nameOf) => `${cash(value, nameOf)}${value.startsWith('-') ? ', owed to customers' : ''}`,
  ],
  yearly: ['Amortized a year', cash],
  'term-months': ['Term', (value) => `${value} months`],
  'gross-up': ['Grossed up by', plain],
  interest: ['Interest a year', percent],
  'interest-on': ['Interest is on', (value) => `the month's ${value} balance`],
  share: ['Share that is deferred', percent],
};

export function parameterName(key: string): string {
  return PARAMETERS[key]?.[0] ?? titled(key);
}

const TERMS: Readonly<Record<string, Show>> = {
  money: cash,
  rate: cash,
  percent,
  date,
  'day-of-year': dayOfYear,
  text: plain,
  count: quantity,
};

function written(value: unknown, show: (text: string) => string): string {
  if (Array.isArray(value)) return value.map((each) => written(each, show)).join(', ');
  if (typeof value !== 'object' || value === null) return show(String(value));
  return Object.entries(value)
    .map(([key, each]) => `${titled(key)}: ${written(each, show)}`)
    .join('; ');
}

/** A rule's parameters, each as a label and its value. */
export function ruleWords({ rule, with: given }: RuleChange, nameOf: (id: string) => string): [string, string][] {
  if (rule === 'term') {
    const { name, type, value } = given as RuleParameters['term'];
    return [[name, TERMS[type]?.(value, nameOf) ?? `${quantity(value)} ${type}`]];
  }
  if (rule === 'items') {
    return Object.values((given as RuleParameters['items']).items).map((item) => {
      const before = item['installed-before'];
      const often = item.billed === 'once' ? 'once' : 'a month';
      return [item.name, `${money(item.amount)} ${often}${before ? `, if installed before ${date(before)}` : ''}`];
    });
  }
  return Object.entries(given).flatMap(([key, value]): [string, string][] => {
    const show = PARAMETERS[key]?.[1] ?? plain;
    const text = written(value, (each) => show(each, nameOf));
    return key === 'name' || text === '' ? [] : [[parameterName(key), text]];
  });
}

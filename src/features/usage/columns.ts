import { type UnitField, UNITS } from '../../../events/values/units';
import { unitInTitle, USAGE_WORDS } from '../../tables/cell-unit';
import { madeOf, type Spelling } from '../../tables/header';

const NUMBER = 'number no num nbr id';
const FIRST = 'start starts starting begin beg beginning from';
const LAST = 'end ends ending to thru through';
const PERIOD = 'date dt service svc serv period cycle interval billing';
const BESIDE_DATE = `${PERIOD} time bill usage meter of local on`;
const READ = 'read reading';

/** The gas alone, without the taxes and other services that a bill's total may hold. */
const GAS_CHARGES = [
  madeOf(['gas', 'charge charges'], 'natural total current service'),
  madeOf(['charges amount', 'before pre', 'tax']),
  madeOf(['subtotal']),
];

/** The field of a title that names one of our units, and has no other words but those of usage. */
export function titleUnit(title: string): UnitField | undefined {
  const named = unitInTitle(title, 'bill billing billable corrected adjusted converted');
  return named?.shift === 0 ? UNITS[named.unit].field : undefined;
}

const titledIn =
  (field: UnitField): Spelling =>
  (title) =>
    titleUnit(title) === field;

export const UNIT_FIELDS = Object.values(UNITS).map(({ field }) => field);

const isUsage = madeOf([USAGE_WORDS.main], `${USAGE_WORDS.beside} bill`);

/** Each column of a usage file, with the other titles that people give it, the best first. */
export const USAGE_COLUMNS = {
  account: [
    madeOf(['account acct'], `${NUMBER} utility gas contract billing customer vendor`),
    madeOf(['service', 'account point'], NUMBER),
    madeOf(['premise'], NUMBER),
    madeOf(['customer', NUMBER]),
  ],
  /** Each of these is the account in a file that has nothing better. */
  meter: [madeOf(['meter mtr'], `${NUMBER} serial gas`), 'meter name', madeOf(['meter', NUMBER], 'portfolio manager')],
  site: [
    madeOf(['site'], 'id name'),
    madeOf(['customer account', 'name']),
    'customer',
    madeOf(['property location facility building'], 'name'),
    madeOf(['store'], 'number'),
    'premise name',
    'service address',
  ],
  /** Gas, electricity, water and so on. */
  service: [madeOf(['service meter utility fuel energy', 'type']), 'fuel', 'type'],
  class: [
    madeOf(['rate', 'class schedule sched sch code']),
    madeOf(['schedule sched tariff']),
    madeOf(['class'], 'code service customer'),
    madeOf(['rate', 'plan name']),
  ],
  /** Often a class, and as often a price. */
  rate: [],
  // "Bill To" is an address, and "End Time" has no date.
  from: [
    madeOf(['from', 'date'], READ),
    'read from',
    madeOf([`${FIRST} previous prev prior`, READ, 'date dt'], BESIDE_DATE),
  ],
  to: [
    madeOf(['to', 'date'], READ),
    'read to',
    madeOf([`${LAST} current curr present`, READ, 'date dt'], BESIDE_DATE),
    madeOf([READ, 'date'], 'meter'),
  ],
  /** These are read dates if their cells are dates. */
  prior_read: [madeOf([`${FIRST} previous prev prior last`, READ], 'meter')],
  present_read: [madeOf([`${LAST} current curr present this`, READ], 'meter')],
  /** The earlier read, or the first day of service: the title doesn't say which. */
  start: [madeOf([FIRST, PERIOD], BESIDE_DATE), madeOf(['start begin'], 'bill billing'), 'first day'],
  end: [madeOf([LAST, PERIOD], BESIDE_DATE), madeOf(['end through thru'], 'bill billing'), 'last day'],
  /** Each of these stands in for the closing read in a file that has nothing better. */
  date: [madeOf(['usage consumption flow gas', 'date']), 'gas day', 'day', 'date time', 'timestamp'],
  bill_date: [madeOf(['statement billing invoice', 'date'])],
  /** Both dates in one cell. */
  period: [madeOf(['period dates'], 'billing bill service usage'), 'date range'],
  month: [madeOf(['month mo mth'], 'billing bill usage service year')],
  year: ['yr'],
  days: [madeOf(['days'], 'number no num of in bill billing billed service')],
  time: ['start time', madeOf(['hour'], 'ending beginning starting')],
  ...(Object.fromEntries(UNIT_FIELDS.map((field) => [field, [titledIn(field)]])) as Record<UnitField, [Spelling]>),
  /** In the unit of its title, or of the `unit` column or setting. */
  usage: [
    'gas usage',
    'consumption',
    (title) => (unitInTitle(title)?.shift ?? 0) !== 0 || (isUsage(title) && !/[$%]|units?\W*$/i.test(title)),
  ],
  unit: [madeOf(['unit units'], 'usage meter of measure'), 'uom'],
  therm_factor: [madeOf(['btu thermal therm heat energy', 'factor multiplier content conversion']), 'billing factor'],
  /** Each multiplies the usage, where it is applied. */
  pressure_factor: [madeOf(['pressure', 'factor multiplier correction'], 'base temp temperature adjustment')],
  multiplier: [],
  billed: [
    ...GAS_CHARGES,
    madeOf(['gas', 'cost bill amount total'], 'natural'),
    madeOf(['billed bill', 'amount amt']),
    madeOf(['billed bill charges', 'total current new actual']),
    'usage cost',
    'cost',
    madeOf(['charge charges']),
    madeOf(['amount amt']),
    madeOf(['invoice total', 'total amount amt cost', 'invoice amount amt cost'], 'bill'),
  ],
} as const satisfies Record<string, readonly Spelling[]>;

export const QUANTITY_COLUMNS = [...UNIT_FIELDS, 'usage'] as const;

export const FACTOR_COLUMNS = ['pressure_factor', 'multiplier'];

/** They only tell rows apart, or stand in for another column. */
export const SIDE_COLUMNS = ['meter', 'site', 'service', 'bill_date', 'period', 'month', 'year'];

export function isGasCharge(title: string): boolean {
  return GAS_CHARGES.some((fits) => fits(title));
}

/** A file keeps one of each at most. */
export const START_COLUMNS = ['from', 'start'];
export const END_COLUMNS = ['to', 'end', 'date', 'bill_date'];

import { type UnitField, UNITS } from '../../../events/values/units';
import { unitInTitle, USAGE_WORDS } from '../../tables/cell-unit';
import { hasWords, type Spelling } from '../../tables/header';

const NUMBER = 'number no num nbr id';
const FIRST = 'start starts starting begin beg beginning from';
const LAST = 'end ends ending to thru through';
const PERIOD = 'date dt service svc serv period cycle interval billing';
const BESIDE_DATE = `${PERIOD} time bill usage meter of local on`;
const READ = 'read reading';

/** The gas alone, without the taxes and other services that a bill's total may hold. */
const GAS_CHARGES = [
  hasWords(['gas', 'charge charges'], 'natural total current service'),
  hasWords(['charges amount', 'before pre', 'tax']),
  hasWords(['subtotal']),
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

const isUsage = hasWords([USAGE_WORDS.main], `${USAGE_WORDS.beside} bill`);

/** Each column of a usage file, with the other titles that people give it, the best first. */
export const USAGE_COLUMNS = {
  account: [
    hasWords(['account acct'], `${NUMBER} utility gas contract billing customer vendor`),
    hasWords(['service', 'account point'], NUMBER),
    hasWords(['premise'], NUMBER),
    hasWords(['customer', NUMBER]),
  ],
  /** Each of these is the account in a file that has nothing better. */
  meter: [
    hasWords(['meter mtr'], `${NUMBER} serial gas`),
    'meter name',
    hasWords(['meter', NUMBER], 'portfolio manager'),
  ],
  site: [
    hasWords(['site'], 'id name'),
    hasWords(['customer account', 'name']),
    'customer',
    hasWords(['property location facility building'], 'name'),
    hasWords(['store'], 'number'),
    'premise name',
    'service address',
  ],
  /** Gas, electricity, water and so on. */
  service: [hasWords(['service meter utility fuel energy', 'type']), 'fuel', 'type'],
  class: [
    hasWords(['rate', 'class schedule sched sch code']),
    hasWords(['schedule sched tariff']),
    hasWords(['class'], 'code service customer'),
    hasWords(['rate', 'plan name']),
  ],
  /** Often a class, and as often a price. */
  rate: [],
  // "Bill To" is an address, and "End Time" has no date.
  from: [
    hasWords(['from', 'date'], READ),
    'read from',
    hasWords([`${FIRST} previous prev prior`, READ, 'date dt'], BESIDE_DATE),
  ],
  to: [
    hasWords(['to', 'date'], READ),
    'read to',
    hasWords([`${LAST} current curr present`, READ, 'date dt'], BESIDE_DATE),
    hasWords([READ, 'date'], 'meter'),
  ],
  /** These are read dates if their cells are dates. */
  prior_read: [hasWords([`${FIRST} previous prev prior last`, READ], 'meter')],
  present_read: [hasWords([`${LAST} current curr present this`, READ], 'meter')],
  /** The earlier read, or the first day of service: the title doesn't say which. */
  start: [hasWords([FIRST, PERIOD], BESIDE_DATE), hasWords(['start begin'], 'bill billing'), 'first day'],
  end: [hasWords([LAST, PERIOD], BESIDE_DATE), hasWords(['end through thru'], 'bill billing'), 'last day'],
  /** Each of these stands in for the closing read in a file that has nothing better. */
  date: [hasWords(['usage consumption flow gas', 'date']), 'gas day', 'day', 'date time', 'timestamp'],
  bill_date: [hasWords(['statement billing invoice', 'date'])],
  /** Both dates in one cell. */
  period: [hasWords(['period dates'], 'billing bill service usage'), 'date range'],
  month: [hasWords(['month mo mth'], 'billing bill usage service year')],
  year: ['yr'],
  days: [hasWords(['days'], 'number no num of in bill billing billed service')],
  time: ['start time', hasWords(['hour'], 'ending beginning starting')],
  ...(Object.fromEntries(UNIT_FIELDS.map((field) => [field, [titledIn(field)]])) as Record<UnitField, [Spelling]>),
  /** In the unit of its title, or of the `unit` column or setting. */
  usage: [
    'gas usage',
    'consumption',
    (title) => (unitInTitle(title)?.shift ?? 0) !== 0 || (isUsage(title) && !/[$%]|units?\W*$/i.test(title)),
  ],
  unit: [hasWords(['unit units'], 'usage meter of measure'), 'uom'],
  therm_factor: [hasWords(['btu thermal therm heat energy', 'factor multiplier content conversion']), 'billing factor'],
  /** Each multiplies the usage, where it is applied. */
  pressure_factor: [hasWords(['pressure', 'factor multiplier correction'], 'base temp temperature adjustment')],
  multiplier: [],
  billed: [
    ...GAS_CHARGES,
    hasWords(['gas', 'cost bill amount total'], 'natural'),
    hasWords(['billed bill', 'amount amt']),
    hasWords(['billed bill charges', 'total current new actual']),
    'usage cost',
    'cost',
    hasWords(['charge charges']),
    hasWords(['amount amt']),
    hasWords(['invoice total', 'total amount amt cost', 'invoice amount amt cost'], 'bill'),
  ],
} as const satisfies Record<string, readonly Spelling[]>;

export const QUANTITY_COLUMNS = [...UNIT_FIELDS, 'usage'] as const;

export const FACTOR_COLUMNS = ['pressure_factor', 'multiplier'];

/** They only tell rows apart, or stand in for another column. */
export const SIDE_COLUMNS = ['meter', 'site', 'service', 'bill_date', 'period', 'month', 'year'];

/** The places of those of the fields that the file has. */
export function findPlaces(places: ReadonlyMap<string, number>, fields: readonly string[]): number[] {
  return fields.flatMap((field) => places.get(field) ?? []);
}

export function isGasCharge(title: string): boolean {
  return GAS_CHARGES.some((fits) => fits(title));
}

/** Once its columns are settled, a file has at most one column from each of these two lists. */
export const START_COLUMNS = ['from', 'start'];
export const END_COLUMNS = ['to', 'end', 'date', 'bill_date'];

// A draft is checked as an analyst would check it: by a month's bill.
import type { Options } from '../../../../events/filings/change';
import type { Day } from '../../../../events/values/calendar';
import { attempt, RatebookError } from '../../../../events/values/error';
import { countDecimals, Exact, exactSum, type Figure } from '../../../../events/values/figure';
import { convert, needsFactor, type Unit, UNITS } from '../../../../events/values/units';
import type { Book } from '../../../../projections/book';
import { classOn } from '../../../../projections/catalog/classes';
import { bookMeasures } from '../../../../projections/catalog/measures';
import { Tariff } from '../../../../projections/tariff';
import { type SampleBill, sampleBill } from '../../../pricing/comparison/sample-bill';
import type { DraftBill } from '../answer';
import { UNSPECIFIED } from '../filing/class-options';
import { dayOfEachMonth } from '../labels/seasons';
import { DRAFT_LIMITS } from '../limits';
import type { Price } from '../price';
import type { Example } from '../reading';

/** About the same amount of gas in each unit: what a house uses in a cold month. */
const TYPICAL: Readonly<Record<Unit, number>> = { therm: 100, ccf: 100, dth: 10, mcf: 10, gj: 10, m3: 300, kwh: 3000 };

const asDrafted = (book: Book): Tariff => new Tariff(book).seenAs({ includeProposed: true, allowStale: true });

/** The class's first real values, and then each other value of one option at a time. */
function choices(tariff: Tariff, code: string, day: Day): Options[] {
  const options = Object.entries(classOn(tariff, code, day).options).map(
    ([option, values]) => [option, values.filter((value) => value !== UNSPECIFIED)] as const,
  );
  const usual = Object.fromEntries(options.map(([option, [first = '']]) => [option, first]));
  const others = options.flatMap(([option, values]) => values.slice(1).map((value) => ({ ...usual, [option]: value })));
  return [usual, ...others];
}

/** Demand is taken as a twentieth of the month's usage a day, and a twentieth of that an hour. */
function tryBill(tariff: Tariff, code: string, day: Day, options: Options, therms: Figure): SampleBill | RatebookError {
  const [mddv, mhdv] = [20, 400].map((share) => new Exact(therms).div(share).toDecimalPlaces(6).toFixed());
  return attempt(() => sampleBill(tariff, day, { code, options, usage: { therms, mddv, mhdv } }));
}

export function typicalBills(book: Book, classes: readonly string[], on: Day, asked?: Figure): DraftBill[] {
  const tariff = asDrafted(book);
  const { unit } = bookMeasures(tariff);
  const usage = asked ?? String(TYPICAL[unit]);
  const known = classes.filter((code) => book.catalog.classes.has(code));
  const wanted = known.flatMap((code) => choices(tariff, code, on).map((options) => ({ class: code, options })));
  return wanted.slice(0, DRAFT_LIMITS.bills).map((choice) => {
    const bill = tryBill(tariff, choice.class, on, choice.options, usage);
    return bill instanceof RatebookError
      ? { ...choice, on, usage, unit, total: null, label: null, refused: bill.message }
      : { ...choice, on, usage, unit, total: bill.total, label: bill.plan.totalLabel, refused: null };
  });
}

/** The source may round its lines otherwise, and its month may have a day more or less. */
function agrees(bill: SampleBill, total: Figure): boolean {
  const day = exactSum(bill.lines.filter(({ per }) => per === 'day').map(({ rate }) => rate));
  const gap = new Exact(bill.total).minus(total).abs();
  return gap.lte(day.plus(countDecimals(total) === 0 ? '0.5' : '0.02'));
}

/**
 * Compares a bill that the source prints with those of the classes that it may be for, in any season and with any
 * option. If none agrees, gives a doubt for a price of each class.
 */
export function checkExample(book: Book, example: Example, prices: Price[], effective: Day, notes: string[]): Price[] {
  const { total, usage, unit, place, day, section, customers = '', code: who = customers } = example;
  const tariff = asDrafted(book);
  const bookUnit = bookMeasures(tariff).unit;
  const near = prices.filter(
    (it) =>
      it.section?.schedule === section?.schedule && (day ?? it.day) === it.day && it.figure && it.per !== 'percent',
  );
  const named = near.filter(({ code }) => code.toLowerCase().includes(who.toLowerCase()));
  const byClass = new Map((named.length > 0 ? named : near).map((price) => [price.code, price]));
  const days = day ? [day] : dayOfEachMonth(effective);
  const bills = (needsFactor(unit, bookUnit) ? [] : [...byClass.keys()])
    .flatMap((code) => days.flatMap((on) => choices(tariff, code, on).map((options) => ({ code, on, options }))))
    .map(({ code, on, options }) => tryBill(tariff, code, on, options, convert(usage, unit, bookUnit)))
    .filter((bill): bill is SampleBill => !(bill instanceof RatebookError));
  const what = `The bill of ${total} for ${usage} ${UNITS[unit].many} on line ${place.line}`;
  const [first] = bills;
  if (!first || bills.some((bill) => agrees(bill, total))) {
    notes.push(`${what} ${first ? 'agrees with the draft' : 'could not be checked'}.`);
    return [];
  }
  const doubt = `${what} does not agree with the draft, which gives ${first.total}.`;
  return [...byClass.values()].map((price) => ({ ...price, place, doubt, field: 'ignore' }));
}

// A draft is checked as an analyst would check it: by a month's bill.
import type { Options } from '../../../../events/filings/change';
import type { Day } from '../../../../events/values/calendar';
import { attempt, RatebookError } from '../../../../events/values/error';
import { countDecimals, Exact, type Figure, exactSum } from '../../../../events/values/figure';
import { convert, needsFactor, type Unit, UNITS } from '../../../../events/values/units';
import type { Book } from '../../../../projections/book';
import { classOn } from '../../../../projections/catalog/classes';
import { Tariff } from '../../../../projections/tariff';
import { type SampleBill, sampleBill } from '../../../pricing/comparison/sample-bill';
import type { DraftBill } from '../answer';
import { UNSPECIFIED } from '../filing/class-options';
import { dayOfEachMonth } from '../labels/seasons';
import { DRAFT_LIMITS } from '../limits';
import type { Example, Price } from '../price';

/** About the same amount of gas in each unit: what a house uses in a cold month. */
const TYPICAL: Readonly<Record<Unit, number>> = { therm: 100, ccf: 100, dth: 10, mcf: 10, gj: 10, m3: 300, kwh: 3000 };

export class DraftBiller {
  private readonly tariff: Tariff;

  constructor(
    book: Book,
    private readonly unit: Unit,
  ) {
    this.tariff = new Tariff(book).seenAs({ includeProposed: true, allowStale: true });
  }

  /** The class's first real values, and then each other value of one option at a time. */
  private choices(code: string, day: Day): Options[] {
    const options = Object.entries(classOn(this.tariff, code, day).options).map(
      ([option, values]) => [option, values.filter((value) => value !== UNSPECIFIED)] as const,
    );
    const usual = Object.fromEntries(options.map(([option, [first = '']]) => [option, first]));
    return [
      usual,
      ...options.flatMap(([option, [, ...others]]) => others.map((value) => ({ ...usual, [option]: value }))),
    ];
  }

  /** Demand is taken as a twentieth of the month's usage a day, and a twentieth of that an hour. */
  private bill(code: string, day: Day, options: Options, therms: Figure): SampleBill | RatebookError {
    const [mddv, mhdv] = [20, 400].map((share) => new Exact(therms).div(share).toDecimalPlaces(6).toFixed());
    return attempt(() => sampleBill(this.tariff, day, { code, options, usage: { therms, mddv, mhdv } }));
  }

  typicalBills(classes: readonly string[], on: Day, usage = String(TYPICAL[this.unit])): DraftBill[] {
    const known = classes.filter((code) => this.tariff.book.catalog.classes.has(code));
    const wanted = known.flatMap((code) => this.choices(code, on).map((options) => ({ code, options })));
    return wanted.slice(0, DRAFT_LIMITS.bills).map(({ code, options }) => {
      const bill = this.bill(code, on, options, usage);
      const about = { class: code, options, on, usage, unit: this.unit };
      return bill instanceof RatebookError
        ? { ...about, total: null, label: null, refused: bill.message }
        : { ...about, total: bill.total, label: bill.plan.totalLabel, refused: null };
    });
  }

  /**
   * Compares a bill that the source prints with those of the classes that it may be for, in any season and with any
   * option. If none agrees, gives a doubt for a price of each class.
   */
  checkExample(example: Example, prices: readonly Price[], filingDay: Day, notes: string[]): Price[] {
    const { total, usage, unit, place, day, schedule, who = '' } = example;
    const near = prices.filter(
      (it) => it.section.schedule === schedule && (day ?? it.day) === it.day && it.figure && it.per !== 'percent',
    );
    const named = near.filter(({ code }) => code.toLowerCase().includes(who.toLowerCase()));
    const byClass = new Map((named.length > 0 ? named : near).map((price) => [price.code, price]));
    const days = day ? [day] : dayOfEachMonth(filingDay);
    const bills = (needsFactor(unit, this.unit) ? [] : [...byClass.keys()])
      .flatMap((code) => days.flatMap((on) => this.choices(code, on).map((options) => ({ code, on, options }))))
      .map(({ code, on, options }) => this.bill(code, on, options, convert(usage, unit, this.unit)))
      .filter((bill): bill is SampleBill => !(bill instanceof RatebookError));
    // The source may round its lines otherwise, and its month may have a day more or less.
    const agrees = (bill: SampleBill): boolean => {
      const day = exactSum(bill.lines.filter(({ per }) => per === 'day').map(({ rate }) => rate));
      const gap = new Exact(bill.total).minus(total).abs();
      return gap.lte(day.plus(countDecimals(total) === 0 ? '0.5' : '0.02'));
    };
    const what = `The bill of ${total} for ${usage} ${UNITS[unit].many} on line ${place.line}`;
    const [first] = bills;
    if (!first || bills.some(agrees)) {
      notes.push(`${what} ${first ? 'agrees with the draft' : 'could not be checked'}.`);
      return [];
    }
    const doubt = `${what} does not agree with the draft, which gives ${first.total}.`;
    return [...byClass.values()].map((price) => ({ ...price, place, doubt, field: 'ignore' }));
  }
}

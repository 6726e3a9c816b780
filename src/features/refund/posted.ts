import type { Month } from '../../../events/accounts/month';
import type { Options } from '../../../events/filings/change';
import type { Day } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { Exact, exactSum, UNKNOWN } from '../../../events/values/figure';
import { convert, isUnit, type Unit, UNITS } from '../../../events/values/units';
import { mention, say, the, type Words } from '../../../events/values/wording';
import { monthsBetween, type Span } from '../../../projections/accounts/accounts';
import { postedIn } from '../../../projections/accounts/postings';
import { bookMeasures } from '../../../projections/catalog/measures';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { billedStretches } from '../../../projections/timeline/billed';
import { type Charge, hasRates, isBilled, type Part, rateOfPart } from '../../../projections/timeline/charges';
import type { Evidence } from '../../../projections/timeline/evidence';
import { type Both, boundsKey, mapBoth, MONTHS_A_YEAR, shareOfMonth, type Volumes, yearQuantities } from '../rate-case';
import type { Overpaid } from './interest';

/** What a class overpaid on some days of one month. */
export interface OverpaidOnVolumes extends Span {
  readonly class: string;
  readonly month: Month;
  readonly amount: Exact;
  /** The usage of those days in each block that is posted, and what was overpaid on it. */
  readonly blocks: readonly { readonly therms: Exact; readonly amount: Exact }[];
}

export interface PostedBasis extends Span {
  readonly tariff: Tariff;
  readonly evidence: Evidence;
  readonly options?: Options;
  readonly without: readonly string[];
  /** Postings count no customers and no demand, so these are taken from a year's determinants. */
  readonly volumes: readonly Volumes[];
}

/** A charge, and how much more was billed than is due in each of its blocks. */
interface Difference {
  readonly charge: Charge;
  readonly rates: readonly Exact[];
}

type Refuse = (why: Words) => never;

/**
 * Only the components that differ are compared, so a component that is unknown on both sides does not stop the refund.
 */
function difference(
  { evidence }: PostedBasis,
  sides: Both<Charge | undefined>,
  day: Day,
  refuse: Refuse,
): Difference[] {
  const [billed, due] = sides;
  const charge = (billed && billed.blocks.length >= (due?.blocks.length ?? 0) ? billed : due) as Charge;
  const isSame = billed && due && boundsKey(billed) === boundsKey(due);
  if (billed && due && !isSame && Math.min(billed.blocks.length, due.blocks.length) > 1)
    refuse(say`the blocks of ${the.id(charge.charge)} have changed. Give the ${mention('bills')}`);
  const isIn = (side: Charge | undefined, { dated, value }: Part): boolean | undefined =>
    isSame && side?.parts.some((it) => it.dated === dated && String(it.value) === String(value));
  const differing = mapBoth(sides, (side, at) => side?.parts.filter((part) => !isIn(sides[1 - at], part)) ?? []);
  for (const { dated, component } of differing[1]) evidence.use(dated, component, day);
  const rates = charge.blocks.map((_, at) => {
    const [paid, owed] = mapBoth(differing, (parts) => parts.map((part) => rateOfPart(part, at, charge.blocks.length)));
    if ([...paid, ...owed].includes(UNKNOWN)) refuse(say`a rate of ${the.id(charge.charge)} is not on record`);
    return exactSum(paid).minus(exactSum(owed));
  });
  return rates.every((rate) => rate.isZero()) ? [] : [{ charge, rates }];
}

/** What a whole month overpaid on a charge that is not on usage. */
function onFixedCharge({ volumes, evidence }: PostedBasis, code: string, { charge, rates }: Difference): Exact {
  const year = volumes.find((each) => each.code === code);
  const quantities = year && yearQuantities(year, charge, undefined);
  if (!quantities) {
    const message = say`The ${the.id(charge.charge)} charge of class ${code} has changed too, and postings count only usage. Give ${mention('determinants')} that have its customers and demand, or give the ${mention('bills')}.`;
    throw new RatebookError('missing-figure', message, { field: 'determinants' });
  }
  evidence.warn('assumed', "Each month has a twelfth of the determinants' bills and demand.");
  return exactSum(rates.map((rate, at) => rate.times(quantities[at] ?? 0))).div(MONTHS_A_YEAR);
}

function inMonth(basis: PostedBasis, code: string, month: Month, span: Span, all: Difference[]): OverpaidOnVolumes {
  const { unit } = bookMeasures(basis.tariff);
  const share = shareOfMonth(month, span);
  const posted = postedIn(basis.tariff).volumes.get(code)?.get(month) ?? [];
  const onUsage = all.filter(({ charge }) => isUnit(charge.per));
  const needed = Math.max(0, ...onUsage.map(({ rates }) => rates.length));
  const blocks = Array.from({ length: Math.max(needed, posted.length) }, (_, at) => {
    const used = posted[at]?.figure;
    if (used === undefined) {
      const message = say`No ${UNITS[unit].many} are posted for class ${code}${needed > 1 ? `, block ${at + 1},` : ''} in ${the.month(month)}. Post them, or name the other ${mention('classes')}.`;
      throw new RatebookError('missing-figure', message);
    }
    const amounts = onUsage.map(({ charge: { per }, rates }) =>
      (rates[at] ?? rates.at(-1) ?? new Exact(0)).times(convert(used, unit, per as Unit)),
    );
    return { therms: share.times(used), amount: share.times(exactSum(amounts)) };
  });
  const fixed = all.flatMap((each) => (onUsage.includes(each) ? [] : share.times(onFixedCharge(basis, code, each))));
  return { class: code, month, ...span, blocks, amount: exactSum([...blocks.map(({ amount }) => amount), ...fixed]) };
}

/** The posted volumes of a class at the rates that were billed, less the same at the rates that are now known. */
export function overpaidOnPostings(basis: PostedBasis, code: string): OverpaidOnVolumes[] {
  const { tariff, from, to, options, without, evidence } = basis;
  return billedStretches(tariff, { code, from, to, options }).flatMap(({ billed, charges, then, ...span }) => {
    // Rates that are still interim may yet be refunded, though nothing is owed on them so far.
    for (const { dated } of charges.flatMap(({ parts }) => parts)) evidence.noteDisplacedBy(dated);
    if (billed === charges) return [];
    const refuse: Refuse = (why) => {
      const message = say`Class ${code} has no refund that can be worked out for ${the.day(span.from)}: ${why}.`;
      throw new RatebookError('unknown-rate', message);
    };
    if (hasRates(billed) !== hasRates(charges))
      refuse(`no rates ${hasRates(billed) ? 'are on record now' : 'were on record then'}`);
    if (billed.some(({ lapsed }) => lapsed.length > 0) && charges.every(({ lapsed }) => lapsed.length === 0))
      refuse('a rate had run out, and what was billed in its place is not on record');
    const both = mapBoth([billed, charges], (side) => side.filter(isBilled));
    const differences = [...new Set(both.flat().map(({ charge }) => charge))].flatMap((name) => {
      const sides = mapBoth(both, (side) => side.find(({ charge }) => charge === name));
      if (!without.includes(name)) return difference(basis, sides, span.to, refuse);
      evidence.warn('partial', say`Left out as asked: ${the.id(name)}.`);
      return [];
    });
    const months = differences.length > 0 ? monthsBetween(span.from, span.to) : [];
    return months.map((month) => inMonth(basis, code, month, span, differences));
  });
}

/** A class's month is rounded once, however many rates it had. */
export function roundMonths(overpaid: readonly OverpaidOnVolumes[]): Overpaid[] {
  return [...groupBy(overpaid, (it) => `${it.class} ${it.month}`).values()].map((same) => {
    const { class: code, month } = same[0] as OverpaidOnVolumes;
    // A share of a month may be a recurring decimal, whose last digits must not decide how a half cent rounds.
    const amount = exactSum(same.map((it) => it.amount)).toDecimalPlaces(100);
    return { class: code, account: '', month, principal: BigInt(amount.times(100).toFixed(0)) };
  });
}

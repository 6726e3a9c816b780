import type { Month } from '../../../events/accounts/month';
import type { Options } from '../../../events/filings/change';
import { RatebookError } from '../../../events/values/error';
import { Exact, exactSum, UNKNOWN } from '../../../events/values/figure';
import { convert, isUnit, UNITS } from '../../../events/values/units';
import { mention, say, the, type Words } from '../../../events/values/wording';
import { monthsBetween, type Span } from '../../../projections/accounts/accounts';
import { postedIn } from '../../../projections/accounts/postings';
import { measuresOf } from '../../../projections/catalog/measures';
import type { Tariff } from '../../../projections/tariff';
import { billedStretches } from '../../../projections/timeline/billed';
import { type Charge, hasRates, isBilled, rateOfPart } from '../../../projections/timeline/charges';
import type { Evidence } from '../../../projections/timeline/evidence';
import { blockBounds, type Volumes, yearQuantities } from '../rate-case';
import { type Overpaid, shareOfMonth } from './interest';

/** What a class overpaid on some days of one month. */
export interface OverpaidOnVolumes extends Overpaid, Span {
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

/** Only the components that differ count, so one that is unknown on both sides is no obstacle. */
function difference(
  { evidence }: PostedBasis,
  sides: readonly (Charge | undefined)[],
  day: string,
  refuse: (why: Words) => never,
): Difference[] {
  const [billed, due] = sides;
  const [charge] = sides.filter((side) => side !== undefined).sort((a, b) => b.blocks.length - a.blocks.length) as [
    Charge,
  ];
  const isSame = billed && due && blockBounds(billed) === blockBounds(due);
  const [undone = [], set = []] = [billed, due].map((side, at) =>
    side?.parts.filter(
      (part) =>
        !isSame ||
        !sides[1 - at]?.parts.some((it) => it.dated === part.dated && String(it.value) === String(part.value)),
    ),
  );
  if (billed && due && !isSame && Math.min(billed.blocks.length, due.blocks.length) > 1)
    refuse(say`the blocks of ${the.id(charge.charge)} have changed. Give the ${mention('bills')}`);
  for (const { dated, component } of set) evidence.use(dated, component, day);
  const rates = charge.blocks.map((_, at) => {
    const [paid, owed] = [undone, set].map((parts) =>
      parts.map((part) => rateOfPart(part, at, charge.blocks.length)),
    ) as [string[], string[]];
    if ([...paid, ...owed].includes(UNKNOWN)) refuse(say`a rate of ${the.id(charge.charge)} is not on record`);
    return exactSum(paid).minus(exactSum(owed));
  });
  return rates.every((rate) => rate.isZero()) ? [] : [{ charge, rates }];
}

function inMonth(
  basis: PostedBasis,
  code: string,
  month: Month,
  span: Span,
  differences: readonly Difference[],
): OverpaidOnVolumes {
  const { tariff, volumes } = basis;
  const { unit } = measuresOf(tariff);
  const share = shareOfMonth(month, span);
  const posted = postedIn(tariff).volumes.get(code)?.get(month) ?? [];
  const onUsage = differences.filter(({ charge }) => isUnit(charge.per));
  const needed = Math.max(0, ...onUsage.map(({ rates }) => rates.length));
  const blocks = Array.from({ length: Math.max(needed, posted.length) }, (_, at) => {
    const used = posted[at]?.figure;
    if (used === undefined) {
      const message = say`No ${UNITS[unit].many} are posted for class ${code}${needed > 1 ? `, block ${at + 1},` : ''} in ${the.month(month)}. Post them, or name the other ${mention('classes')}.`;
      throw new RatebookError('missing-figure', message);
    }
    const amounts = onUsage.map(({ charge: { per }, rates }) =>
      (rates[at] ?? rates.at(-1) ?? new Exact(0)).times(isUnit(per) ? convert(used, unit, per) : 0),
    );
    return { therms: share.times(used), amount: share.times(exactSum(amounts)) };
  });
  const fixed = differences
    .filter((each) => !onUsage.includes(each))
    .flatMap(({ charge, rates }) => {
      const year = volumes.find((each) => each.code === code);
      const quantities = year && yearQuantities(year, charge, undefined);
      if (quantities)
        return rates.map((rate, at) =>
          rate
            .times(quantities[at] ?? 0)
            .times(share)
            .div(12),
        );
      const message = say`The ${the.id(charge.charge)} charge of class ${code} has changed too, and postings count only usage. Give ${mention('determinants')} that have its customers and demand, or give the ${mention('bills')}.`;
      throw new RatebookError('missing-figure', message, { field: 'determinants' });
    });
  if (fixed.length > 0)
    basis.evidence.warn('assumed', "Each month has a twelfth of the determinants' bills and demand.");
  return { class: code, month, ...span, blocks, amount: exactSum([...blocks.map(({ amount }) => amount), ...fixed]) };
}

/** The posted volumes of a class at the rates that were billed, less the same at the rates that are now known. */
export function overpaidOnPostings(basis: PostedBasis, code: string): OverpaidOnVolumes[] {
  const { tariff, from, to, options, without, evidence } = basis;
  return billedStretches(tariff, { code, from, to, options }).flatMap(({ billed, charges, ...span }) => {
    if (billed === charges) return [];
    const refuse = (why: Words): never => {
      throw new RatebookError(
        'unknown-rate',
        say`Class ${code} has no refund that can be worked out for ${the.day(span.from)}: ${why}.`,
      );
    };
    if (hasRates(billed) !== hasRates(charges))
      refuse(`no rates ${hasRates(billed) ? 'are on record now' : 'were on record then'}`);
    if (billed.some(({ lapsed }) => lapsed.length > 0) && charges.every(({ lapsed }) => lapsed.length === 0))
      refuse('a rate had run out, and what was billed in its place is not on record');
    const differences = [...new Set([...billed, ...charges].filter(isBilled).map(({ charge }) => charge))].flatMap(
      (name) => {
        const sides = [billed, charges].map((side) => side.find((it) => it.charge === name && isBilled(it)));
        if (!without.includes(name)) return difference(basis, sides, span.to, refuse);
        evidence.warn('partial', say`Left out as asked: ${the.id(name)}.`);
        return [];
      },
    );
    const days = { from: span.from, to: span.to };
    return differences.length === 0
      ? []
      : monthsBetween(span.from, span.to).map((month) => inMonth(basis, code, month, days, differences));
  });
}

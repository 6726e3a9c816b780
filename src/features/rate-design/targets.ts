import type { Day } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { Exact, exactSum, type Figure, toMoney } from '../../../events/values/figure';
import { grouped } from '../../../events/values/text';
import { say, the } from '../../../events/values/wording';
import { findClass } from '../../../projections/catalog/classes';
import { findDocket, milestonesIn } from '../../../projections/dockets/dockets';
import type { Tariff } from '../../../projections/tariff';
import type { Charge } from '../../../projections/timeline/charges';
import {
  atPercent,
  badInput,
  carrierCharge,
  type ChargeYear,
  hasMargin,
  MARGIN_HINT,
  type Method,
  onUsage,
  weighClass,
  type Weighed,
  type Year,
} from '../rate-case';
import type { CaseInputs, Share } from './inputs';

/** A class's year at the rates before the case. */
export interface PresentClass extends Weighed {
  readonly code: string;
  /** Each season of the charges that have a margin, or may have one. */
  readonly charges: readonly ChargeYear[];
}

/** A class's margin, usage or revenue in a year, as the method requires. */
export function yearBasis(present: PresentClass, method: Method = 'equal-margin'): Exact {
  const carrier = carrierCharge(present.charges) ?? present.charges[0];
  if (!carrier) throw new RatebookError('no-basis', say`Class ${present.code} has no margin.${MARGIN_HINT}`);
  const weights = weighClass(present, carrier, method);
  return onUsage(weights).plus(weights.fixed);
}

/** If there is no `increase`, it is the sum of the shares. `rounding` is the amount by which the shares may miss it. */
interface AskedIncrease {
  readonly increase?: Figure;
  readonly spread?: readonly Share[];
  readonly rounding?: Figure;
}

/** The increase and its spread, from the input or else from the docket's last position. */
export function askedFor(tariff: Tariff, { increase, docket, spread }: CaseInputs): AskedIncrease {
  if (increase !== undefined || docket === undefined) return { increase, spread };
  const last = milestonesIn(tariff, findDocket(tariff.book, docket)).at(-1);
  if (!last) throw badInput`Docket ${docket} has no position on record. Give the ${the.key('increase')}.`;
  return { ...last, spread: spread ?? last.spread };
}

/** The share that each class is in, by the book's own codes. Each is in one at most, and has determinants. */
function sharesByClass({ tariff, classes }: Year, spread: readonly Share[], designed: string[]): Map<string, Share> {
  const shares = new Map<string, Share>();
  for (const share of spread) {
    for (const code of (share.classes ?? []).map((typed) => findClass(tariff, typed))) {
      if (shares.has(code)) throw badInput`${the.key('spread')} names class ${code} twice.`;
      shares.set(code, share);
    }
  }
  const absent = [...new Set([...shares.keys(), ...designed])].filter(
    (code) => !classes.some((it) => it.code === code),
  );
  if (absent.length > 0) throw badInput`${classes[0]?.file ?? ''} has no row for class ${absent.join(', ')}.`;
  const open = spread.find((share) => !share.classes);
  // A class that is only redesigned collects what it did before.
  for (const code of open ? classes.map((it) => it.code) : designed)
    if (!shares.has(code)) shares.set(code, open ?? { amount: '0' });
  return shares;
}

function divide(amount: Exact, classes: readonly PresentClass[], method?: Method): [PresentClass, Exact][] {
  if (amount.isZero() || classes.length === 1) return classes.map((each) => [each, amount]);
  const bases = classes.map((each) => [each, yearBasis(each, method)] as const);
  const whole = exactSum(bases.map(([, basis]) => basis));
  if (whole.isZero())
    throw badInput`No class is left in ${the.key('spread')} that could take ${grouped(toMoney(amount))}.`;
  return bases.map(([each, basis]) => [each, amount.times(basis).div(whole).toDecimalPlaces(2)]);
}

/** Each class that has a share or is `designed`, at the rates of the day, with its part of the increase. */
export function classTargets(year: Year, day: Day, asked: AskedIncrease, designed: string[]): [PresentClass, Exact][] {
  const { increase, spread = [{ rest: 'equal-margin' }], rounding = '0' } = asked;
  const shares = sharesByClass(year, spread, designed);
  const matters = (charge: Charge): boolean => hasMargin(year.tariff, charge);
  const present = year.classes
    .filter(({ code }) => shares.has(code))
    .map((volumes) => {
      const charges = year.charges(volumes, day, { matters }).filter(matters);
      return { year, day, volumes, code: volumes.code, charges };
    });
  year.refusePartialWeights();

  const among = (share: Share): PresentClass[] => present.filter(({ code }) => shares.get(code) === share);
  const targets = spread.flatMap((share): [PresentClass, Exact][] => {
    const { percent, amount = '0' } = share;
    if (percent === undefined) return divide(new Exact(amount), among(share));
    return among(share).map((each) => [each, atPercent(percent, yearBasis(each)).toDecimalPlaces(2)]);
  });
  const taken = exactSum(targets.map(([, target]) => target));
  const left = taken.neg().plus(increase ?? taken);
  const rest = spread.find((share) => share.rest);
  if (rest && increase === undefined)
    throw badInput`${the.key('rest')} needs ${the.key('increase')} or ${the.key('docket')}.`;
  // The increase and each share may have been rounded to a dollar.
  if (!rest && left.abs().gt(new Exact(rounding).abs().plus(spread.length + 1)))
    throw badInput`The shares add up to ${grouped(toMoney(taken))}, and the increase is ${grouped(increase ?? '')}. Let one of them take the ${the.key('rest')}.`;
  const byClass = new Map([...targets, ...(rest ? divide(left, among(rest), rest.rest) : [])]);
  return present.map((each) => [each, byClass.get(each) ?? new Exact(0)]);
}

import { Exact, exactSum, type Figure, toMoney } from '../../../events/values/figure';
import { grouped } from '../../../events/values/text';
import { the } from '../../../events/values/wording';
import { findClass } from '../../../projections/catalog/classes';
import type { Tariff } from '../../../projections/tariff';
import { atPercent, badInput, type Method, type Volumes } from '../rate-case';
import type { Share } from './inputs';
import { type PresentClass, yearBasis } from './present';

/** If no `increase` is given, it is the sum of the shares. `rounding` is the amount by which the shares may miss it. */
export interface AskedIncrease {
  readonly increase?: Figure;
  readonly spread: readonly Share[];
  readonly rounding?: Figure;
}

interface NamedShare extends Share {
  readonly classes: readonly string[];
}

/** The shares with the book's own class codes. Each class is in one at most, and has determinants. */
export function nameClasses(
  tariff: Tariff,
  shares: readonly Share[],
  designed: readonly string[],
  all: readonly Volumes[],
): NamedShare[] {
  const codes = ({ classes = [] }: Share): string[] => classes.map((typed) => findClass(tariff, typed));
  const named = shares.flatMap(codes);
  const twice = named.find((code, at) => named.indexOf(code) < at);
  if (twice !== undefined) throw badInput`${the.key('spread')} names class ${twice} twice.`;
  const absent = [...new Set([...named, ...designed])].filter((code) => !all.some((each) => each.code === code));
  if (absent.length > 0) throw badInput`${all[0]?.file ?? 'The forecast'} has no row for class ${absent.join(', ')}.`;
  const others = all.map(({ code }) => code).filter((code) => !named.includes(code));
  const given = shares.map((share) => ({ ...share, classes: share.classes ? codes(share) : others }));
  // A class that is only redesigned collects what it did before.
  return [
    ...given,
    { classes: designed.filter((code) => !given.some((it) => it.classes.includes(code))), amount: '0' },
  ];
}

function divide(amount: Exact, classes: readonly PresentClass[], method: Method): [string, Exact][] {
  const [only, second] = classes;
  if (amount.isZero() || (only && !second)) return classes.map(({ code }) => [code, amount]);
  const bases = classes.map((each) => [each.code, yearBasis(each, method)] as const);
  const whole = exactSum(bases.map(([, basis]) => basis));
  if (whole.isZero())
    throw badInput`No class is left in ${the.key('spread')} that could take ${grouped(toMoney(amount))}.`;
  return bases.map(([code, basis]) => [code, amount.times(basis).div(whole).toDecimalPlaces(2)]);
}

/** Each class's part of the increase. */
export function classTargets(
  shares: readonly NamedShare[],
  present: readonly PresentClass[],
  { increase, rounding = '0' }: AskedIncrease,
): Map<string, Exact> {
  const among = ({ classes }: NamedShare): PresentClass[] => present.filter(({ code }) => classes.includes(code));
  const fixed = shares.flatMap((share): [string, Exact][] => {
    const { percent, amount } = share;
    if (amount !== undefined) return divide(new Exact(amount), among(share), 'equal-margin');
    return percent === undefined
      ? []
      : among(share).map((each) => [each.code, atPercent(percent, yearBasis(each, 'equal-margin')).toDecimalPlaces(2)]);
  });
  const taken = exactSum(fixed.map(([, amount]) => amount));
  const rest = shares.find((share) => share.rest);
  if (rest?.rest) {
    if (increase === undefined)
      throw badInput`${the.key('rest')} needs ${the.key('increase')} or ${the.key('docket')}.`;
    return new Map([...fixed, ...divide(taken.neg().plus(increase), among(rest), rest.rest)]);
  }
  if (increase === undefined || taken.minus(increase).abs().lte(new Exact(rounding).abs().plus(shares.length)))
    return new Map(fixed);
  throw badInput`The shares add up to ${grouped(toMoney(taken))}, and the increase is ${grouped(increase)}. Let one of them take the ${the.key('rest')}.`;
}

import { RatebookError } from '../../../events/values/error';
import { Exact, type Figure, exactSum, toMoney } from '../../../events/values/figure';
import { grouped } from '../../../events/values/text';
import { say, the, type Words } from '../../../events/values/wording';
import { findClass } from '../../../projections/catalog/classes';
import type { Tariff } from '../../../projections/tariff';
import { type Method, spread, type Volumes } from '../rate-case';
import type { Share } from './inputs';
import type { PresentClass } from './present';

export const refuse = (message: Words): RatebookError => new RatebookError('bad-input', message);

export interface NamedShare extends Share {
  readonly classes: readonly string[];
}

/** The shares with the book's own class codes. Each class is in one at most, and has determinants. */
export function nameClasses(tariff: Tariff, shares: readonly Share[], all: readonly Volumes[]): NamedShare[] {
  const codes = ({ classes = [] }: Share): string[] => classes.map((typed) => findClass(tariff, typed));
  const named = shares.flatMap(codes);
  const twice = named.find((code, at) => named.indexOf(code) < at);
  if (twice !== undefined) throw refuse(say`${the.key('spread')} names class ${twice} twice.`);
  const absent = named.filter((code) => !all.some((each) => each.code === code));
  if (absent.length > 0) throw refuse(`${all[0]?.file ?? 'The forecast'} has no row for class ${absent.join(', ')}.`);
  const others = all.map(({ code }) => code).filter((code) => !named.includes(code));
  return shares.map((share) => ({ ...share, classes: share.classes ? codes(share) : others }));
}

function divide(amount: Exact, classes: readonly PresentClass[], method: Method): [string, Exact][] {
  const [only, second] = classes;
  if (amount.isZero() || (only && !second)) return classes.map(({ code }) => [code, amount]);
  const [one, none] = [new Exact(1), new Exact(0)];
  const weights = classes.map((each) => ({
    code: each.code,
    blocks: [{ upTo: null, therms: each.basis(method), weight: one }],
    fixed: none,
  }));
  if (weights.every(({ blocks }) => blocks[0]?.therms.isZero()))
    throw refuse(say`No class is left in ${the.key('spread')} that could take ${grouped(toMoney(amount))}.`);
  return spread(amount.toFixed(), '0', weights, 0).classes.map((each) => [each.class, new Exact(each.share)]);
}

/** Each class's part of the increase. With no increase, the shares make it up. `leeway` is what they may miss it by. */
export function classTargets(
  shares: readonly NamedShare[],
  present: readonly PresentClass[],
  increase: Figure | undefined,
  leeway: Figure,
): Map<string, Exact> {
  const among = ({ classes }: NamedShare): PresentClass[] => present.filter(({ code }) => classes.includes(code));
  const fixed = shares.flatMap((share): [string, Exact][] => {
    const { percent, amount } = share;
    if (amount !== undefined) return divide(new Exact(amount), among(share), 'equal-margin');
    return percent === undefined
      ? []
      : among(share).map((each) => [each.code, each.basis('equal-margin').times(percent).div(100).toDecimalPlaces(2)]);
  });
  const taken = exactSum(fixed.map(([, amount]) => amount));
  const rest = shares.find((share) => share.rest);
  if (rest?.rest) {
    if (increase === undefined)
      throw refuse(say`${the.key('rest')} needs ${the.key('increase')} or ${the.key('docket')}.`);
    return new Map([...fixed, ...divide(taken.neg().plus(increase), among(rest), rest.rest)]);
  }
  if (increase === undefined || taken.minus(increase).abs().lte(new Exact(leeway).abs().plus(shares.length)))
    return new Map(fixed);
  throw refuse(
    say`The shares add up to ${grouped(toMoney(taken))}, and the increase is ${grouped(increase)}. Let one of them take the ${the.key('rest')}.`,
  );
}

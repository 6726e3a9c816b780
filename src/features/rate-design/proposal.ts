import type { RateValue } from '../../../events/filings/change';
import { figureOfBlock, fitsBlocks } from '../../../events/filings/change-values';
import { ALL_MONTHS, type Day } from '../../../events/values/calendar';
import {
  addFigures,
  Exact,
  exactSum,
  type Figure,
  isZero,
  sameFigure,
  subtractFigures,
  UNKNOWN,
} from '../../../events/values/figure';
import { isUnit } from '../../../events/values/units';
import { the } from '../../../events/values/wording';
import { chooseOptions, classOn } from '../../../projections/catalog/classes';
import { isPending, type Standing } from '../../../projections/register/filing-register';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, chargeOn, type Part, type Season } from '../../../projections/timeline/charges';
import {
  badInput,
  isAllZero,
  isMargin,
  type MarginBasis,
  marginRate,
  oneOrMany,
  type Renewed,
  seasonsOn,
  type Setting,
  settingKey,
  settingsAt,
} from '../rate-case';
import type { PresentClass } from './present';
import type { DesignedRate } from './report';

export interface Designed extends MarginBasis {
  readonly issued: Day;
  readonly classes: readonly PresentClass[];
  readonly rates: readonly DesignedRate[];
}

const KIND = 'general-rate-case';

/** A season's base rate: the largest of its margin components that have no end, and that the most seasons have. */
function basePart(tariff: Tariff, seasons: readonly Season[], month: number): Part | undefined {
  const size = ({ value }: Part): Exact => exactSum([value].flat().filter((it) => it !== UNKNOWN)).abs();
  const ends = ({ dated }: Part): number => Number(dated.change.until !== undefined);
  const reach = ({ component }: Part): number =>
    seasons.filter(({ parts }) => parts.some((it) => it.component === component)).length;
  const { parts = [] } = seasons.find(({ months }) => months.includes(month)) ?? {};
  const margins = parts.filter((part) => isMargin(tariff, part));
  return margins.sort((a, b) => ends(a) - ends(b) || reach(b) - reach(a) || size(b).cmp(size(a)))[0];
}

/** The move of each block in the months in which the setting is the base rate, or an option's own in place of it. */
function blockMoves({ present, from, rates }: Designed, setting: Setting): RateValue | undefined {
  const {
    code,
    charge: { charge },
    component,
    scope,
    isDefault,
  } = setting;
  const own = rates.filter((it) => it.class === code && it.charge === charge);
  if (own.every(({ marginChange }) => isZero(marginChange))) return undefined;
  const seasons = present
    .remember(`seasons of ${code} on ${from}`, () => seasonsOn(present, from, { code, options: {} }))
    .filter((it) => it.charge === charge);
  const [move, ...others] = (setting.months ?? ALL_MONTHS).flatMap((month) => {
    const base = basePart(present, seasons, month);
    const moves = own.flatMap(({ months = ALL_MONTHS, marginChange }) => (months.includes(month) ? marginChange : []));
    const isBase = base?.component === component && (!isDefault || base.dated.scope === scope);
    return isBase && moves.length > 0 ? [oneOrMany(moves)] : [];
  });
  if (others.every((other) => String(other) === String(move))) return move;
  throw badInput`The ${the.id(charge)} charge of class ${code} would need another move in each season, and its seasons share ${the.component(component)}. Leave that charge out of ${the.key('design')}, or give it \`blocks: equal-cent\`.`;
}

/**
 * An option's own margin moves by as much as the default margin. An option's margin of zero is an exemption, and stays
 * zero.
 */
function movedValue(designed: Designed, setting: Setting): RateValue | undefined {
  const { code, value, isDefault } = setting;
  const move = !isDefault && isAllZero(setting) ? undefined : blockMoves(designed, setting);
  if (move === undefined) return undefined;
  const length = Math.max([move].flat().length, [value].flat().length);
  if (!fitsBlocks(move, length) || !fitsBlocks(value, length))
    throw badInput`Class ${code} has other blocks under one of its options. Give its ${the.key('design')} \`blocks: equal-cent\`.`;
  const moved = (at: number): Figure => addFigures([value, move].map((it) => figureOfBlock(it, at) ?? UNKNOWN));
  return oneOrMany(Array.from({ length }, (_, at) => moved(at)));
}

/**
 * Whether the new margin is written with `moves`. A later PGA may change a component within the margin, and with
 * `moves` both changes count. It is not used where the case replaces interim rates or another pending request, since
 * the two increases would then add up.
 */
function isMove({ tariff, interim }: Designed, { component, charge }: Setting): boolean {
  const within = charge.inner.flatMap((it) => (it.dated.change.within === component ? it.component : []));
  const isAsk = ({ status, version }: Standing): boolean => {
    const set = version.changes.flatMap((it) => ('charge' in it ? (it.component ?? component) : []));
    return isPending(status) && set.includes(component) && !set.some((it) => within.includes(it));
  };
  const hasRival = interim.length > 0 || tariff.book.filings.standings(tariff.view).some(isAsk);
  return isUnit(charge.per) && within.length > 0 && !hasRival;
}

/** Each margin is the present one and its move. What interim rates set is set again, so that the two never add up. */
export function marginChanges(designed: Designed): Renewed[] {
  const { tariff, present, interim, issued, from } = designed;
  const live = (view: Tariff): Setting[] =>
    settingsAt(view, { issued, effective: from }).filter(({ isLive }) => isLive);
  const before = new Map(live(present).map((setting) => [settingKey(setting), setting]));
  return live(tariff).flatMap((was): Renewed[] => {
    const own = before.get(settingKey(was));
    const isInterim = was.kind === KIND && interim.includes(was.filing ?? '');
    const value = (own && movedValue(designed, own)) ?? (isInterim ? (own?.value ?? '0') : undefined);
    if (value === undefined) return [];
    const lasting = { kind: KIND, until: undefined, due: undefined, reason: undefined } as const;
    return [{ ...was, ...lasting, value, action: 'priced', isMove: isMove(designed, was), was }];
  });
}

/** Reads each designed rate back from the filing, month by month. Another filing could have set the margin in between. */
export function checkRates({ present, rates }: Designed, proposed: Tariff, day: Day): void {
  for (const { class: code, charge, block, marginChange, months = ALL_MONTHS } of rates) {
    const options = chooseOptions(classOn(present, code, day));
    const margin = (view: Tariff, month: number): Figure =>
      marginRate(view, chargeOn(view, code, charge, day, options, month) as Charge, block - 1);
    if (months.some((it) => !sameFigure(subtractFigures(margin(proposed, it), margin(present, it)), marginChange)))
      throw badInput`The ${the.id(charge)} margin of class ${code} would not be as designed on ${the.day(day)}, since another filing sets it in between, or its seasons overlap. Give no ${the.key('retroactive-to')} from before such a filing.`;
  }
}

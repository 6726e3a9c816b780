import type { RateValue } from '../../../events/filings/change';
import { fitsBlocks } from '../../../events/filings/change-values';
import { ALL_MONTHS, type Day } from '../../../events/values/calendar';
import {
  addFigures,
  type Exact,
  exactSum,
  type Figure,
  isZero,
  sameFigure,
  subtractFigures,
  UNKNOWN,
} from '../../../events/values/figure';
import { isUnit } from '../../../events/values/units';
import { the } from '../../../events/values/wording';
import { optionsOn } from '../../../projections/catalog/classes';
import { isPending } from '../../../projections/register/filing-register';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, chargeOn, chargeSeasons, type Part, type Season } from '../../../projections/timeline/charges';
import {
  badInput,
  blockRate,
  isAllZero,
  isMargin,
  marginRate,
  oneOrMany,
  type Renewal,
  type Setting,
  settingKey,
  settingsAt,
} from '../rate-case';
import type { DesignedRate } from './report';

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

/**
 * A setting's new value, if it is its charge's base rate or an option's own in place of that. An option's margin moves
 * by as much as the default one, but one of zero is an exemption, and stays zero.
 */
function movedValue(
  present: Tariff,
  day: Day,
  rates: readonly DesignedRate[],
  setting: Setting,
): RateValue | undefined {
  const [{ code, component, scope, value, isDefault }, { charge }] = [setting, setting.charge];
  const own = rates.filter((it) => it.class === code && it.charge === charge);
  if ((!isDefault && isAllZero(value)) || own.every(({ marginChange }) => isZero(marginChange))) return undefined;
  const seasons = present.remember(`seasons of ${code} ${charge} on ${day}`, () =>
    chargeSeasons(present, code, charge, day, optionsOn(present, code, day)),
  );
  const [move, ...others] = (setting.months ?? ALL_MONTHS).flatMap((month) => {
    const base = basePart(present, seasons, month);
    const moves = own.flatMap(({ months = ALL_MONTHS, marginChange }) => (months.includes(month) ? marginChange : []));
    const isBase = base?.component === component && (!isDefault || base.dated.scope === scope);
    return isBase && moves.length > 0 ? [oneOrMany(moves)] : [];
  });
  if (move === undefined) return undefined;
  if (others.some((other) => String(other) !== String(move)))
    throw badInput`The ${the.id(charge)} charge of class ${code} would need another move in each season, and its seasons share ${the.component(component)}. Leave that charge out of ${the.key('design')}, or give it \`blocks: equal-cent\`.`;
  const length = Math.max([move].flat().length, [value].flat().length);
  if (!fitsBlocks(move, length) || !fitsBlocks(value, length))
    throw badInput`Class ${code} has other blocks under one of its options. Give its ${the.key('design')} \`blocks: equal-cent\`.`;
  return oneOrMany(Array.from({ length }, (_, at) => addFigures([blockRate(value, at), blockRate(move, at)])));
}

/** For each filing that is still pending, the components that it sets. A `restates`, which sets them all, is null. */
function pendingComponents({ book, view }: Tariff): Set<string | null>[] {
  const pending = book.filings.standings(view).filter(({ status }) => isPending(status));
  return pending.map(
    ({ version }) => new Set(version.changes.flatMap((it) => ('charge' in it ? [it.component ?? null] : []))),
  );
}

/**
 * Whether the new margin is written with `moves`. A later PGA may change a component within the margin, and with
 * `moves` both changes count. It is not used beside another pending request, since the two increases would add up.
 */
function isMove({ component, charge }: Setting, pending: readonly Set<string | null>[]): boolean {
  const within = charge.inner.flatMap((it) => (it.dated.change.within === component ? it.component : []));
  const isRival = (set: Set<string | null>): boolean =>
    (set.has(component) || set.has(null)) && !within.some((it) => set.has(it));
  return isUnit(charge.per) && within.length > 0 && !pending.some(isRival);
}

/** Each margin is the present one and its move. What interim rates set is set again whole, so that they never add up. */
export function moveMargins(renewal: Renewal, present: Tariff, rates: readonly DesignedRate[]): void {
  const { withoutRateCases: interim = [] } = present.view;
  const pending = pendingComponents(renewal.tariff);
  const before = new Map(settingsAt(present, renewal).map((setting) => [settingKey(setting), setting]));
  for (const was of renewal.settings.filter(({ isLive }) => isLive)) {
    const found = before.get(settingKey(was));
    const own = found?.isLive ? found : undefined;
    const isInterim = was.kind === KIND && interim.includes(was.filing ?? '');
    const value = (own && movedValue(present, renewal.effective, rates, own)) ?? (isInterim && (own?.value ?? '0'));
    if (value === false) continue;
    const lasting = { kind: KIND, until: undefined, due: undefined, reason: undefined } as const;
    renewal.set(was, 'priced', value, { ...lasting, isMove: interim.length === 0 && isMove(was, pending) });
  }
}

/** Reads each designed rate back from the filing, month by month. Another filing could have set the margin in between. */
export function checkRates(present: Tariff, proposed: Tariff, day: Day, rates: readonly DesignedRate[]): void {
  for (const { class: code, charge, block, marginChange, months = ALL_MONTHS } of rates) {
    const options = optionsOn(present, code, day);
    const margin = (view: Tariff, month: number): Figure =>
      marginRate(view, chargeOn(view, code, charge, day, options, month) as Charge, block - 1);
    if (months.some((it) => !sameFigure(subtractFigures(margin(proposed, it), margin(present, it)), marginChange)))
      throw badInput`The ${the.id(charge)} margin of class ${code} would not be as designed on ${the.day(day)}, since another filing sets it in between, or its seasons overlap. Give no ${the.key('retroactive-to')} from before such a filing.`;
  }
}

import type { Options } from '../../../../events/filings/change';
import { addDays, calendarMonth, type Day } from '../../../../events/values/calendar';
import { canonicalJson } from '../../../../events/values/canonical-json';
import { type Figure, UNKNOWN } from '../../../../events/values/figure';
import type { Tariff } from '../../../../projections/tariff';
import {
  type Charge,
  chargeOn,
  compareCharges,
  everyPart,
  isBilled,
  type Part,
  rateOfPart,
} from '../../../../projections/timeline/charges';
import { chargesWith } from '../../../../projections/timeline/coverage';
import { variantsOn } from '../../rates';
import type { Pair } from './marks';

/** One charge of a class, under one condition and in one season, on a day and on the day before. */
export interface Version {
  readonly code: string;
  readonly when: Options;
  readonly months: readonly number[];
  readonly before: Charge | undefined;
  readonly after: Charge | undefined;
  /** The later of those two that there is. */
  readonly charge: Charge;
  /** Whether a sheet on record gave the earlier rates, so that what is not among them was not there. */
  readonly wasFiled: boolean;
  /** The sheet that prints the class's billing rate for the charge. */
  readonly home: string | undefined;
}

const isFiled = ({ parts }: Charge): boolean => parts.every(({ dated }) => dated.change.basis === 'filed');

function versionsOfClass(tariff: Tariff, code: string, day: Day): Version[] {
  const dayBefore = addDays(day, -1);
  const earlier = chargesWith(tariff, code, dayBefore).filter(isBilled);
  const marginSheet = (parts: readonly Part[]): string | undefined =>
    parts.find(({ component }) => tariff.component(component).role === 'margin')?.dated.change.sheet?.number;
  const ofClass = marginSheet(chargesWith(tariff, code, day).flatMap(({ parts }) => parts));
  const names = [...(tariff.book.timeline.classes.get(code)?.charges.keys() ?? [])];
  const byCharge = names.map((name) => {
    const current = variantsOn(tariff, code, name, day);
    const conditions = new Set(current.map(({ when }) => canonicalJson(when)));
    const gone = variantsOn(tariff, code, name, dayBefore).filter(({ when }) => !conditions.has(canonicalJson(when)));
    return [...current, ...gone.filter(isFiled)].map((variant): Version => {
      const { when, months } = variant;
      // A season is compared with the same season.
      const month = months.includes(calendarMonth(day)) ? calendarMonth(day) : months[0];
      const [before, after] = [dayBefore, day]
        .map((on) => chargeOn(tariff, code, name, on, when, month))
        .map((charge) => (charge && isBilled(charge) ? charge : undefined));
      const charge = after ?? variant;
      const wasFiled = before ? isFiled(before) : earlier.length > 0 && earlier.every(isFiled);
      const home = marginSheet(charge.parts) ?? ofClass ?? charge.parts[0]?.dated.change.sheet?.number;
      return { code, when, months, before, after, charge, wasFiled, home };
    });
  });
  return byCharge
    .filter((versions): versions is [Version, ...Version[]] => versions.length > 0)
    .sort(([a], [b]) => compareCharges(a.charge, b.charge))
    .flat();
}

export function versionsOn(tariff: Tariff, day: Day): Version[] {
  return tariff.classCodes().flatMap((code) => versionsOfClass(tariff, code, day));
}

export type FigureIn = (charge: Charge, block: number) => Figure | undefined;

export const billingRate: FigureIn = ({ blocks }, block) => blocks[block]?.rate;

export function componentRate(component: string): FigureIn {
  return (charge, block) => {
    const part = everyPart(charge).find((it) => it.component === component);
    return part && rateOfPart(part, block, charge.blocks.length);
  };
}

/** What is known of the sheet that a figure's own sheet cancels. */
export interface Cancelled {
  /** The sheet is new, so nothing on it was there before. */
  readonly isOriginal?: boolean;
  /** The revision that it cancels is not on record, and the figures of an older one must not pass for its. */
  readonly followsGap?: boolean;
}

/** A figure before and after, for each block that either side has. */
export function blockPairs(version: Version, figureIn: FigureIn, { isOriginal, followsGap }: Cancelled = {}): Pair[] {
  const sides = [version.before, version.after];
  return Array.from({ length: Math.max(...sides.map((charge) => charge?.blocks.length ?? 0)) }, (_, block) => {
    const [old, after = null] = sides.map((charge) => charge?.blocks[block] && figureIn(charge, block));
    const wasAbsent = version.wasFiled || isOriginal || after === null;
    return { before: followsGap ? UNKNOWN : (old ?? (wasAbsent ? null : UNKNOWN)), after };
  });
}

/** A rate sheet prints these only as one sum. A charge's first part is its base, whatever its role. */
export function isAdjustment(tariff: Tariff, { parts }: Charge, { component, dated }: Part): boolean {
  const adds = dated.change.within === undefined;
  return adds && component !== parts[0]?.component && tariff.component(component).role === 'adjustment';
}

/** The parts of the later side, and then those that it no longer has. A quoted total is not a part that ended. */
export function partsIn({ before, after, wasFiled }: Version): Part[] {
  const current = everyPart(after);
  const ended = everyPart(before).filter(({ component }) => !current.some((it) => it.component === component));
  return wasFiled ? [...current, ...ended] : current;
}

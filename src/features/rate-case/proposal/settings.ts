import type { RateChange, RateValue } from '../../../../events/filings/change';
import { figureOfBlock } from '../../../../events/filings/change-values';
import { addDays, ALL_MONTHS, type Day } from '../../../../events/values/calendar';
import { type Figure, isZero, UNKNOWN } from '../../../../events/values/figure';
import { optionsOn } from '../../../../projections/catalog/classes';
import type { Tariff } from '../../../../projections/tariff';
import { cancelledBy, type Charge, chargeOn, movedPart } from '../../../../projections/timeline/charges';
import { compareDated, type DatedChange, filingId, hasEnded, isOverdue } from '../../../../projections/timeline/series';

type Lifetime = Pick<RateChange, 'until' | 'due'>;

/** One component of a class's charge, under one `when` and `months`, as the last filing left it. */
export interface Setting extends Lifetime, Pick<RateChange, 'kind' | 'when' | 'months' | 'within' | 'reason'> {
  readonly code: string;
  readonly component: string;
  readonly charge: Charge;
  readonly scope: string;
  readonly sheet: string | undefined;
  readonly value: RateValue;
  /** The filing that set it. */
  readonly filing?: string;
  /** Whether it gives the rate to a customer who elects nothing. */
  readonly isDefault: boolean;
  /** False if the setting has already ended, or is new. It then serves only as a pattern for its successor. */
  readonly isLive: boolean;
}

export const settingKey = ({ code, charge, component, scope }: Setting): string =>
  [code, charge.charge, component, scope].join();

export const classCodes = (all: readonly { code: string }[]): string[] => [...new Set(all.map(({ code }) => code))];

export const blockRate = (value: RateValue, at: number): Figure => figureOfBlock(value, at) ?? UNKNOWN;
export const isAllZero = (value: RateValue): boolean => [value].flat().every(isZero);
export const oneOrMany = (all: readonly Figure[]): RateValue => (new Set(all).size === 1 ? (all[0] as Figure) : all);

/** A proposal starts on `effective`, and must renew or end whatever runs out from `issued` on. */
interface ProposalDates {
  readonly issued: Day;
  readonly effective: Day;
}

export function isLive({ change }: DatedChange, { issued, effective }: ProposalDates): boolean {
  const dayBefore = addDays(effective, -1);
  return isOverdue(change, effective) || !hasEnded(change, issued < dayBefore ? issued : dayBefore);
}

/** Whether it has fallen due, or has expired, by the day. */
export function runsOut({ until, due }: Lifetime, effective: Day): boolean {
  return [until, due].some((day) => day !== undefined && day < effective);
}

/** A date that has passed moves on to the end of the new period. No successor is due for what ends first. */
export function movedOn(lifetime: Lifetime, effective: Day, last: Day): Lifetime {
  const [until, due] = [lifetime.until, lifetime.due].map((day) => (day !== undefined && day < effective ? last : day));
  return { until, due: until !== undefined && due !== undefined && until < due ? undefined : due };
}

/** The settings in force on a proposal's first day, in the order in which they were filed. */
export function settingsAt(tariff: Tariff, dates: ProposalDates): Setting[] {
  const { effective } = dates;
  const found: [DatedChange, Setting][] = [];
  for (const code of tariff.classCodes()) {
    const options = optionsOn(tariff, code, effective);
    for (const [name, { components }] of tariff.book.timeline.classes.get(code)?.charges ?? []) {
      const charge = chargeOn(tariff, code, name, effective, options) as Charge;
      for (const [component, series] of components) {
        const latest = series.latest(effective, tariff.counts).filter((it) => !cancelledBy(it, charge.restatements));
        const live = latest.filter((dated) => isLive(dated, dates));
        const standing = live.length > 0 ? live : latest;
        const defaults = ALL_MONTHS.map((month) =>
          series.ranked(effective, options, tariff.counts, month).find((it) => standing.includes(it)),
        );
        for (const dated of standing) {
          const { kind, sheet, when, months, within, until, due, reason } = dated.change;
          const { value } = movedPart(tariff, series, dated, code, component);
          const place = { code, component, charge, scope: dated.scope, when, months, within };
          const source = { kind, sheet: sheet?.number, filing: filingId(dated), until, due, reason };
          const state = { value, isDefault: defaults.includes(dated), isLive: live.length > 0 };
          found.push([dated, { ...place, ...source, ...state }]);
        }
      }
    }
  }
  return found.sort(([a], [b]) => compareDated(a, b)).map(([, setting]) => setting);
}

/** For a class that has never had the component. */
export function newSetting(like: Pick<Setting, 'code' | 'component' | 'charge' | 'kind' | 'sheet'>): Setting {
  return { ...like, scope: '', value: '0', isDefault: true, isLive: false };
}

/** A rate of zero is an exemption, unless it is a default rate and the input names the classes or every rate is zero. */
export function paying(settings: readonly Setting[], areNamed: boolean): Setting[] {
  const allZero = settings.every(({ value }) => isAllZero(value));
  return settings.filter(({ value, isDefault }) => !isAllZero(value) || (isDefault && (areNamed || allZero)));
}

/** Those that take a new rate. An elected rate that is unknown stays so. */
export function takingRate(settings: readonly Setting[], areNamed: boolean): Setting[] {
  return paying(settings, areNamed).filter(({ value, isDefault }) => isDefault || ![value].flat().includes(UNKNOWN));
}

/** The months of the year in which a class pays one of these settings. A class that has none pays all year. */
export function monthsPaid(settings: readonly Setting[], code: string): readonly number[] {
  const own = settings.filter((it) => it.code === code && it.isDefault);
  return ALL_MONTHS.filter((month) => own.length === 0 || own.some(({ months }) => months?.includes(month) ?? true));
}

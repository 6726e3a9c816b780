import type { RateChange, RateValue } from '../../../../events/filings/change';
import type { Kind } from '../../../../events/filings/kinds';
import { addDays, ALL_MONTHS, type Day } from '../../../../events/values/calendar';
import { isZero, UNKNOWN } from '../../../../events/values/figure';
import { chooseOptions, classOn } from '../../../../projections/catalog/classes';
import type { Tariff } from '../../../../projections/tariff';
import { cancelledBy, type Charge, chargeOn, movedPart } from '../../../../projections/timeline/charges';
import { compareDated, type DatedChange, filingId, hasEnded, isOverdue } from '../../../../projections/timeline/series';

export interface Lifetime {
  readonly until?: Day;
  readonly due?: Day;
}

/** One component of a class's charge, under one `when` and `months`, as the last filing left it. */
export interface Setting extends Lifetime, Pick<RateChange, 'when' | 'months' | 'within' | 'reason'> {
  readonly code: string;
  readonly component: string;
  readonly charge: Charge;
  readonly scope: string;
  readonly kind: Kind;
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

export const isAllZero = ({ value }: Pick<Setting, 'value'>): boolean => [value].flat().every(isZero);
export const isUnknown = ({ value }: Setting): boolean => [value].flat().includes(UNKNOWN);

/** A proposal starts on `effective`, and must renew or end whatever runs out from `issued` on. */
export interface ProposalDates {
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

/** The settings in force on a proposal's first day, in the order in which they were filed. */
export function settingsAt(tariff: Tariff, dates: ProposalDates): Setting[] {
  const { effective } = dates;
  const found: [DatedChange, Setting][] = [];
  for (const code of tariff.classCodes()) {
    const options = chooseOptions(classOn(tariff, code, effective));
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
          found.push([
            dated,
            { ...place, ...source, value, isDefault: defaults.includes(dated), isLive: live.length > 0 },
          ]);
        }
      }
    }
  }
  return found.sort(([a], [b]) => compareDated(a, b)).map(([, setting]) => setting);
}

/** How a component is set: its live settings, or else those with which it last ended. */
export function componentSettings(all: readonly Setting[], component: string): Setting[] {
  const own = all.filter((setting) => setting.component === component);
  const live = own.filter((setting) => setting.isLive);
  return live.length > 0 ? live : own;
}

/** For a class that has never had the component. */
export function newSetting(like: Pick<Setting, 'code' | 'component' | 'charge' | 'kind' | 'sheet'>): Setting {
  return { ...like, scope: '', value: '0', isDefault: true, isLive: false };
}

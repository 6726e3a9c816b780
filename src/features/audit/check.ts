import { isRuleChange, listSettings, type Setting } from '../../../events/filings/change-values';
import type { Day } from '../../../events/values/calendar';
import { nounFor } from '../../../events/values/text';
import { said, type Said, say, the, type Words } from '../../../events/values/wording';
import { compareNames } from '../../../projections/ordering/natural-order';
import type { Tariff } from '../../../projections/tariff';
import { chargeOn } from '../../../projections/timeline/charges';
import { rulesOn } from '../../../projections/timeline/rules';
import { dateChanges, type DatedChange, filingId } from '../../../projections/timeline/series';
import { type Finding, FINDINGS } from './report';

/** A finding as a check gives it. Its severity follows from its code. */
export type Found = Omit<Finding, 'severity' | 'sheet' | keyof Said> & { message: Words; sheet?: Finding['sheet'] };

export function toFinding({ code, message, filing, sheet, ...rest }: Found): Finding {
  return { code, severity: FINDINGS[code][0], ...said(message), filing, sheet: sheet ? { ...sheet } : null, ...rest };
}

export type DatedSetting = Setting & { readonly dated: DatedChange };

/** Every change that the view counts, in the order of the filings. */
export function countedChanges(tariff: Tariff): readonly DatedChange[] {
  return tariff.remember('counted changes', () =>
    tariff.filings().flatMap(({ version, effective }) => dateChanges(version, effective)),
  );
}

/** The settings of the counted changes for which `passes` is true. */
export function countedSettings(tariff: Tariff, passes: (dated: DatedChange) => boolean): DatedSetting[] {
  const changes = countedChanges(tariff).filter(passes);
  return changes.flatMap((dated) => listSettings(dated.change).map((setting) => ({ ...setting, dated })));
}

/** Whether an answer for the day, with the change's own options, would rest on it. */
export function stands(tariff: Tariff, { change, code = '', name }: Setting, day: Day): boolean {
  const options = change.when ?? {};
  if (isRuleChange(change)) {
    const { rules, lapsed } = rulesOn(tariff, change.rule, code, day, options);
    return [...rules, ...lapsed].some(({ dated }) => dated.change === change);
  }
  const { parts = [], inner = [], lapsed = [] } = chargeOn(tariff, code, change.charge, day, options) ?? {};
  return [...parts, ...inner, ...lapsed].some((part) => part.dated.change === change && part.component === name);
}

export function sortedNames(names: readonly (string | undefined)[]): string[] {
  return [...new Set(names)].filter((name) => name !== undefined).sort(compareNames);
}

export function classKeys(classes: readonly string[]): Pick<Finding, 'class' | 'classes'> {
  return classes.length > 1 ? { classes } : { class: classes[0] };
}

/** The source that some settings of one filing share. */
export function sharedSource(settings: readonly DatedSetting[]): Omit<Found, 'code' | 'message'> {
  const first = settings[0] as DatedSetting;
  const shared = <T>(pick: (setting: Setting) => T): T | undefined =>
    settings.every((it) => JSON.stringify(pick(it)) === JSON.stringify(pick(first))) ? pick(first) : undefined;
  return {
    filing: filingId(first.dated),
    sheet: shared(({ change }) => change.sheet),
    ...classKeys(sortedNames(settings.map(({ code }) => code))),
    charge: shared(({ charge }) => charge),
    component: shared(({ name }) => name),
  };
}

/** ` for class 2`, ` for 15 classes`, or nothing where a rule is the whole book's. */
export function forClasses(settings: readonly Setting[]): string {
  const codes = sortedNames(settings.map(({ code }) => code));
  if (codes.length > 4) return ` for ${codes.length} classes`;
  return codes.length > 0 ? ` for ${nounFor(codes.length, 'class')} ${codes.join(', ')}` : '';
}

export function span(from: Day, until: Day | null | undefined): Words {
  return until ? say`from ${the.day(from)} to ${the.day(until)}` : say`from ${the.day(from)} on`;
}

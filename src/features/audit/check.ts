import { isRuleChange, listSettings, type Setting } from '../../../events/filings/change-values';
import type { Day } from '../../../events/values/calendar';
import { nounFor } from '../../../events/values/text';
import { type Said, say, the, type Words } from '../../../events/values/wording';
import { compareNames } from '../../../projections/ordering/natural-order';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { chargeOn, seasonOn } from '../../../projections/timeline/charges';
import { rulesOn } from '../../../projections/timeline/rules';
import { dateChanges, type DatedChange, filingId } from '../../../projections/timeline/series';
import type { Finding } from './report';

/** A finding as a check gives it. Its severity follows from its code. */
export type Found = Omit<Finding, 'severity' | 'sheet' | keyof Said> & { message: Words; sheet?: Finding['sheet'] };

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
  // Most changes have been replaced, which their own series shows far sooner than the whole charge.
  const series = tariff.book.timeline.classes.get(code)?.charges.get(change.charge)?.components.get(name);
  const latest = series?.ranked(tariff.view.carriedTo ?? day, options, tariff.counts, seasonOn(tariff, day));
  if (!latest?.some((dated) => dated.change === change)) return false;
  const { parts = [], inner = [], lapsed = [] } = chargeOn(tariff, code, change.charge, day, options) ?? {};
  return [...parts, ...inner, ...lapsed].some((part) => part.dated.change === change && part.component === name);
}

export function sortedNames(names: readonly (string | undefined)[]): string[] {
  return [...new Set(names)].filter((name) => name !== undefined).sort(compareNames);
}

export function classKeys(classes: readonly string[]): Pick<Finding, 'class' | 'classes'> {
  return classes.length > 1 ? { classes } : { class: classes[0] };
}

/** Settings of one filing that make one finding. */
interface SettingGroup {
  readonly first: DatedSetting;
  readonly all: readonly DatedSetting[];
  /** What they all share of their source. */
  readonly source: Omit<Found, 'code' | 'message'>;
  /** ` for class 2`, ` for 15 classes`, or nothing where a rule is the whole book's. */
  readonly forClasses: string;
}

/** Groups the settings by their filing, and by what `pick` gives. */
export function groupSettings(
  settings: readonly DatedSetting[],
  pick: (it: DatedSetting) => unknown[],
): SettingGroup[] {
  return Array.from(groupBy(settings, (it) => JSON.stringify([filingId(it.dated), pick(it)])).values(), (all) => {
    const first = all[0] as DatedSetting;
    const shared = <T>(read: (setting: Setting) => T): T | undefined =>
      all.every((it) => JSON.stringify(read(it)) === JSON.stringify(read(first))) ? read(first) : undefined;
    const codes = sortedNames(all.map(({ code }) => code));
    const source = {
      filing: filingId(first.dated),
      sheet: shared(({ change }) => change.sheet),
      ...classKeys(codes),
      charge: shared(({ charge }) => charge),
      component: shared(({ name }) => name),
    };
    const whom = codes.length > 4 ? `${codes.length} classes` : `${nounFor(codes.length, 'class')} ${codes.join(', ')}`;
    return { first, all, source, forClasses: codes.length > 0 ? ` for ${whom}` : '' };
  });
}

export function span(from: Day, until: Day | null | undefined): Words {
  return until ? say`from ${the.day(from)} to ${the.day(until)}` : say`from ${the.day(from)} on`;
}

import type { RateValue } from '../../../events/filings/change';
import { isRuleChange, componentValues } from '../../../events/filings/change-values';
import type { Day } from '../../../events/values/calendar';
import { nounFor } from '../../../events/values/text';
import { type Said, say, the, type Words } from '../../../events/values/wording';
import { compareNames } from '../../../projections/ordering/natural-order';
import type { Tariff } from '../../../projections/tariff';
import { chargeOn } from '../../../projections/timeline/charges';
import { rulesOn } from '../../../projections/timeline/rules';
import { dateChanges, type DatedChange } from '../../../projections/timeline/series';
import { sourceOf } from '../../../projections/timeline/source';
import type { Finding } from './finding';

/** One component or rule that a change sets for one class. A rule for the whole book has no class. */
export interface Setting {
  readonly dated: DatedChange;
  readonly code?: string;
  readonly charge?: string;
  /** The component, or the rule's id. */
  readonly name: string;
  readonly value?: RateValue;
}

/** Every change that the view counts, in the order of the filings. */
export function countedChanges(tariff: Tariff): readonly DatedChange[] {
  return tariff.remember('counted changes', () =>
    tariff.filings().flatMap(({ version, effective }) => dateChanges(version, effective)),
  );
}

export function listSettings(dated: DatedChange): Setting[] {
  const { change } = dated;
  if (isRuleChange(change)) {
    return (change.classes ?? [undefined]).map((code) => ({ dated, code, name: change.id ?? change.rule }));
  }
  return componentValues(change).map(({ code, component, value }) => ({
    dated,
    code,
    charge: change.charge,
    name: component,
    value,
  }));
}

/** Whether an answer for the day, with the change's own options, would rest on it. */
export function stands(tariff: Tariff, { dated: { change }, code = '', name }: Setting, day: Day): boolean {
  const options = change.when ?? {};
  if (isRuleChange(change)) {
    const { rules, lapsed } = rulesOn(tariff, change.rule, code, day, options);
    return [...rules, ...lapsed].some(({ dated }) => dated.change === change);
  }
  const { parts = [], inner = [], lapsed = [] } = chargeOn(tariff, code, change.charge, day, options) ?? {};
  return [...parts, ...inner, ...lapsed].some((part) => part.dated.change === change && part.component === name);
}

export function distinct(names: readonly (string | undefined)[]): string[] {
  return [...new Set(names)].filter((name) => name !== undefined).sort(compareNames);
}

function only<T>(values: readonly T[]): T | undefined {
  return new Set(values.map((value) => JSON.stringify(value))).size === 1 ? values[0] : undefined;
}

/** The source that some settings of one filing share. */
export function sourceOfAll(settings: readonly Setting[]): Omit<Finding, 'code' | 'severity' | keyof Said> {
  const sources = settings.map(({ dated }) => sourceOf(dated));
  const classes = distinct(settings.map(({ code }) => code));
  const charge = only(settings.map((each) => each.charge));
  const component = only(settings.map(({ name }) => name));
  return {
    filing: sources[0]?.filing ?? '',
    sheet: only(sources.map(({ sheet }) => sheet)) ?? null,
    ...(classes.length > 1 ? { classes } : classes.length === 1 && { class: classes[0] }),
    ...(charge !== undefined && { charge }),
    ...(component !== undefined && { component }),
  };
}

/** ` for class 2`, ` for 15 classes`, or nothing where a rule is the whole book's. */
export function forClasses(settings: readonly Setting[]): string {
  const codes = distinct(settings.map(({ code }) => code));
  if (codes.length === 0) return '';
  if (codes.length > 4) return ` for ${codes.length} classes`;
  return ` for ${nounFor(codes.length, 'class')} ${codes.join(', ')}`;
}

export function span(from: Day, until: Day | null | undefined): Words {
  return until ? say`from ${the.day(from)} to ${the.day(until)}` : say`from ${the.day(from)} on`;
}

import { isRuleChange, type Setting } from '../../../../events/filings/change-values';
import { addDays, type Day, firstOfMonth, LAST_DAY } from '../../../../events/values/calendar';
import { UNKNOWN } from '../../../../events/values/figure';
import { joinWords, say, the, worded, type Words } from '../../../../events/values/wording';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../../projections/tariff';
import type { DatedChange } from '../../../../projections/timeline/series';
import { countedChanges, countedSettings, type DatedSetting, forClasses, type Found, sortedNames } from '../check';
import { sharedSource, span, stands } from '../check';

function hasUnknown(value: unknown): boolean {
  return typeof value === 'object' && value !== null ? Object.values(value).some(hasUnknown) : value === UNKNOWN;
}

function isUnknown({ change, value }: Setting): boolean {
  if (!isRuleChange(change)) return hasUnknown(value);
  return change.rule !== 'term' && Object.values(change.with).flat().includes(UNKNOWN);
}

/** Whether the unknown figure still applies on or after the day. Twelve months are tried, to cover every season. */
function isOpenFrom(tariff: Tariff, setting: Setting, from: Day): boolean {
  const days = [from, ...Array.from({ length: 12 }, (_, month) => firstOfMonth(from, month + 1))];
  return days.some((day) => day <= (setting.change.until ?? LAST_DAY) && stands(tariff, setting, day));
}

/** The last day before the blank ends or a filing fills it in. */
function lastOpenDay(tariff: Tariff, setting: DatedSetting): Day {
  const { start, change } = setting.dated;
  const { until = LAST_DAY } = change;
  const starts = tariff.remember('starts', () => [...new Set(countedChanges(tariff).map((it) => it.start))].sort());
  const filled = starts.find((day) => day > start && day <= until && !isOpenFrom(tariff, setting, day));
  return filled === undefined ? until : addDays(filled, -1);
}

/**
 * Whether the tariff only names the figure and never prints it, as with a surcharge, a balance or a yearly credit. Any
 * other unknown figure is a placeholder.
 */
function isOnlyNamed({ change }: DatedChange): boolean {
  return isRuleChange(change) && (change.rule !== 'credit' || (change.months !== undefined && !change.until));
}

/**
 * All that an exhibit leaves out for one period makes one finding. A sheet's unknown figures make one finding for each
 * component.
 */
function groupKey({ dated, name }: DatedSetting): string {
  const { change, commit, start } = dated;
  const what = change.basis === 'reported' && !isRuleChange(change) ? [] : [change.sheet, name, change.until];
  return JSON.stringify([commit.opening.filing, start, isOnlyNamed(dated), ...what]);
}

function describeSetting({ change, name, charge = '' }: Setting): Words {
  if (isRuleChange(change)) {
    if (!('name' in change.with)) return [the.id(name)];
    const own = String(change.with.name);
    return [{ ...the.id(own), text: `${name} (${own})` }];
  }
  const when = Object.entries(change.when ?? {}).map(([option, value]) => say`${the.id(option)}=${value}`);
  return say`${the.id(charge)} ${the.component(name)}${when.length > 0 ? say` with ${joinWords(when, ' and ')}` : ''}`;
}

function unknownFigure(tariff: Tariff, settings: readonly DatedSetting[]): Found {
  const { dated } = settings[0] as DatedSetting;
  const last = sortedNames(settings.map((setting) => lastOpenDay(tariff, setting))).at(-1) ?? LAST_DAY;
  const until = last === LAST_DAY ? null : last;
  const exhibit = dated.change.basis === 'reported' && !isRuleChange(dated.change);
  const all = settings.map((each) => (exhibit ? [the.id(each.charge ?? '')] : describeSetting(each)));
  const byText = new Map(all.map((words) => [worded(words), words]));
  const subjects = joinWords(sortedNames([...byText.keys()]).map((text) => byText.get(text) ?? text));
  const reasons = sortedNames(settings.map((each) => each.change.reason));
  const message = say`No figure for ${exhibit ? 'all or part of ' : ''}${subjects}${forClasses(settings)}, ${span(dated.start, until)}.${reasons.length === 1 ? ` ${reasons.join()}` : ''}`;
  const code = isOnlyNamed(dated) ? 'not-on-record' : 'placeholder';
  return { code, message, ...sharedSource(settings), from: dated.start, until };
}

export function* unknowns(tariff: Tariff): Iterable<Found> {
  const mayBeUnknown = ({ change }: DatedChange): boolean =>
    isRuleChange(change) || hasUnknown(change.rate ?? change.rates ?? change.restates);
  const open = countedSettings(tariff, mayBeUnknown).filter(
    (it) => isUnknown(it) && isOpenFrom(tariff, it, it.dated.start),
  );
  for (const settings of groupBy(open, groupKey).values()) yield unknownFigure(tariff, settings);
}

import type { Change } from '../../../../events/filings/change';
import { isRuleChange, type Setting } from '../../../../events/filings/change-values';
import { addDays, ALL_MONTHS, type Day, firstOfMonth, LAST_DAY } from '../../../../events/values/calendar';
import { UNKNOWN } from '../../../../events/values/figure';
import { joinWords, say, the, worded, type Words } from '../../../../events/values/wording';
import type { Tariff } from '../../../../projections/tariff';
import { countedChanges, countedSettings, type DatedSetting, type Found, groupSettings } from '../check';
import { sortedNames, span, stands } from '../check';

function hasUnknown(value: unknown): boolean {
  return typeof value === 'object' && value !== null ? Object.values(value).some(hasUnknown) : value === UNKNOWN;
}

function givesUnknown(change: Change): boolean {
  if (!isRuleChange(change)) return hasUnknown(change.rate ?? change.rates ?? change.restates);
  return change.rule !== 'term' && Object.values(change.with).flat().includes(UNKNOWN);
}

/** Whether the unknown figure still applies on or after the day. Twelve months are tried, to cover every season. */
function isOpenFrom(tariff: Tariff, setting: Setting, from: Day): boolean {
  const standsOn = (day: Day): boolean => day <= (setting.change.until ?? LAST_DAY) && stands(tariff, setting, day);
  return standsOn(from) || ALL_MONTHS.some((months) => standsOn(firstOfMonth(from, months)));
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
function isOnlyNamed(change: Change): boolean {
  return isRuleChange(change) && (change.rule !== 'credit' || (change.months !== undefined && !change.until));
}

const isFromExhibit = (change: Change): boolean => change.basis === 'reported' && !isRuleChange(change);

/**
 * All that an exhibit leaves out for one period makes one finding. A sheet's unknown figures make one finding for each
 * component.
 */
function groupKey({ dated, change, name }: DatedSetting): unknown[] {
  return [dated.start, isOnlyNamed(change), isFromExhibit(change) || [change.sheet, name, change.until]];
}

function describeSetting({ change, name, charge = '' }: Setting): Words {
  if (isFromExhibit(change)) return [the.id(charge)];
  if (isRuleChange(change)) {
    const own = 'name' in change.with && String(change.with.name);
    return [own ? { ...the.id(own), text: `${name} (${own})` } : the.id(name)];
  }
  const when = Object.entries(change.when ?? {}).map(([option, value]) => say`${the.id(option)}=${value}`);
  const subject = name === charge ? [the.id(charge)] : say`${the.id(charge)} ${the.component(name)}`;
  return when.length > 0 ? say`${subject} with ${joinWords(when, ' and ')}` : subject;
}

export function* unknowns(tariff: Tariff): Iterable<Found> {
  const open = countedSettings(tariff, ({ change }) => givesUnknown(change)).filter(
    (it) => hasUnknown(it.value) && isOpenFrom(tariff, it, it.dated.start),
  );
  for (const { first, all, source, forClasses } of groupSettings(open, groupKey)) {
    const { change, start } = first.dated;
    const last = sortedNames(all.map((setting) => lastOpenDay(tariff, setting))).at(-1) ?? LAST_DAY;
    const until = last === LAST_DAY ? null : last;
    const byText = new Map(all.map(describeSetting).map((words) => [worded(words), words]));
    const subjects = joinWords(sortedNames([...byText.keys()]).map((text) => byText.get(text) ?? text));
    const reasons = sortedNames(all.map((each) => each.change.reason));
    const message = say`No figure for ${isFromExhibit(change) ? 'all or part of ' : ''}${subjects}${forClasses}, ${span(start, until)}.${reasons.length === 1 ? ` ${reasons.join()}` : ''}`;
    yield { code: isOnlyNamed(change) ? 'not-on-record' : 'placeholder', message, ...source, from: start, until };
  }
}

import type { RateChange } from '../../../../events/filings/change';
import { compareText } from '../../../../events/values/calendar';
import { canonicalJson } from '../../../../events/values/canonical-json';
import { say, the } from '../../../../events/values/wording';
import { lastIndexWhere } from '../../../../projections/ordering/sorted-list';
import { cancelledBy, type Part, partOf } from '../../../../projections/timeline/charges';
import { type DatedChange, filingOf, hasEnded, type Series } from '../../../../projections/timeline/series';
import type { Doubt, ChangeInClass, MistakeCheck } from './step';

function describe(older: DatedChange, { component, dated: newer }: Part): Doubt {
  const [oldIssue, newIssue] = [older.commit.opening.issued, newer.commit.opening.issued];
  const message = say`From ${the.day(older.start)}, filing ${filingOf(older)} (issued ${the.day(oldIssue)}) overrides ${the.component(component)} of the newer filing ${filingOf(newer)} (issued ${the.day(newIssue)}). If the newer figure should stand, record it again from that day.`;
  return ['overrides-newer', message];
}

/** Whether a filed figure gives way, before its time, to another figure from a filing that was issued earlier. */
function outdates(older: DatedChange<RateChange>, part: Part, code: string): boolean {
  const { change, commit } = part.dated;
  if (change.basis === 'reported' || hasEnded(change, older.start)) return false;
  if (older.change.moves !== undefined || older.commit.opening.issued >= commit.opening.issued) return false;
  return canonicalJson(partOf(older, code, part.component).value) !== canonicalJson(part.value);
}

function successor(
  { tariff, dated }: ChangeInClass,
  series: Series<RateChange> | undefined,
): DatedChange<RateChange> | undefined {
  const { items = [] } = series?.scopes.get(dated.scope) ?? {};
  for (let at = lastIndexWhere(items, (it) => it.start <= dated.start) + 1; at < items.length; at += 1) {
    if (tariff.counts(items[at] as DatedChange)) return items[at];
  }
  return undefined;
}

/** Changes apply by their start, so an old proposal that is approved late undoes what was filed meanwhile. */
export const overridesNewer: MistakeCheck = (step) => {
  const { code, dated, timeline, now, dayBefore } = step;
  const lost = dayBefore.parts.filter((old) => {
    const current = now.parts.find(({ component }) => component === old.component);
    if (current) return current.dated.change === dated.change;
    return cancelledBy(old.dated, now.restatements)?.change === dated.change;
  });
  const cutShort = step.parts.flatMap((part) => {
    const [next] = [successor(step, timeline.components.get(part.component)), successor(step, timeline.restatements)]
      .filter((it) => it !== undefined)
      .sort((a, b) => compareText(a.start, b.start));
    return next && outdates(next, part, code) ? [describe(next, part)] : [];
  });
  return [...lost.filter((old) => outdates(dated, old, code)).map((old) => describe(dated, old)), ...cutShort];
};

/** A filed change that another with the same start cancels: one further down the file, or one issued later. */
export const neverApplies: MistakeCheck = ({ tariff, code, timeline, dated, now, components }) =>
  components.flatMap((component) => {
    const latest = timeline.components.get(component)?.latest(dated.start, tariff.counts) ?? [];
    const last = latest.find(({ scope }) => scope === dated.scope);
    const rival = last?.change === dated.change ? cancelledBy(dated, now.restatements) : last;
    if (rival?.start !== dated.start || dated.change.basis === 'reported') return [];
    if (rival.change.moves !== undefined && rival.commit !== dated.commit) return [];
    const [own, other] = [dated, rival].map((it) => canonicalJson(partOf(it, code, component).value));
    if (own === other) return [];
    const why =
      rival.commit === dated.commit
        ? 'a change further down the file cancels it.'
        : `filing ${filingOf(rival)} starts on the same day and comes after it. To add to that filing, correct it.`;
    return [['never-applies', say`${the.component(component)} never applies: ${why}`]];
  });

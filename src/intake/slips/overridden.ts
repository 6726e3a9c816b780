import { compareText } from '../../../events/calendar';
import { canonicalJson } from '../../../events/canonical-json';
import type { RateChange } from '../../../events/change';
import { cancelledBy, type Part, partOf } from '../../../projections/charges';
import { filingOf, hasEnded, type Placed, type Series } from '../../../projections/series';
import { lastIndexWhere } from '../../../projections/sorted-list';
import { type SlipCheck, type Step } from './step';

function describe(older: Placed, { component, placed: newer }: Part): readonly [string, string] {
  const [oldIssue, newIssue] = [older, newer].map(({ commit }) => commit.opening.issued);
  const message =
    `From ${older.start}, filing ${filingOf(older)} (issued ${oldIssue}) overrides ${component} of the newer filing ` +
    `${filingOf(newer)} (issued ${newIssue}). If the newer figure should stand, record it again from that day.`;
  return ['overrides-newer', message];
}

/** Whether a filed figure gives way, before its time, to another figure from a filing that was issued earlier. */
function outdates(older: Placed<RateChange>, part: Part, code: string): boolean {
  const { change, commit } = part.placed;
  if (change.basis === 'reported' || hasEnded(change, older.start)) return false;
  if (older.commit.opening.issued >= commit.opening.issued) return false;
  return canonicalJson(partOf(older, code, part.component).value) !== canonicalJson(part.value);
}

function successor({ tariff, placed }: Step, series: Series<RateChange> | undefined): Placed<RateChange> | undefined {
  const { items = [] } = series?.scopes.get(placed.scope) ?? {};
  for (let at = lastIndexWhere(items, (it) => it.start <= placed.start) + 1; at < items.length; at += 1) {
    if (tariff.counts(items[at] as Placed)) return items[at];
  }
  return undefined;
}

/** Changes apply by their start, so an old proposal that is approved late undoes what was filed meanwhile. */
export const overridesNewer: SlipCheck = (step) => {
  const { code, placed, timeline, now, eve } = step;
  const lost = eve.parts.filter((old) => {
    const current = now.parts.find(({ component }) => component === old.component);
    if (current) return current.placed.change === placed.change;
    return cancelledBy(old.placed, now.restatements)?.change === placed.change;
  });
  const cutShort = step.parts.flatMap((part) => {
    const [next] = [successor(step, timeline.components.get(part.component)), successor(step, timeline.restatements)]
      .filter((it) => it !== undefined)
      .sort((a, b) => compareText(a.start, b.start));
    return next && outdates(next, part, code) ? [describe(next, part)] : [];
  });
  return [...lost.filter((old) => outdates(placed, old, code)).map((old) => describe(placed, old)), ...cutShort];
};

/** A filed change that another with the same start cancels: one further down the file, or one issued later. */
export const neverApplies: SlipCheck = ({ tariff, code, timeline, placed, now, components }) =>
  components.flatMap((component) => {
    const latest = timeline.components.get(component)?.latest(placed.start, tariff.counts) ?? [];
    const last = latest.find(({ scope }) => scope === placed.scope);
    const rival = last?.change === placed.change ? cancelledBy(placed, now.restatements) : last;
    if (rival?.start !== placed.start || placed.change.basis === 'reported') return [];
    const [own, other] = [placed, rival].map((it) => canonicalJson(partOf(it, code, component).value));
    if (own === other) return [];
    const why =
      rival.commit === placed.commit
        ? 'a change further down the file cancels it.'
        : `filing ${filingOf(rival)} starts on the same day and comes after it. To add to that filing, correct it.`;
    return [['never-applies', `${component} never applies: ${why}`]];
  });

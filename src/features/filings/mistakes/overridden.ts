import type { RateChange } from '../../../../events/filings/change';
import { changedComponents } from '../../../../events/filings/change-values';
import { compareText } from '../../../../events/values/calendar';
import { canonicalJson } from '../../../../events/values/canonical-json';
import { say, the } from '../../../../events/values/wording';
import { lastIndexWhere } from '../../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../../projections/tariff';
import { cancelledBy, everyPart, type Part, toPart } from '../../../../projections/timeline/charges';
import { type DatedChange, filingId, hasEnded, type Series } from '../../../../projections/timeline/series';
import { type ChangeInClass, type Doubts, firstDayIn } from './change-in-class';

/** A move that was still pending when another filing was issued cannot be in that filing's figure. */
function wasPendingMove(tariff: Tariff, move: DatedChange<RateChange>, other: DatedChange): boolean {
  if (move.change.moves === undefined || move.commit === other.commit) return false;
  const last = tariff.standing(filingId(move))?.decisions.at(-1);
  return last !== undefined && last.decision.date > other.commit.opening.issued;
}

/** A filed figure that gives way, before its time, to a figure from a filing that could not know of it. */
function* outdated(
  { tariff, code }: ChangeInClass,
  older: DatedChange<RateChange>,
  { component, value, dated: newer }: Part,
): Doubts {
  const [oldIssue, newIssue] = [older.commit.opening.issued, newer.commit.opening.issued];
  if (newer.change.basis === 'reported' || hasEnded(newer.change, older.start)) return;
  if (older.change.moves !== undefined || (oldIssue >= newIssue && !wasPendingMove(tariff, newer, older))) return;
  if (canonicalJson(toPart(older, code, component).value) === canonicalJson(value)) return;
  const undone =
    oldIssue < newIssue
      ? say`the newer filing ${filingId(newer)} (issued ${the.day(newIssue)})`
      : say`filing ${filingId(newer)}, which was then still pending`;
  const message = say`From ${the.day(older.start)}, filing ${filingId(older)} (issued ${the.day(oldIssue)}) overrides ${the.component(component)} of ${undone}. If the newer figure should stand, record it again from that day.`;
  yield ['overrides-newer', message];
}

function successor({ tariff, dated }: ChangeInClass, series?: Series<RateChange>): DatedChange<RateChange>[] {
  const { items = [] } = series?.scopes.get(dated.scope) ?? {};
  let at = lastIndexWhere(items, (it) => it.start <= dated.start) + 1;
  while (at < items.length && !tariff.counts(items[at] as DatedChange)) at += 1;
  return items.slice(at, at + 1);
}

/** Changes apply by their start, so an old proposal that is approved late undoes what was filed meanwhile. */
export function* overridesNewer(made: ChangeInClass): Doubts {
  const { dated, timeline, now, dayBefore } = made;
  for (const old of dayBefore.parts) {
    const current = now.parts.find(({ component }) => component === old.component);
    const replacement = current?.dated ?? cancelledBy(old.dated, now.restatements);
    if (replacement?.change === dated.change) yield* outdated(made, dated, old);
  }
  for (const part of made.parts) {
    const later = [timeline.components.get(part.component), timeline.restatements].flatMap((it) => successor(made, it));
    const [next] = later.sort((a, b) => compareText(a.start, b.start));
    if (next) yield* outdated(made, next, part);
  }
}

/** A filed change that another with the same start cancels: one further down the file, or one issued later. */
export function* neverApplies(made: ChangeInClass): Doubts {
  const { code, dated, now } = made;
  for (const component of changedComponents(dated.change, code)) {
    const last = made.latest(component).find(({ scope }) => scope === dated.scope);
    const rival = last?.change === dated.change ? cancelledBy(dated, now.restatements) : last;
    if (rival?.start !== dated.start || dated.change.basis === 'reported') continue;
    if (rival.change.moves !== undefined && rival.commit !== dated.commit) continue;
    const [own, other] = [dated, rival].map((it) => canonicalJson(toPart(it, code, component).value));
    const why =
      rival.commit === dated.commit
        ? 'a change further down the file cancels it.'
        : `filing ${filingId(rival)} starts on the same day and comes after it. To add to that filing, correct it.`;
    if (own !== other) yield ['never-applies', say`${the.component(component)} never applies: ${why}`];
  }
}

const listed = (months: readonly number[]): string => `[${months.join(', ')}]`;

/** Only a change with the same `months` cancels a season. Any other takes some or all of its months from it. */
export function* brokenSeasons(made: ChangeInClass): Doubts {
  const { dated, now } = made;
  const { component = '', months } = dated.change;
  const setterIn = (month: number): RateChange | undefined => {
    const charge = made.chargeOn(firstDayIn([month], dated.start));
    return everyPart(charge).find((it) => it.component === component)?.dated.change;
  };
  for (const season of made.latest(component)) {
    const { change, conditions, scope } = season;
    if (!change.months || conditions !== dated.conditions || scope === dated.scope) continue;
    if (hasEnded(change, dated.start) || cancelledBy(season, now.restatements)) continue;
    if (!change.months.some((month) => setterIn(month) === dated.change)) continue;
    const left = change.months.filter((month) => setterIn(month) === change);
    const subject = say`the season ${listed(change.months)} that filing ${filingId(season)} gives ${the.component(component)}`;
    const advice = 'Give the other months here, or the season again after it.';
    if (!months) yield ['season-overridden', say`With no ${the.key('months')}, this overrides ${subject}. ${advice}`];
    else if (left.length > 0 && season.commit !== dated.commit)
      yield ['season-partly-replaced', say`This replaces only part of ${subject}: ${listed(left)} keep the old rate.`];
  }
}

import { distance } from 'fastest-levenshtein';
import { changedClasses } from '../../../../events/filings/change-values';
import { say, the } from '../../../../events/values/wording';
import { everyPart, isBilled, type Part } from '../../../../projections/timeline/charges';
import { chargesWith } from '../../../../projections/timeline/coverage';
import type { DatedChange } from '../../../../projections/timeline/series';
import { type ChangeInClass, type ClassMistake, isGasCost } from './change-in-class';

/** Words that say nothing of which component or charge is meant. */
const FILLER = /\b(rates?|charges?|costs?|price|component|fee|of|the)\b/g;

const sorted = (text: string): string => Array.from(text).sort().join('');
const lettersOnly = (name: string): string => name.toLowerCase().replace(/[^a-z]+/g, ' ');

/** Whether a new name is likely a misspelling of a known one. A name that a filing declares gets less suspicion. */
export function areAlike(typed: string, known: string, declared = false): boolean {
  const [one = '', other = ''] = [typed, known].map((name) => lettersOnly(name).replaceAll(' ', ''));
  const [digits = '', others = ''] = [typed, known].map((name) => name.replace(/\D/g, ''));
  // Numbers tell schedules apart, so names with other numbers are alike only where two digits changed places.
  if (digits !== others) return !declared && one === other && sorted(digits) === sorted(others);
  const shorter = Math.min(one.length, other.length);
  if (distance(one, other) <= (shorter > 6 ? 2 : shorter > 2 ? 1 : 0)) return true;
  if (shorter > 3 && sorted(one) === sorted(other)) return true;
  const core = (name: string): string => lettersOnly(name).replace(FILLER, '').replaceAll(' ', '');
  const cutShort = (one.length > 3 || digits !== '') && other.startsWith(one);
  return !declared && (cutShort || (core(typed) !== '' && core(typed) === core(known)));
}

/** Whether a filing that starts earlier has already used the component, or any of the charge's, for this class. */
function isUsed({ tariff, dated, timeline }: ChangeInClass, component?: string): boolean {
  const earlier = (it: DatedChange): boolean => it.commit !== dated.commit && tariff.counts(it);
  const series = component === undefined ? [...timeline.components.values()] : [timeline.components.get(component)];
  return series.some((each) => each?.latest(dated.start, earlier).length);
}

/** A new component whose name is nearly that of one the charge has: the old value goes on beside it. */
export function* misspeltComponent(made: ChangeInClass): Iterable<ClassMistake> {
  const { tariff, dated, now, dayBefore } = made;
  const own = new Set(now.parts.filter((it) => it.dated.commit === dated.commit).map((it) => it.component));
  const others = [...everyPart(now), ...now.lapsed, ...dayBefore.parts].filter(
    (it) => it.dated.commit !== dated.commit && !own.has(it.component),
  );
  for (const { component } of made.parts) {
    if (others.length === 0 || isUsed(made, component)) continue;
    const declared = tariff.book.catalog.components.has(component);
    const { kind, within, restates } = dated.change;
    const secondGasCost = kind === 'pga-update' && !declared && !within && !restates;
    const renewsGasCost = now.parts.some((it) => own.has(it.component) && isGasCost(tariff, it));
    const { component: meant } =
      others.find((it) => areAlike(component, it.component, declared)) ??
      others.find((it) => secondGasCost && !renewsGasCost && isGasCost(tariff, it)) ??
      {};
    if (meant === undefined) continue;
    const effect = now.parts.some((it) => it.component === meant)
      ? `adds to ${meant}, which goes on`
      : `does not renew ${meant}`;
    yield ['misspelt-component', `${component} is a new component, so it ${effect}. Did you mean ${meant}?`];
  }
}

export function* misspeltCharge(made: ChangeInClass): Iterable<ClassMistake> {
  const { tariff, code, day, options, dated } = made;
  const { charge } = dated.change;
  if (isUsed(made)) return;
  const isSetToo = (name: string): boolean =>
    dated.commit.changes.some((own) => 'charge' in own && own.charge === name && changedClasses(own).includes(code));
  const billed = chargesWith(tariff, code, day, options).flatMap((it) => (isBilled(it) ? it.charge : []));
  const meant = billed.find((name) => !isSetToo(name) && areAlike(charge, name));
  if (meant) yield ['misspelt-charge', `${charge} is a new charge, billed beside ${meant}. Did you mean ${meant}?`];
}

/** A gas cost that the class already pays under another charge. */
export function* wrongCharge(made: ChangeInClass): Iterable<ClassMistake> {
  const { tariff, code, day, options, dated } = made;
  for (const { component } of made.parts.filter((part) => isGasCost(tariff, part))) {
    if (dated.change.within || isUsed(made, component)) continue;
    const isTwin = (it: Part): boolean => it.component === component && it.dated.commit !== dated.commit;
    const home = chargesWith(tariff, code, day, options).find(({ parts }) => parts.some(isTwin));
    if (!home) continue;
    const message = say`${the.component(component)} is already billed under ${the.id(home.charge)}, so it would be billed twice.`;
    yield ['wrong-charge', message];
  }
}

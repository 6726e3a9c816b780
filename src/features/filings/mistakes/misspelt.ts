import { distance } from 'fastest-levenshtein';
import { changedClasses } from '../../../../events/filings/change-values';
import { say, the } from '../../../../events/values/wording';
import { everyPart, isBilled } from '../../../../projections/timeline/charges';
import type { Mistake } from '../../audit';
import type { ReadFile } from '../check-filings';
import { type ChangeInClass, type Doubts } from './change-in-class';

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

/** Whether a filing that starts earlier has already used the component for this class. */
const isUsed = (made: ChangeInClass, component: string): boolean => made.latest(component, made.byOthers).length > 0;

/** A new component whose name is nearly that of one the charge has: the old value goes on beside it. */
export function* misspeltComponent(made: ChangeInClass): Doubts {
  const { tariff, dated, now, dayBefore, isOwn, isGasCost } = made;
  const { kind, within, restates } = dated.change;
  for (const { component } of made.parts.filter((part) => !isUsed(made, part.component))) {
    const own = now.parts.filter(isOwn);
    const others = [...everyPart(now), ...now.lapsed, ...dayBefore.parts].filter(
      (it) => !isOwn(it) && !own.some((part) => part.component === it.component),
    );
    const declared = tariff.book.catalog.components.has(component);
    const isSecondGasCost = kind === 'pga-update' && !declared && !within && !restates && !own.some(isGasCost);
    const alike = others.find((it) => areAlike(component, it.component, declared));
    const meant = (alike ?? (isSecondGasCost ? others.find(isGasCost) : undefined))?.component;
    if (meant === undefined) continue;
    const goesOn = now.parts.some((it) => it.component === meant);
    const effect = goesOn ? `adds to ${meant}, which goes on` : `does not renew ${meant}`;
    yield ['misspelt-component', `${component} is a new component, so it ${effect}. Did you mean ${meant}?`];
  }
}

export function* misspeltCharge(made: ChangeInClass): Doubts {
  const { code, dated, timeline } = made;
  const { charge } = dated.change;
  if ([...timeline.components.keys()].some((component) => isUsed(made, component))) return;
  const isSetToo = (name: string): boolean =>
    dated.commit.changes.some((own) => 'charge' in own && own.charge === name && changedClasses(own).includes(code));
  const meant = made.everyCharge().find((it) => isBilled(it) && !isSetToo(it.charge) && areAlike(charge, it.charge));
  if (!meant) return;
  yield ['misspelt-charge', `${charge} is a new charge, billed beside ${meant.charge}. Did you mean ${meant.charge}?`];
}

/** A gas cost that the class already pays under another charge. */
export function* wrongCharge(made: ChangeInClass): Doubts {
  for (const { component } of made.parts.filter(made.isGasCost)) {
    if (made.dated.change.within || isUsed(made, component)) continue;
    const home = made
      .everyCharge()
      .find(({ parts }) => parts.some((it) => it.component === component && !made.isOwn(it)));
    if (!home) continue;
    const message = say`${the.component(component)} is already billed under ${the.id(home.charge)}, so it would be billed twice.`;
    yield ['wrong-charge', message];
  }
}

/** Whether the letters are the starts of the words, in order, as `nwn` and `nwnatural` are of `nw-natural-or`. */
function abbreviates(letters: string, words: readonly string[]): boolean {
  let rests = new Set([letters]);
  for (const word of words) {
    const starts = Array.from(word, (_, at) => word.slice(0, at + 1));
    rests = new Set(
      [...rests].flatMap((rest) => starts.filter((it) => rest.startsWith(it)).map((it) => rest.slice(it.length))),
    );
    if (rests.has('')) return letters.length > 2;
  }
  return false;
}

function areAlikeBooks(typed: string, known: string): boolean {
  const [one, other] = [typed.replaceAll('-', ''), known.replaceAll('-', '')];
  const words = (id: string): string => id.split('-').sort().join();
  const slips = Math.min(one.length, other.length) > 5 ? 2 : 1;
  const isShortened = abbreviates(one, known.split('-')) || abbreviates(other, typed.split('-'));
  return distance(one, other) <= slips || isShortened || words(typed) === words(known);
}

/** A book cannot be taken out of a ledger, so a new one is suspect if its id is nearly another's. */
export function misspeltBook(first: ReadFile, otherBooks: readonly string[]): Mistake[] {
  const { book, filing } = first.filing;
  const meant = otherBooks.find((other) => other !== book && areAlikeBooks(book, other));
  if (meant === undefined) return [];
  const reason = `${book} would be a new book, beside ${meant}. Did you mean ${meant}?`;
  return [{ code: 'misspelt-book', filing, fault: first.fault(['book'], reason) }];
}

import type { Options } from '../../events/filings/change';
import { addDays, type Day } from '../../events/values/calendar';
import { RatebookError } from '../../events/values/error';
import { joinWords, mention, say, the } from '../../events/values/wording';
import { optionsOn } from '../catalog/classes';
import type { Tariff } from '../tariff';
import { type Charge, chargesOn, hasRates } from './charges';
import { everyTurningDay } from './scenarios';

/** A class's charges on a day, with those of the given options that it has and its defaults for the rest. */
export function chargesWith(tariff: Tariff, code: string, day: Day, given: Options = {}, only?: string): Charge[] {
  return chargesOn(tariff, code, day, optionsOn(tariff, code, day, given), only === undefined ? undefined : [only]);
}

/** The last day before `day`, and the first after it, on which any of the classes has rates. */
function nearestDays(tariff: Tariff, codes: readonly string[], day: Day): { before?: Day; after?: Day } {
  const found = codes.map((code) => {
    const has = (each: Day): boolean =>
      tariff.remember(`has rates ${code} ${each}`, () => hasRates(chargesWith(tariff, code, each)));
    const turns = everyTurningDay(tariff, code);
    const ends = turns.filter((each) => each <= day).map((each) => addDays(each, -1));
    return { before: ends.findLast(has), after: turns.find((each) => each > day && has(each)) };
  });
  const sorted = (key: 'before' | 'after'): Day[] => found.flatMap((each) => each[key] ?? []).sort();
  return { before: sorted('before').at(-1), after: sorted('after')[0] };
}

/** The error for a day with no rates. It names the nearest days that have them, and why the day's `charges` are unknown. */
export function noRates(
  tariff: Tariff,
  codes: readonly string[],
  day: Day,
  charges: readonly Charge[] = codes.flatMap((code) => chargesWith(tariff, code, day)),
): RatebookError {
  const { before, after } = nearestDays(tariff, codes, day);
  const { knownOn, includeProposed, position } = tariff.view;
  const earlier = position < tariff.book.head.position ? ` at position ${position}` : '';
  const subject = codes.length === 1 ? `Class ${codes.join()}` : tariff.book.id;
  const nearest = [...(before ? [say`up to ${the.day(before)}`] : []), ...(after ? [say`from ${the.day(after)}`] : [])];
  const withProposals = tariff.seenAs({ includeProposed: true });
  const proposed = !includeProposed && codes.some((code) => hasRates(chargesWith(withProposals, code, day)));
  const asKnown = knownOn === undefined ? '' : say`, as known on ${the.day(knownOn)}`;
  const none = say`${subject} has no rates on record for ${the.day(day)}${earlier}${asKnown}.`;
  const others =
    nearest.length === 0
      ? 'It has none on any other day.'
      : say`The nearest days with rates are ${joinWords(nearest, ' and ')}.`;
  const hint = proposed ? say` A proposal has rates for the day: add ${mention('includeProposed')}.` : '';
  const reasons = new Set(charges.flatMap(({ parts }) => parts.flatMap(({ dated }) => dated.change.reason ?? [])));
  return new RatebookError('no-rates', say`${joinWords([none, ...reasons, others], ' ')}${hint}`);
}

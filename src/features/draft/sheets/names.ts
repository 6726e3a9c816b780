import type { Per } from '../../../../events/filings/kinds';
import { quoted } from '../../../../events/values/error';
import type { Precedent } from '../precedent';
import { Unreadable } from '../reading';
import { readUnit } from '../units';
import { idOf, isFixedCharge, wordsOf } from '../words';
import type { ChargeLabel } from './labels';

// From a sheet's words for classes and charges to the book's.

const KINDS_OF_CUSTOMER = 'residential commercial industrial firm interruptible sale transportation'.split(' ');

/** The book's code for a class as printed, or else the printed code. */
export function classFor(typed: string, precedent: Precedent): string {
  return precedent.classCode(typed) ?? typed.replace(/\s/g, '');
}

/** The classes in `32 CTI and ITI`. None if the list holds anything else. */
export function classesListed(list: string, precedent: Precedent): string[] {
  const items = list.split(/\s?,\s?(?:and\s|or\s)?|\s(?:and|or|&)\s/);
  const prefix = /^\d+/.exec(list)?.[0] ?? '';
  if (!items.every((item) => /^[A-Z\d][A-Z\d-]{0,15}(\s[A-Z]{1,5})?$/.test(item))) return [];
  return items.map((item) => classFor(/^\d/.test(item) ? item : prefix + item, precedent));
}

/** The book's classes under a schedule: `03CSF` and `03ISF` under Schedule 3. */
export function classesOfSchedule(schedule: string, precedent: Precedent): string[] {
  const exact = precedent.classCode(schedule);
  if (exact !== undefined) return [exact];
  const number = schedule.replace(/^0+/, '');
  return precedent.tariff.classCodes().filter((code) => /^0*(\d+)[A-Z]/.exec(code)?.[1] === number);
}

/** The one class that a line such as `Commercial` means: by its name, or else by the letter that its code differs in. */
export function classCalled(line: string, codes: readonly string[], precedent: Precedent): string | undefined {
  const exact = codes.find((code) => code === classFor(line, precedent));
  const words = wordsOf(line).filter((word) => !['customer', 'class', 'service'].includes(word));
  const [first] = words;
  if (exact !== undefined || first === undefined) return exact;
  const named = codes.filter((code) =>
    words.every((word) => wordsOf(precedent.rateClass(code)?.name ?? '').includes(word)),
  );
  if (named.length > 0 || !KINDS_OF_CUSTOMER.includes(first) || words.length > 1)
    return named.length === 1 ? named[0] : undefined;
  const differsAt = [...(codes[0] ?? '')].findIndex((letter, at) => codes.some((code) => code[at] !== letter));
  const lettered = codes.filter((code) => code[differsAt]?.toLowerCase() === first[0]);
  return lettered.length === 1 ? lettered[0] : undefined;
}

/** Whether a charge is on every bill, unlike a fee for a service call. */
export function isRecurring({ name, unit = '' }: ChargeLabel): boolean {
  return (name !== '' && /^per\s/i.test(unit)) || isFixedCharge(name);
}

export function unitOf({ unit }: ChargeLabel): Per | undefined {
  if (unit === undefined) return undefined;
  // A remark may follow the unit: `per month, all service types`.
  const { per, isCents } = readUnit(unit.replace(/,\sall\s[a-z\s]+$/, '')) ?? {};
  if (per && per !== 'percent' && !isCents) return per;
  throw new Unreadable(
    `Its unit is ${quoted(unit)}. Only dollars per month, day, unit of gas or unit of demand are read here.`,
  );
}

/**
 * The book's charge whose name, or whose only component's, is in the label with the most words. Otherwise it is new,
 * and named after the label.
 */
export function chargeFor(
  label: ChargeLabel,
  per: Per | undefined,
  code: string,
  precedent: Precedent,
): { charge: string; per?: Per } {
  const title = `${label.name || 'Volumetric'} ${label.option ?? ''}`;
  const words = wordsOf(title);
  const fit = (name = ''): number => (wordsOf(name).every((word) => words.includes(word)) ? wordsOf(name).length : 0);
  const scored = precedent
    .charges(code)
    .filter((charge) => per === undefined || precedent.per(code, charge) === per || fit(charge) === words.length)
    .map((charge) => {
      const byComponent = fit(precedent.onlyComponent(code, charge));
      return { charge, score: 2 * fit(charge) || (byComponent > 1 ? 2 * byComponent - 1 : 0) };
    })
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  const [best, second] = scored;
  if (best && best.score !== second?.score)
    return { charge: best.charge, per: per ?? precedent.per(code, best.charge) };
  const charge = idOf(title.replace(/^(?:(?:firm|interruptible|sales|service)\s)+(?=\w)/i, ''));
  return { charge, per: per ?? (isFixedCharge(title) ? 'month' : undefined) };
}

import { distance } from 'fastest-levenshtein';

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

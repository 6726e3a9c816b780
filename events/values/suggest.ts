import { closest, distance } from 'fastest-levenshtein';

/** The known name that `typed` was most likely meant to be, if any is close. */
export function nearestName(typed: string, names: Iterable<string>): string | undefined {
  const known = new Map([...names].map((name) => [name.toLowerCase(), name]));
  const wanted = typed.toLowerCase();
  if (known.size === 0 || wanted.length > 100) return undefined;
  const best = closest(wanted, [...known.keys()]);
  return distance(wanted, best) <= Math.max(1, Math.ceil(wanted.length / 3)) ? known.get(best) : undefined;
}

const plain = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, '');
const letters = (name: string): string => Array.from(name).sort().join('');

/** Whether two names differ only in case, punctuation or a plural, or by one typing error in a long name. */
export function isNearMiss(typed: string, name: string): boolean {
  const [one, other] = [plain(typed), plain(name)];
  if ([one, `${one}s`, `${one}es`].includes(other) || [`${other}s`, `${other}es`].includes(one)) return true;
  if (other.length < 4 || one.length > 100) return false;
  return distance(one, other) <= (letters(one) === letters(other) ? 2 : other.length > 4 ? 1 : 0);
}

/** A sentence to follow "there is no such name": the likely one, or else all of them. */
export function didYouMean(typed: string, names: Iterable<string>): string {
  const all = [...names];
  const nearest = nearestName(typed, all);
  if (nearest !== undefined) return ` Did you mean ${nearest}?`;
  return all.length > 0 && all.length <= 40 ? ` Choose from: ${all.join(', ')}.` : '';
}

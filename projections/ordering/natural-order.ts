import { compareText } from '../../events/values/calendar';
import { getOrCreate } from './sorted-list';

const pad = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(12, '0'));

/** Padding is slow, and a book sorts the same few names again and again. */
const PADDED = new Map<string, string>();
const MOST_KEPT = 10_000;

/** `2`, `03CSF`, `4`, `27`: numbers by value, and the same in every locale. */
export function compareNames(a: string, b: string): number {
  if (PADDED.size > MOST_KEPT) PADDED.clear();
  return compareText(getOrCreate(PADDED, a, pad), getOrCreate(PADDED, b, pad)) || compareText(a, b);
}

import { compareText } from '../../events/values/calendar';

const padded = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(12, '0'));

/** `2`, `03CSF`, `4`, `27`: numbers by value, and the same in every locale. */
export function compareNames(a: string, b: string): number {
  return compareText(padded(a), padded(b)) || compareText(a, b);
}

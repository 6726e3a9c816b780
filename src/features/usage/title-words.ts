import { wordsOf } from '../../tables/header';
import { type FileUnit, unitNamed } from './units';

const setOf = (words: string): Set<string> => new Set(words.split(' '));

const OF_USAGE = setOf('usage use used consumption consumed quantity qty volume');
const BESIDE_USAGE = setOf('gas natural units unit total billed in energy metered actual net monthly delivered');
const OF_PERIOD = setOf('date dt time service svc serv period cycle interval');
const BESIDE_DATE = setOf('bill billing usage meter of local on');
const OF_READ = setOf('read reading');
const FIRST = setOf('start starts starting begin beg beginning from previous prev prior');
const LAST = setOf('end ends ending to thru through current curr present');
/** Alone, these are more often a heat content, a correction factor or a count. */
const NO_UNIT_ALONE = setOf('btu cf th');

/** The unit of a title such as "Units Consumed (CCF)". */
export function unitInTitle(title: string): FileUnit | undefined {
  const words = wordsOf(title);
  const name = words.filter((word) => !OF_USAGE.has(word) && !BESIDE_USAGE.has(word)).join(' ');
  if (/[$%]/.test(title) || (NO_UNIT_ALONE.has(name) && !words.some((word) => OF_USAGE.has(word)))) return undefined;
  return unitNamed(name);
}

function dateField(words: readonly string[]): string | undefined {
  const [side = '', another] = words.filter((it) => ![OF_PERIOD, BESIDE_DATE, OF_READ].some((set) => set.has(it)));
  if (another !== undefined || !(FIRST.has(side) || LAST.has(side))) return undefined;
  const isDated = words.includes('date') || words.includes('dt');
  // "Previous Read" is what the dial showed, "Bill To" is an address, and "End Time" has no date.
  if (words.some((word) => OF_READ.has(word))) return !isDated ? undefined : FIRST.has(side) ? 'from' : 'to';
  if (/^(pr|cur)/.test(side) || !words.some((word) => OF_PERIOD.has(word) && word !== 'time')) return undefined;
  return FIRST.has(side) ? 'start' : 'end';
}

/** The field of a title that no list spells out, from its words. */
export function guessField(title: string): string | undefined {
  const unit = unitInTitle(title);
  if (unit) return unit.shift === 0 ? unit.unit : 'usage';
  const words = wordsOf(title);
  const isUsage = words.some((it) => OF_USAGE.has(it)) && words.every((it) => OF_USAGE.has(it) || BESIDE_USAGE.has(it));
  if (!isUsage) return dateField(words);
  return /[$%]/.test(title) || words.some((word) => word.startsWith('unit') && word === words.at(-1))
    ? undefined
    : 'usage';
}

import { quoted } from '../../../../events/values/error';
import { Unreadable } from '../reading';

// A price is read only if every word around it is understood, since any other may be a condition.

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(' '));

/** Words that are no part of a charge's name. */
const JOINTS = setOf(
  'a an the is are be shall will pay pays of for at to in on and plus each all every there as follows following during ' +
    'from with include charged billed applies apply has have this under hereby',
);
/** Words that may stand around a name without changing what is meant. */
const HARMLESS = setOf(
  'customer customers account accounts gas natural service services used delivered consumed sold supplied usage use ' +
    'monthly month months billing bills period periods ending rendered season rate rates charge charges schedule class ' +
    'types net price flat',
);
const NOUN = /^(?:charges?|fees?|rates?|surcharge|rider|adjustment|price|cost|credit|discount|minimum)$/;
const CONDITION = setOf(
  'if when where unless without except not no only than less more exceed maximum cap up over above below per by or ' +
    'may small medium large group option category type zone senior income standby current present proposed previous ' +
    'former old new increase decrease increased decreased average includes included including additional annual ' +
    'yearly quarterly weekly bimonthly bi peak baseline was were would',
);
const HEADINGS = /^(?:(?:monthly |net )?(?:rates?|charges)(?: and charges)?: ?(?=\S)|(?:rates|charges) include\b)/i;
const NO_NAME = /^(?:(?:monthly|net|gas|billing|unit|flat) )*(?:rates?|charges?|price)$/i;

const wordsIn = (text: string): string[] => text.match(/[\p{L}\d]+(?:['’&]\p{L}+)?/gu) ?? [];
const isIn = (set: ReadonlySet<string>) => (word: string) => set.has(word.toLowerCase());

function refuse(words: readonly string[]): never {
  throw new Unreadable(`The words ${quoted(words.join(' '))} are not understood, and may limit the price.`);
}

export function isHarmless(text: string): boolean {
  return wordsIn(text).every(
    (word) => isIn(HARMLESS)(word) || (isIn(JOINTS)(word) && !/^(?:with|include)$/i.test(word)),
  );
}

/** Checks that the words after a price, or around a name, add nothing. */
export function checkHarmless(text: string): void {
  if (!isHarmless(text)) refuse(wordsIn(text));
}

/** The name of the charge in a row's label or a sentence, without the word `charge`. Empty if there is none. */
export function chargeNameIn(text: string): string {
  const words = wordsIn(
    text
      .replace(/^[\s;,]+/, '')
      .replace(HEADINGS, '')
      .replace(/\bcost of (?:natural )?gas\b/i, 'Gas cost'),
  );
  const isJoint = (at: number): boolean =>
    isIn(JOINTS)(words[at] ?? '') &&
    !(/^[A-Z]$/.test(words[at] ?? '') && at > 0) &&
    !(/^and$/i.test(words[at] ?? '') && /^[A-Z]/.test(words[at - 1] ?? '') && /^[A-Z]/.test(words[at + 1] ?? ''));
  const runs: string[][] = [[]];
  for (const [at, word] of words.entries()) {
    if (isJoint(at)) runs.push([]);
    else runs.at(-1)?.push(word);
  }
  const filled = runs.filter((run) => run.length > 0);
  const named = filled.filter(
    (run) => run.some((word) => NOUN.test(word.toLowerCase())) && !NO_NAME.test(run.join(' ')),
  );
  const [only = []] = runs.length === 1 && /^[A-Z]/.test(words[0] ?? '') && !words.every(isIn(HARMLESS)) ? filled : [];
  const name = named[0] ?? only;
  const at = words.findIndex((_, start) => name.every((word, offset) => words[start + offset] === word));
  checkHarmless([...words.slice(0, at), ...words.slice(at + name.length)].join(' '));
  const isCounted = (word: string, index: number): boolean =>
    /^\d/.test(word) && !/^(?:schedule|rider|no)$/i.test(name[index - 1] ?? '');
  if (name.length > 8 || name.some(isIn(CONDITION)) || name.some(isCounted) || named.length > 1) refuse(words);
  return name.join(' ').replace(/ charges?$/i, '');
}

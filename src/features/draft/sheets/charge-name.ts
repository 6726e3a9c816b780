const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(' '));

/** Words that are no part of a charge's name. */
const STOP_WORDS = wordSet(
  'a an the is are be shall will pay pays of for at to in on and plus each all every there as follows following during ' +
    'from with include charged billed applies apply has have this under hereby',
);
/** Words that may stand around a name without changing what is meant. */
const HARMLESS = wordSet(
  'customer customers account accounts gas natural service services used delivered consumed sold supplied usage use ' +
    'monthly month months billing bill bills period periods ending rendered season rate rates charge charges schedule ' +
    'class types net price flat',
);
const NOUN = /^(?:charges?|fees?|rates?|surcharge|rider|adjustment|price|cost|credit|discount|tax|minimum)$/i;
const LEAD = /^\W*(?:(?:monthly |net )?(?:rates?|charges)(?: and charges)?: ?(?=\S)|(?:rates|charges) include\b)/i;
const NO_NAME = /^(?:(?:monthly|net|gas|billing|unit|flat) )*(?:rates?|charges?|price)$/i;

const splitWords = (text: string): string[] => text.match(/\(?[\p{L}\d]+(?:['’&]\p{L}+)?\)?/gu) ?? [];
const bare = (word = ''): string => word.replace(/[()]/g, '').toLowerCase();

/** The words of a text that may say something of a price. */
export function strayWords(text: string): string[] {
  return splitWords(text)
    .map(bare)
    .filter((word) => !HARMLESS.has(word) && (!STOP_WORDS.has(word) || word === 'with' || word === 'include'));
}

/** The name of the charge in a row's label or a sentence, which may be empty, and the stray words around it. */
export function findChargeName(text: string): { name: string; stray: string[] } {
  const words = splitWords(text.replace(LEAD, '').replace(/\bcost of (?:natural )?gas\b/i, 'Gas cost'));
  const isCapital = (at: number): boolean => /^[A-Z]/.test(words[at] ?? '');
  const runs: string[][] = [[]];
  for (const [at, word] of words.entries()) {
    const isInName = at > 0 && (/^[A-Z]$/.test(word) || (word === 'and' && isCapital(at - 1) && isCapital(at + 1)));
    if (STOP_WORDS.has(bare(word)) && !isInName) runs.push([word], []);
    else runs.at(-1)?.push(word);
  }
  const isOnlyName =
    runs.length === 1 && isCapital(0) && (strayWords(text).length > 0 || /^usage$/i.test(words.join()));
  const named = runs.find((run) => run.some((word) => NOUN.test(word)) && !NO_NAME.test(run.join(' ')));
  const name = named ?? (isOnlyName ? runs[0] : undefined);
  const around = runs.filter((run) => run !== name).flat();
  return { name: name?.join(' ').replace(/ charges?$/i, '') ?? '', stray: strayWords(around.join(' ')) };
}

/** The name in a heading such as `Delivery Charge:`, if that is all that it says. */
export function chargeHeadedBy(text: string): string | undefined {
  const { name, stray } = findChargeName(text);
  const isCharge = /\b(?:charges?|fee|surcharge|rider|adjustment|rates?|cost|gas|delivery|distribution|minimum)\b/i;
  return isCharge.test(text) && stray.length === 0 ? name : undefined;
}

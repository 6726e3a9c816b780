// A price is used only when every word that could qualify it is understood. These are the words that are.
import { guessRole, plainWords } from './names';
import { MONTH } from './seasons';
import { isFixed } from './units';

const wordSet = (...lists: string[]): ReadonlySet<string> => new Set(plainWords(lists.join(' ')));

/** The charges that every tariff has. A strange word beside one of these says whose it is, or when it applies. */
const MAIN =
  'customer basic base standing service meter facility facilities monthly daily fixed delivery distribution transportation ' +
  'commodity supply usage volumetric volume consumption demand';
/** What marks a rider, which may have a name of any words. */
const RIDER =
  'surcharge rider adjustment tax credit discount program mechanism offset fund factor recovery reconciliation ' +
  'tracker clause assessment levy';
const NOUN = 'charge fee rate price cost';
/** Words that tell services apart. Two charges that differ only in these are alternatives. */
const SERVICE = 'firm interruptible sales transportation transport non';
const TRADE =
  'gas natural energy unit variable flat net gross total billing bill use system pipeline capacity storage balancing ' +
  'transmission procurement purchased purchase merchant function administration administrative admin default ' +
  'provider third party margin revenue access availability readiness serve contract reservation side management ' +
  'efficiency infrastructure carbon federal state franchise component amount adj temporary true up fuel minimum ' +
  'city county town municipal local gcr pga pgc cga aca gca wacog vat compare subtotal';
const JOINING = 'a an the of and to in on at all each every';

const MAIN_WORDS = wordSet(MAIN);
export const SERVICE_WORDS = wordSet(SERVICE);
const RIDER_WORDS = wordSet(RIDER);
const HEAD_WORDS = wordSet(MAIN, RIDER, NOUN);
const KNOWN_WORDS = wordSet(MAIN, RIDER, NOUN, SERVICE, TRADE, JOINING);

const CONDITIONS = wordSet(
  'if when where unless without except excluding not only than less more exceed maximum cap over above below under ' +
    'per senior standby option optional alternative current present proposed previous prior former old was were ' +
    'would average typical estimated forecast included includes including incl excl seasonal season baseline excess family ' +
    'voluntary elective eligible qualifying enrolled participant participating subscriber which electricity water sewer steam propane',
);
/** Words that give even a rider to some customers only, or to another service. */
const WHOSE =
  /\b(?!all\b)\w+(?= customers\b)|\binterruptible(?= (?:surcharge|rider|credit))|\belectric\b(?! generat)|\blow.income(?=.*\bcredit)/i;
const MONTH_WORD = new RegExp(`^${MONTH}$`);
/** The number or letter of a rider, and an abbreviation in brackets. */
const CITATION = /\b(?:[Ss]chedule|[Rr]ider|[Pp]hase|No\.?) "?(?:[A-Z]{1,5}-?\d*|[a-z]|\d[\w.-]*)\b|\([A-Z]{2,6}\)/g;

export const isKnownWord = (word: string): boolean => KNOWN_WORDS.has(word);
/** Whether a text has a word that is neither a tariff's usual word nor one that the caller has accounted for. */
export const hasStrangeWord = (text: string, understood: readonly string[]): boolean =>
  plainWords(text).some((word) => !isKnownWord(word) && !understood.includes(word));
export const isRider = (name: string): boolean =>
  /\bdemand[- ](?:response|side)\b/i.test(name) || plainWords(name).some((word) => RIDER_WORDS.has(word));

/** Whether a column's title says that its figures are prices. */
export function namesPrice(title: string, understood: readonly string[]): boolean {
  const kind =
    /\b(?:charge|fee|capacity|storage|balancing|pipeline|trans(?:mission|portation)|demand|true up|aca|temporary|carbon|adj|minimum)\b|^(?:gas|unit)$/;
  const words = plainWords(title)
    .filter((word) => !['rate', 'price', 'factor', ...understood].includes(word))
    .join(' ');
  return guessRole(words) !== 'adjustment' || isRider(words) || kind.test(words);
}

/**
 * The words of a name that may qualify its price: a condition, and any strange word that is in brackets, follows the
 * name's noun, or stands beside a place, a franchise, a main charge or a fixed credit. `understood` are words that the caller can account for.
 */
export function qualifiers(name: string, understood: ReadonlySet<string>, per?: string): string[] {
  const text = name.replace(CITATION, (cited) => (/^rider/i.test(cited) ? 'rider' : ''));
  const words = plainWords(text);
  const bracketed = plainWords(text.match(/[([][^)\]]*/g)?.join(' ') ?? '');
  const head = words.findLastIndex((word) => HEAD_WORDS.has(word));
  const limit = words.findIndex((word) => word === 'for' || word === 'with');
  const isMain = words.some((word) => MAIN_WORDS.has(word)) && !isRider(text) && per !== 'percent';
  // Nearly every credit of so much a month is for some customers only.
  const isStrict =
    isMain || PLACE.test(text) || words.includes('franchise') || (isFixed(per) && words.includes('credit'));
  const foreign = text.normalize('NFKD').match(/[^\P{L}a-z]+/giu) ?? [];
  const doubtful = words.filter(
    (word, at) =>
      CONDITIONS.has(word) ||
      MONTH_WORD.test(word) ||
      (!isKnownWord(word) &&
        at !== limit &&
        (isStrict || bracketed.includes(word) || (head >= 0 && at > head) || (limit >= 0 && at > limit))),
  );
  const whose = plainWords(WHOSE.exec(text)?.[0] ?? '');
  return [...new Set([...doubtful, ...foreign, ...whose])].filter((word) => !understood.has(word));
}

/** What is left of a name without the words that could make it one of several alternatives. */
export function stem(name: string, per?: string): string {
  const start = name.split(/ [-–—] |[(,:]/)[0]?.trim() ?? '';
  if (/^(?:gas cost|cost of gas|gas supply|commodity|supply|price to compare)(?: (?:charge|rate|price))?$/i.test(start))
    return 'gas';
  const [kind] = (isFixed(per) && !isRider(name) && /\b(?:customer|basic|meter|facilities)\b/i.exec(name)) || [];
  // A strange word beside a cost of gas says where it applies.
  const words = plainWords(kind ?? start).filter((word) => guessRole(start) !== 'gas-cost' || isKnownWord(word));
  return words.filter((word) => !SERVICE_WORDS.has(word) && word !== 'charge').join(' ');
}

export const notUnderstood = (words: readonly string[]): string =>
  `${words.length > 1 ? 'The words' : 'The word'} "${words.slice(0, 12).join(' ')}" may limit the price, and could not be understood.`;

const OCCASIONAL =
  /\b(?:late|delinquen\w*|past due|unpaid|(?:re|dis)-?connect\w*|connection|deposits?|returned|dishono\w+|nsf|penalt\w+|unauthori[sz]ed|overrun|install\w*|tap|turn-? ?(?:on|off)|trip|tamper\w*|collection|testing|one-time|non-?recurring|miscellaneous (?:fees|service)|optional|opt-?out|rental|paper|convenience|example|sample|typical|illustrat\w+)\b/i;

/** Why a price is no part of an ordinary bill, if its words say so. */
export function whyOccasional(text: string): string | undefined {
  // A main charge is on every bill, so such a word beside it is a condition.
  const isMain = /^\W*(?:monthly )?(?:customer|basic|delivery|distribution|commodity) (?:charge|rate)/i.test(text);
  const [word] = (!isMain && OCCASIONAL.exec(text)) || [];
  return word && `It does not seem to be on every bill, as it says "${word}". Enter it yourself if it is.`;
}

/** A kind of place. */
export const PLACE =
  /(?<![a-z])(?:location|place|city|town|village|county|municipal|region|zone|area|territory|district)/i;

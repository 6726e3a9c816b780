import { isBlank } from './cell-blank';
import { isDate } from './cell-day';
import { isWrittenFigure } from './cell-figure';
import { namesOtherUnit, readGasUnit } from './cell-unit';
import { titleText } from './header';

/**
 * What a column that is not read seems to hold. `figures` are those that nothing accounts for, such as a multiplier:
 * they may qualify the quantity beside them. Null is what cannot, such as names, ids and temperatures.
 */
export type Content = 'money' | 'usage' | 'dates' | 'figures' | null;

const anyWord = (words: string): RegExp => new RegExp(`\\b(?:${words.replaceAll(' ', '|')})s?\\b`);

const MONEY = anyWord(
  'cost charge amount amt total fee tax taxe due paid payment balance credit debit dr cr bill billed surcharge price ' +
    'revenue refund difference usd dollar purpose franchise rider delivery supply commodity distribution vat gst hst subtotal budget saving interest net \\w+(?:bill|cost|charge)',
);
const USAGE = anyWord('usage use used consumption consumed quantity qty volume demand');
const QUALIFIER = anyWord(
  '\\w*(?:factor|multiplier) mult multi mf constant coefficient ratio scale scaling correction corrector conversion ' +
    'comp compensation pressure psi psig calorific heating heat adjustment adj deduct deduction loss shrinkage share allocation percent pct',
);
/** The nouns that a title of something else ends in, or has before "of" or "per". */
const UNRELATED = anyWord(
  'no nbr num number id \\w{4,}id code zip zipcode postal phone ref reference invoice bill po gl journal batch entry line row ' +
    'index seq sequence version cycle route serial meter account acct customer premise site store unit district region ' +
    'mprn name address note comment memo remark description status type flag estimated day date time hour week month ' +
    'quarter year fy period rate \\w*temp temperature degree hdd cdd weather humidity wind read reading dial register ' +
    'area sqft sq ft feet footage floor occupancy occupant lat latitude lon longitude',
);
const AFTER_NOUN =
  / (?:(?:of|in) .*|start|end|prev|previous|prior|current|present|from|to|min|max|high|low|normal|actual|mean|[fc]|\d+)$/;

/** Whether at least half of the first cells that are not blank fit. */
export function mostly(cells: readonly string[], fits: (text: string) => unknown): boolean {
  const texts = cells.filter((text) => !isBlank(text)).slice(0, 30);
  return texts.length > 0 && 2 * texts.filter(fits).length >= texts.length;
}

export function judgeColumn(title: string, cells: readonly string[]): Content {
  const words = titleText(title);
  const isNumeric = (text: string): boolean => isWrittenFigure(text.replace(/^[x×*] ?| ?[x×%]$/i, ''));
  if (mostly(cells, (text) => !isNumeric(text) && isDate(text))) return 'dates';
  if (mostly(cells, (text) => !/^\W*\d/.test(text)) && !cells.some(isNumeric)) return null;
  const isPrice = title.includes('$') || mostly(cells, (text) => text.includes('$'));
  const isMoney = isPrice || (MONEY.test(words) && !title.includes('#'));
  const isPlainlyMoney = isPrice || /\b(cost|charge|fee|tax|price|rate|amount|revenue)/.test(words);
  const isQualifier = title.includes('%') || QUALIFIER.test(words);
  if (isQualifier && !isPlainlyMoney && !/\b(degree|hdd|id|code)/.test(words)) return 'figures';
  if (/\b(per|avg|average)\b/.test(words)) return null;
  if (namesOtherUnit(title) || USAGE.test(words) || words.split(' ').some((word) => word !== 'dt' && readGasUnit(word)))
    return isPrice || /\b(cost|charge|price)/.test(words) ? 'money' : 'usage';
  if (isMoney && (isPrice || !/\b(no|number|id|code|days?|month|year|to)\b/.test(words))) return 'money';
  const countsRows = cells.length > 2 && cells.every((text, at) => Number(text) === Number(cells[0]) + at);
  if (UNRELATED.test(words.replace(AFTER_NOUN, '').split(' ').at(-1) ?? '') || title.includes('#') || countsRows)
    return null;
  // Amounts have cents and vary widely, and a factor does not.
  const sizes = cells
    .slice(0, 100)
    .map((text) => (/^-?[\d,]+\.\d\d$/.test(text) ? Number(text.replace(/\D/g, '')) : NaN));
  if (sizes.some((cents) => cents % 100 > 0) && new Set(sizes).size > 3 && Math.max(...sizes) > 2 * Math.min(...sizes))
    return 'money';
  return mostly(cells, (text) => isNumeric(text) || /^-?\d[\d.,]* ?\p{L}+$/u.test(text)) ? 'figures' : null;
}

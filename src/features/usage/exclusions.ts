import { quoted } from '../../../events/values/error';
import { mention, say, type Words } from '../../../events/values/wording';
import { titleKey, titleText } from '../../tables/header';
import type { SampledTable } from './sample';
import { isInEnergy, mentionsOtherService } from './services';

/** Cells of one column that keep their rows from being billed. */
export interface Exclusion {
  readonly place: number;
  readonly fits: (text: string) => boolean;
  readonly why: (text: string) => Words;
  /** The row stands for no days of gas, so it can neither repeat nor overlap a bill. */
  readonly isNoBill?: boolean;
}

const CANCEL_WORD = /^(cancel+(ed|ation)?|revers(al|ed)|void(ed)?|cxl|superseded|deleted)\b/i;
const NOT_METERED =
  /^(forecast(ed)?|project(ed|ion)|predicted|budget(ed)?|accru(al|ed)|missing|no data)( (usage|use|read|reading|bill|cost))?$/i;
const NEGATIVE = /^\$?[-(]\W*\d|\d ?(-|cr)$/i;
const YES = /^(y|yes|true|1|x)$/i;

// Titles are matched by their words.
const ABOUT_ROW = /status|quality|scenario|(entry|transaction|record|invoice) type/;
/** An account or a plan may be cancelled, or on a budget, and its bills still be due. */
const ABOUT_ACCOUNT = /account|acct|contract|auto|plan|enrol|program|method|depart|dept|fund|site|location/;
const ABOUT_PURCHASE = /vendor|supplier|provider|payee|utility|\bgl\b|categor|expense|commodity|descr/;

export const isCancelWord = (text: string): boolean => CANCEL_WORD.test(text);

function isCurrency(text: string, code: string): boolean {
  const name = new Intl.DisplayNames('en', { type: 'currency' }).of(code) ?? code;
  return ['', code, name, name.split(' ').at(-1) ?? ''].map(titleKey).includes(titleKey(text).replace(/s$/, ''));
}

/** The columns that may show a row to be a forecast, void, of another service, or in another currency than the book's. */
export function findExclusions(
  { titles, places, sample }: SampledTable,
  usage: number,
  currency: string | undefined,
): Exclusion[] {
  // Where bills are reversed by negative rows, a void bill must stay for its reversal to net against.
  const hasReversals = sample.rows.some((cells) =>
    NEGATIVE.test(cells[cells.some(isCancelWord) ? (places.get('billed') ?? usage) : usage] ?? ''),
  );
  const isNoBill = (text: string): boolean => NOT_METERED.test(text) || (!hasReversals && isCancelWord(text));
  return titles.flatMap((title, place) => {
    const words = titleText(title);
    const exclusion = (fits: Exclusion['fits'], reason: string, isNoBill = true): Exclusion => {
      const advice = say`Remove the row, or give ${mention('ignore', 'TITLE')}.`;
      return { place, fits, isNoBill, why: (text) => say`${title}: ${quoted(text)} ${reason}. ${advice}` };
    };
    if (/currency|^ccy$/.test(words) && currency !== undefined && places.has('billed'))
      return exclusion((text) => !isCurrency(text, currency), `is not the book's currency, ${currency}`, false);
    const unpaid = 'says that the row is not to be billed';
    const isFlag = isNoBill(words.replace(/^is | (flag|ind|indicator|y n)$/g, '')) && !words.startsWith('budget');
    const mayExclude = !ABOUT_ACCOUNT.test(words) && (ABOUT_ROW.test(words) || sample.texts(place).some(isNoBill));
    const mayBeOther = ABOUT_PURCHASE.test(words) && !isInEnergy(places) && !places.has('service');
    return [
      isFlag && exclusion((text) => YES.test(text), unpaid),
      mayExclude && exclusion(isNoBill, unpaid),
      mayBeOther && exclusion(mentionsOtherService, 'may be another service than gas'),
    ].filter((each) => each !== false);
  });
}

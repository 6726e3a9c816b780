// Signs that a price is not simply charged on every bill, or that its text can't be trusted.

/** What is charged only when something happens. */
const OCCASIONAL =
  /\b(?:late|delinquen\w*|past due|(?:re|dis)-?connect\w*|connection|deposits?|returned|dishono\w+|nsf|penalt\w+|unauthori[sz]ed|overrun|install\w*|tap|turn-? ?(?:on|off)|trip|tamper\w*|collection|testing|one-time|non-?recurring|miscellaneous (?:fees|service)|optional|opt-?out|rental|paper|convenience|example|sample|typical|illustrat\w+|annual fee)\b/i;

export function whyOccasional(text: string): string | undefined {
  const [word] = OCCASIONAL.exec(text) ?? [];
  return word && `It does not seem to be on every bill, as it says "${word}". Enter it yourself if it is.`;
}

const BROKEN_WORDS =
  /\b[a-z]+ (?:1|11|[b-hj-z]) [a-z]+\b|\b[a-z]+[015]+[a-z]{2,}\b|\b[B-HJ-Z] [a-z]{2,} [a-z]\b|\ufffd/g;

/** Whether words are broken up, or have digits for letters, as after a poor scan. */
export function seemsScanned(text: string): boolean {
  return (text.match(BROKEN_WORDS) ?? []).length > 1;
}

export const SCAN_DAMAGE = 'The text seems damaged by scanning, so its prices are not trusted.';
export const REDLINE = 'The line has a figure that is struck out, as in a redline. Draft from a clean sheet.';

import type { Figure } from '../values/figure';

// A page's index is a list of words, one for each figure, sheet or schedule that the page prints. The words are stored
// in events, so their spelling must never change.

/**
 * The index word for a figure, with no trailing zeros: `0.4712` for 0.47120. A whole number that is printed as an
 * amount ends in `.0`, which tells $8 from the 8 of "Schedule 8".
 */
export function wordOfFigure(figure: Figure, isAmount = figure.includes('.')): string {
  const short = figure.includes('.') ? figure.replace(/\.?0*$/, '') : figure;
  const signed = short === '-0' ? '0' : short;
  return isAmount && !signed.includes('.') ? `${signed}.0` : signed;
}

/** The words that count as the figure: `8` is also found as $8.00, but `8.00` is not found in "Schedule 8". */
export function wordsForFigure(figure: Figure): string[] {
  return [...new Set([wordOfFigure(figure), wordOfFigure(figure, true)])];
}

export function wordOfSheet(number: string): string {
  return `#${number.toLowerCase().replace(/\s+/g, '')}`;
}

export function wordOfSchedule(number: string): string {
  return `§${number.toLowerCase()}`;
}

/** The words that may head a sheet's page: its number, such as 32-12, or else its schedule's, such as 32. */
export function wordsForSheet(number: string | undefined): string[] {
  return number === undefined ? [] : [wordOfSheet(number), wordOfSchedule(number.replace(/[^a-z\d].*/i, ''))];
}

/** Whether a page's index names a sheet or a schedule. */
export function hasHeading(words: string): boolean {
  return /[#§]/.test(words);
}

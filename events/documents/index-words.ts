import type { Figure } from '../values/figure';

// The words of a page's index. They are stored, so their spelling never changes.

/** `0.4712` for 0.47120. A whole number ends in `.0` where it is printed as an amount, and is not just any 8. */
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

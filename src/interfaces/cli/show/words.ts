import { describeSheet } from '../../../../events/filings/change-summary';
import { currencySign } from '../../../../events/values/currency';
import { type Figure, UNKNOWN } from '../../../../events/values/figure';
import { grouped } from '../../../../events/values/text';
import { isUnit, UNITS } from '../../../../events/values/units';
import type { BookPosition } from '../../../../projections/answer';
import type { Measures } from '../../../../projections/catalog/measures';
import type { Citation } from '../../../../projections/documents/citation';
import type { Warning } from '../../../../projections/timeline/evidence';
import type { Source } from '../../../../projections/timeline/source';
import { flagNames } from '../flags';

/** With the sign of the book's currency. What rests on no book is in dollars. */
export function money(figure: Figure, { currency }: Partial<Measures> = {}): string {
  return figure === UNKNOWN ? figure : grouped(figure).replace(/^-?/, (minus) => minus + currencySign(currency));
}

/** What a rate is for: `therm`, `Ccf`, `month`, `mddv`. */
export function perName(per: string): string {
  return isUnit(per) ? UNITS[per].one : per;
}

export function signed(figure: Figure): string {
  return /^[0-9.]*[1-9]/.test(figure) ? `+${figure}` : figure;
}

/** `leftOver` is `amount` less what the rounded rates come to. */
export function leftByRounding(leftOver: Figure, amount: Figure, measures?: Measures): string {
  if (!/[1-9]/.test(leftOver)) return 'Rounding leaves nothing over.';
  const way = leftOver.startsWith('-') === amount.startsWith('-') ? 'fall short of' : 'overshoot';
  return `Once rounded, the rates ${way} the amount by ${money(leftOver.replace('-', ''), measures)}.`;
}

export function cite({
  filing,
  sheet,
  source,
}: Pick<Source, 'filing' | 'sheet'> & { source?: Citation | null }): string {
  return `${filing}, ${sheet ? 'sheet ' : ''}${describeSheet(sheet)}${source ? `, ${pageOf(source)}` : ''}`;
}

/** The start of the hash is enough for the `document` command. */
export function pageOf(source: Citation | null): string {
  return source ? `${source.document.slice(0, 8)}${source.page === null ? '' : ` p. ${source.page}`}` : '';
}

/** Goes before any figure. */
export function staleBanner(warnings: readonly Warning[]): string {
  return warnings.flatMap(({ code, message }) => (code === 'stale' ? `STALE: ${message}` : [])).join('\n');
}

/** The warnings that `staleBanner` doesn't show. */
export function notes(warnings: readonly Warning[]): string {
  const line = ({ code, message, field }: Warning): string =>
    `${code}: ${message}${field === undefined ? '' : ` See ${flagNames()({ field })}.`}`;
  return warnings
    .filter(({ code }) => code !== 'stale')
    .map(line)
    .join('\n');
}

export function footer({ book, position }: BookPosition): string {
  return `${book} at position ${position}`;
}

import type { Options } from '../../events/filings/change';
import { describeSheet } from '../../events/filings/change-summary';
import { currencySign } from '../../events/values/currency';
import { UNKNOWN } from '../../events/values/figure';
import { capitalized, grouped, titled } from '../../events/values/text';
import { isUnit, type Unit, UNITS } from '../../events/values/units';
import { type Names, pageNames, worded } from '../../events/values/wording';
import type { Measures } from '../../projections/catalog/measures';
import { type Cited, type FigureSpan, spans, type Text, type Value } from './text';

/** How a renderer words the values of a text. */
export interface Voice extends Partial<Measures> {
  /** Ids and dates are as a user would type them, or else they are put in words. */
  readonly isTyped: boolean;
  readonly names: Names;
  /**
   * A figure is `bare` in a file. In a terminal's `column` it has commas, but no currency sign. A `tariff` puts a credit
   * in parentheses.
   */
  readonly figures?: 'bare' | 'column' | 'tariff';
  readonly componentName?: (id: string) => string;
  readonly className?: (code: string) => string;
}

/** For a reader who has no page to look names up in. */
export const IN_WORDS: Voice = { isTyped: false, names: pageNames };

export const NOT_ON_RECORD = 'not on record';

const KINDS: Readonly<Record<string, string>> = {
  'pga-update': 'Purchased gas adjustment',
  'edit-amortization': 'EDIT amortization',
  'cat-deferral': 'CAT deferral',
};

export function kindName(kind: string): string {
  return KINDS[kind] ?? titled(kind);
}

export function perInWords(per: string, bookUnit: Unit = 'therm'): string {
  const { one } = UNITS[isUnit(per) ? per : bookUnit];
  const special: Readonly<Record<string, string>> = {
    mddv: `per ${one} of MDDV`,
    'mddv-day': `per ${one} of MDDV a day`,
    mhdv: `per ${one} of MHDV`,
    dollar: 'of the amount',
    unknown: 'unit not on record',
    each: 'each',
  };
  return special[per] ?? `per ${isUnit(per) ? one : per}`;
}

export function wordOptions(options: Options | null | undefined, isTyped = false): string {
  const pairs = Object.entries(options ?? {});
  if (isTyped) return pairs.map((pair) => pair.join('=')).join(' ');
  return pairs.map(([option, value]) => `${titled(option)}: ${value.replaceAll('-', ' ')}`).join(', ');
}

/** Thousands are grouped in the text, so no digit passes through a float. */
export function wordFigure({ figure, as, signed }: FigureSpan, voice: Omit<Voice, 'names'>): string {
  if (voice.figures === 'bare') return figure ?? '';
  if (figure === null) return voice.isTyped ? '-' : '—';
  if (figure === UNKNOWN) return voice.figures === 'tariff' ? NOT_ON_RECORD : figure;
  const minus = voice.isTyped ? '-' : '−';
  const sign = figure.startsWith('-') ? minus : signed && /[1-9]/.test(figure) ? '+' : '';
  const [before, after] = voice.figures === 'column' ? [] : [currencySign(voice.currency), '%'];
  const digits = grouped(figure.replace(/^-/, ''));
  const amount = `${as === 'money' ? (before ?? '') : ''}${digits}${as === 'percent' ? (after ?? '') : ''}`;
  return voice.figures === 'tariff' && sign === minus && !signed ? `(${amount})` : sign + amount;
}

/** The start of a document's hash is enough for the `document` command. */
export function documentPage(source: Cited['source']): string {
  return source ? `${source.document.slice(0, 8)}${source.page === null ? '' : ` p. ${source.page}`}` : '';
}

function wordCitation({ filing, sheet, source }: Cited, isTyped: boolean): string {
  return [filing, `${sheet ? 'sheet ' : ''}${describeSheet(sheet)}`, isTyped && documentPage(source)]
    .filter(Boolean)
    .join(', ');
}

function wordValue(value: Value, voice: Voice): string {
  const { isTyped } = voice;
  if ('figure' in value) return wordFigure(value, voice);
  if ('options' in value) return wordOptions(value.options, isTyped);
  if ('cited' in value) return wordCitation(value.cited, isTyped);
  if ('badge' in value) return isTyped ? value.badge : capitalized(value.badge);
  if (!('name' in value)) return worded([value], voice.names);
  if (isTyped) return value.value;
  if (value.name === 'component') return (voice.componentName ?? titled)(value.value);
  if (value.name === 'class') return voice.className?.(value.value) ?? `Class ${value.value}`;
  return value.name === 'kind' ? kindName(value.value) : perInWords(value.value, voice.unit);
}

/** A text with no styles or links. Small print, which the page sets on a line of its own, follows after a space. */
export function plainText(content: Text, voice: Voice): string {
  if (typeof content === 'string') return content;
  let written = '';
  for (const span of spans(content)) {
    if (typeof span !== 'object') written += String(span);
    else if ('typed' in span) written += plainText(voice.isTyped ? span.typed : span.inWords, voice);
    else if ('content' in span) {
      const isApart = 'style' in span && span.style === 'small' && /\S$/.test(written);
      written += (isApart ? ' ' : '') + plainText(span.content, voice);
    } else if (!('slot' in span)) written += wordValue(span, voice);
  }
  return written;
}

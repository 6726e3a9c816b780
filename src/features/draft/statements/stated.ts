import type { Per } from '../../../../events/filings/kinds';
import { quoted } from '../../../../events/values/error';
import { decimalsOf, Exact, type Figure } from '../../../../events/values/figure';
import { isUnit } from '../../../../events/values/units';
import { type Place, type RowCell, Unreadable } from '../reading';
import { fromCents, isFixed, type PriceUnit } from '../units';
import { isFixedCharge, roleOf } from '../words';
import type { Scope } from './phrase';
import type { StatedPrice } from './statements';

/** A price with all that the sheet says of it. */
export interface Stated extends Scope {
  /** Empty where the sheet gives none. */
  readonly name: string;
  readonly per?: Per;
  readonly place: Place;
  readonly figure?: Figure;
  /** Of a total: the rows that add up to it. */
  readonly parts?: readonly (RowCell & { readonly name: string })[];
  /** Why it has no figure. */
  readonly failure?: string;
  readonly currency?: string;
  readonly demandIn?: PriceUnit['demandIn'];
  /** Its class is that of a heading above, and is not in its own words. */
  readonly isUnderClass?: boolean;
}

export interface PriceWords {
  readonly name: string;
  readonly label: string;
  readonly block?: Scope['block'];
  /** The unit in its label, and that in a heading above. */
  readonly own?: PriceUnit;
  readonly above?: PriceUnit;
  /** The unit that the charge has elsewhere. */
  readonly usual?: Per;
  readonly hasCents: boolean;
}

/** What a price is billed per: as it says itself, or its label, its name, a heading, its block or the book. */
export function perOf({ unit, figure = '0' }: StatedPrice, { name, label, block, own, above, usual }: PriceWords): Per {
  const stated = unit?.per ?? own?.per;
  if (own?.per && own.per !== stated && !(own.per === 'month' && !isFixed(stated))) {
    throw new Unreadable(`It is said to be both per ${own.per} and per ${stated ?? ''}.`);
  }
  const byName = block
    ? undefined
    : /\bdaily\b/i.test(label)
      ? 'day'
      : isFixedCharge(name) || /\bmonthly\b|^minimum/i.test(`${name} ${label}`)
        ? 'month'
        : undefined;
  const per =
    stated ?? (byName && (isFixed(above?.per) ? above?.per : byName)) ?? above?.per ?? block?.measure ?? usual;
  if (per === undefined || per === 'cf' || per === 'percent')
    throw new Unreadable('The sheet does not say what it is billed per.');
  const looksFixed = decimalsOf(figure) <= 2 && new Exact(figure).gte(3) && ['therm', 'ccf', 'kwh', 'm3'].includes(per);
  const looksVariable = isFixed(per) && per !== 'day' && decimalsOf(figure) > 3;
  if (!stated && (looksFixed || looksVariable))
    throw new Unreadable(`It does not say that it is per ${per}, and does not look so.`);
  return per;
}

/** A price in whole units of money, where its sign and its money are beyond doubt. */
export function figureOf(
  { printed, figure, sign }: StatedPrice,
  { name, label, own, above, hasCents }: PriceWords,
): Figure {
  if (figure === undefined) throw new Unreadable(`${quoted(printed)} is not a figure that can be read.`);
  const isNegative = figure.startsWith('-');
  if (!isNegative && /[1-9]/.test(figure) && /\b(?:credit|discount|refund|rebate)\b/i.test(name)) {
    throw new Unreadable('It is named as a credit but has no minus, so its sign is in doubt.');
  }
  if (
    isNegative
      ? name === '' || roleOf(name) === 'margin'
      : /:\s?[-−–]\s$/.test(label) || (/[-−–]\s$/.test(label) && /adjust|rider/i.test(name))
  ) {
    throw new Unreadable('Its brackets or its dash may or may not be a minus.');
  }
  if (sign) {
    if (own?.isCents && !sign.isCents) throw new Unreadable('It is said to be both in cents and in dollars.');
    return figure;
  }
  if (own?.isCents ?? (!own && above?.isCents && !isFixedCharge(name))) return fromCents(figure);
  if (hasCents) throw new Unreadable(`${quoted(printed)} may be in cents or in dollars.`);
  return figure;
}

/** Whether a first block has one price for all of it, as in `First 2 Ccf or less: $12.00`. */
export function isFlatBlock({ unit }: StatedPrice, { block, own }: PriceWords, words: string): boolean {
  const per = unit?.per ?? own?.per;
  return (
    block?.over === '0' &&
    typeof block.upTo === 'string' &&
    !isUnit(per) &&
    (per === 'month' || /\bminimum\b|\bor less\b|\binclud/i.test(words))
  );
}

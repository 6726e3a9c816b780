// A price as a reader labels it, and as the assembly settles it.
import type { Options, RateChange } from '../../../events/filings/change';
import type { ClassDefinition, ComponentDefinition } from '../../../events/filings/filing';
import type { Per } from '../../../events/filings/kinds';
import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import type { Unit } from '../../../events/values/units';
import type { BlockLabel } from './labels/blocks';
import type { PriceUnit } from './labels/units';

/** Where in the file something stands. In a PDF, the lines of all its pages are counted together. */
export interface Place {
  readonly line: number;
  readonly page?: number;
}

/** `line 4`, or `pages 7, 8`. */
export function describePlaces(places: readonly Place[]): string {
  const numbers = [...new Set(places.map(({ page, line }) => page ?? line))];
  return `${places[0]?.page ? 'page' : 'line'}${numbers.length > 1 ? 's' : ''} ${numbers.join(', ')}`;
}

/** The kind and sheet that a figure is drafted with, and the days for which it holds. */
export type Terms = Partial<Pick<RateChange, 'kind' | 'sheet' | 'basis' | 'until' | 'due' | 'reason'>>;

/** The part of a sheet under one heading. */
export interface Section {
  /** Empty for a text with no heading. */
  readonly schedule: string;
  readonly title: string;
  /** The codes of the classes that the heading lists. */
  readonly listed: readonly string[];
}

/** A figure, with all that its label, unit, row and column say of it. A class's instances are quicker to copy. */
export class LabelledPrice {
  place!: Place;
  /** A class's code, as printed. */
  code?: string;
  /** A kind of customer, such as `commercial`. */
  customers?: string;
  block?: BlockLabel;
  /** Empty for a season whose months are not known. */
  months?: readonly number[];
  /** Only a price on a sheet has one. */
  section?: Section;
  /** As printed, so it may be in cents. An empty cell has none. */
  figure?: Figure;
  /** Its cell says `n/a`, which never means that nothing is charged. */
  isNotAvailable?: boolean;
  /** The words of its row or sentence that say nothing of its scope or unit. */
  name!: string;
  /** The remaining words of its column's title, or of its row's component. */
  part?: string;
  /** It is a sum of the other parts of its charge. */
  isTotal?: boolean;
  /** Its name and part are a book's own ids. */
  hasIds?: boolean;
  within?: string;
  /** All that is said of its money and unit, the nearest to the figure first. */
  units!: readonly (PriceUnit | undefined)[];
  /** The unit of a heading, which the price's own may override. */
  unitAbove?: PriceUnit;
  /** The file speaks of cents, so a figure with no sign is in doubt. */
  mayBeCents?: boolean;
  when?: Options;
  day?: Day;
  isProposed?: boolean;
  terms!: Terms;
  /** Terms that the file states for this component. They replace the lifetime that it has had in the book. */
  ownTerms?: Terms;
  /** Its season goes by the closing read of a bill. */
  isByClosingRead?: boolean;
  /** The charge is only named here, and priced elsewhere. */
  isElsewhere?: boolean;
  classDefinition?: ClassDefinition;
  componentDefinition?: ComponentDefinition;
  /** Why it cannot be used. Its charge is then drafted as unknown. */
  doubt?: string;
  /** The input that would settle the doubt. */
  field?: string;
}

/** A price in the book's names, and in whole units of money. */
export class Price extends LabelledPrice {
  declare code: string;
  per?: Per | 'percent';
  demandIn?: Unit;
  currency?: string;
  charge = '';
  /** A total has none. */
  component?: string;
  /** It sets its own component, and leaves the charge's others as they are. */
  isPart?: boolean;
  /** The component whose lifetime it takes if the book doesn't have it. */
  lifetimeLike?: string;
}

/** Which of a charge's rates is meant. */
export type Scope = Pick<LabelledPrice, 'code' | 'customers' | 'block' | 'months'>;

/** The words that name a price: its row's, or else its column's. */
export const title = ({ name, part = '' }: LabelledPrice): string => name || part;

/** Gives the price this doubt, unless it has one already. */
export function addDoubt(price: Pick<LabelledPrice, 'doubt' | 'field'>, doubt: string, field?: string): void {
  if (price.doubt === undefined) Object.assign(price, { doubt, field });
}

// What the readers of sheets and tables hand to the assembler, and what the assembler makes of it.
import type { Options, RateChange, Sheet } from '../../../events/filings/change';
import type { ClassDefinition, ComponentDefinition, FilingHeader } from '../../../events/filings/filing';
import type { Per } from '../../../events/filings/kinds';
import type { Day } from '../../../events/values/calendar';
import type { ErrorCode } from '../../../events/values/error-code';
import type { Figure } from '../../../events/values/figure';
import type { Unit } from '../../../events/values/units';
import type { Words } from '../../../events/values/wording';
import { fileFault } from '../../platform/file-error';
import type { BlockLabel } from './labels/blocks';
import type { PriceUnit } from './labels/units';
import type { DraftOptions } from './options';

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

/** Which of a charge's rates is meant. */
export interface Scope {
  /** A class's code, as printed. */
  readonly code?: string;
  /** A kind of customer, such as `commercial`. */
  readonly customers?: string;
  readonly block?: BlockLabel;
  /** Empty for a season whose months are not known. */
  readonly months?: readonly number[];
}

/** A whole table, or the part of a sheet under one heading. */
export interface Section {
  /** Empty for a text with no heading. A table has none. */
  readonly schedule?: string;
  readonly title: string;
  /** The codes of the classes that the heading lists. */
  readonly listed: readonly string[];
}

/** A figure, with all that its label, unit, row and column say of it. */
export interface LabelledPrice extends Scope {
  readonly place: Place;
  readonly section: Section;
  /** As printed, so it may be in cents. An empty cell has none. */
  readonly figure?: Figure;
  /** Its cell says `n/a`, which never means that nothing is charged. */
  readonly isNotAvailable?: boolean;
  /** The words of its row or sentence that say nothing of its scope or unit. */
  readonly name: string;
  /** The remaining words of its column's title, or of its row's component. */
  readonly part?: string;
  /** Its part is the title of one of a table's columns, which may hold something else than prices. */
  readonly isColumnOfSeveral?: boolean;
  /** It is a sum of the other parts of its charge. */
  readonly isTotal?: boolean;
  /** Its name and part are a book's own ids. */
  readonly hasIds?: boolean;
  readonly within?: string;
  /** All that is said of its money and unit, the nearest to the figure first. */
  readonly units: readonly (PriceUnit | undefined)[];
  /** The unit of a heading, which the price's own may override. */
  readonly unitAbove?: PriceUnit;
  /** The file speaks of cents, so a figure with no sign is in doubt. */
  readonly mayBeCents?: boolean;
  readonly when?: Options;
  readonly day?: Day;
  readonly isProposed?: boolean;
  readonly terms: Terms;
  /** Terms that the file states for this component. They replace the lifetime that it has had in the book. */
  readonly ownTerms?: Terms;
  /** Its season goes by the closing read of a bill. */
  readonly isByClosingRead?: boolean;
  /** The charge is only named here, and priced elsewhere. */
  readonly isElsewhere?: boolean;
  readonly classDefinition?: ClassDefinition;
  readonly componentDefinition?: ComponentDefinition;
  /** Why it cannot be used. Its charge is then drafted as unknown. */
  readonly doubt?: string;
  /** The input that would settle the doubt. */
  readonly field?: string;
}

/** A price in the book's names, and in whole units of money. */
export interface Price extends LabelledPrice {
  readonly code: string;
  readonly per?: Per | 'percent';
  readonly demandIn?: Unit;
  readonly currency?: string;
  readonly charge: string;
  /** A total has none. */
  readonly component?: string;
  /** It sets its own component, and leaves the charge's others as they are. */
  readonly isPart?: boolean;
  /** The component whose lifetime it takes if the book doesn't have it. */
  readonly lifetimeLike?: string;
}

/** A spread that adds keys takes six times as long as this, which shows in a long history. */
export const copyWith = <T extends object, More extends object>(price: T, more: More): T & More =>
  Object.assign({}, price, more);

/** Gives the price this doubt, unless it has one already. */
export function doubted<T extends Pick<LabelledPrice, 'doubt'>>(
  price: T,
  doubt: string | false | undefined,
  field?: string,
): T {
  return doubt && price.doubt === undefined ? { ...price, doubt, field } : price;
}

export interface Problem extends Partial<Pick<Price, 'code' | 'charge' | 'place' | 'field'>> {
  readonly reason: string;
}

/** What the reviewer is told beside the filings. */
export interface Feedback {
  readonly problems: Problem[];
  readonly notes: string[];
}

export type Heading = Pick<FilingHeader, 'book' | 'filing' | 'title' | 'issued' | 'effective'>;

/** What the caller says in place of the file. */
export interface Given extends DraftOptions {
  readonly name: string;
  readonly ignore: readonly string[];
  /** The plain words of `ignore`. */
  readonly understood: readonly string[];
}

/** The refusal of the whole file. `field` is the input that would settle it. */
export function refuse({ name }: Given, code: ErrorCode, reason: Words, field?: string): Error {
  return fileFault(code, name, undefined, reason, field);
}

/** Leaves out the keys that have no value, so that they hide none when spread. */
export function definedOnly<T extends object>(values: T): T {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;
}

/** The adjustments of one rate schedule, with a column for each of its classes. */
export interface ItemTable {
  readonly schedule: string;
  readonly sheet: Sheet;
  /** The words of each column's titles. */
  readonly columns: readonly (readonly string[])[];
  /** An item has a row for each block, or one with no number for all. Text loses empty cells, so a row may be short. */
  readonly items: { id: string; name: string; rows: { block?: number; cells: { figure: Figure; place: Place }[] }[] }[];
}

/** A month's bill that the source prints. */
export interface Example extends Pick<LabelledPrice, 'place' | 'day'>, Pick<Section, 'schedule'> {
  readonly usage: Figure;
  readonly unit: Unit;
  readonly total: Figure;
  /** Its class or kind of customer, where it says. */
  readonly who?: string;
}

/** All that a reader found in a file. */
export interface ParsedFile extends Feedback {
  /** Sheets print all of a class's charges, a table may list only some, and a history is a filing for each day. */
  readonly kind: 'sheets' | 'table' | 'history';
  readonly prices: readonly LabelledPrice[];
  readonly heading: (day?: Day) => Partial<Heading>;
  /** It is a filing's own rate schedules, which must give the whole heading. */
  readonly isFiling?: boolean;
  readonly examples?: readonly Example[];
  readonly itemTables?: readonly ItemTable[];
  readonly currency?: string;
  readonly unit?: Unit;
}

/** Thrown where a charge is given up. The rest of the file is still drafted. */
export class Unreadable extends Error {
  constructor(
    reason: string,
    readonly place?: Place,
  ) {
    super(reason);
  }
}

/** A table is one section, with no heading. */
export const WHOLE_TABLE: Section = { title: '', listed: [] };

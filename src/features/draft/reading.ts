import type { Options, RateChange, RuleChange, Sheet } from '../../../events/filings/change';
import type { ClassDefinition, ComponentDefinition, FilingHeader } from '../../../events/filings/filing';
import type { Per } from '../../../events/filings/kinds';
import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import type { Unit } from '../../../events/values/units';
import type { DateOrder } from '../../../events/values/written-day';
import type { BlockLabel } from './blocks';

/** Where in the file something stands. */
export interface Place {
  readonly unit: 'line' | 'page';
  readonly number: number;
  /** Of a page: which line of the whole file's text it is. */
  readonly line?: number;
}

export function lineOf({ line, number }: Place): number {
  return line ?? number;
}

/** `line 4`, or `pages 7, 8`. */
export function describePlaces(places: readonly Place[]): string {
  const numbers = [...new Set(places.map(({ number }) => number))];
  return `${places[0]?.unit ?? ''}${numbers.length > 1 ? 's' : ''} ${numbers.join(', ')}`;
}

/** The kind and sheet that a figure is drafted with, and the days for which it holds. */
export type Provenance = Partial<Pick<RateChange, 'kind' | 'sheet' | 'basis' | 'until' | 'due' | 'reason'>>;

export interface RowCell {
  readonly component: string;
  readonly within?: string;
  readonly figure: Figure;
  /** Without them, the component is given the kind and lifetime that it has had in the book. */
  readonly terms?: Provenance;
  /** Where it is not on its row's line, or not on its row's sheet. */
  readonly place?: Place;
  readonly sheet?: Sheet;
  /** The component whose lifetime it takes if the book doesn't have it. */
  readonly like?: string;
}

/** Which of a class's rates is meant. */
export interface Subject {
  readonly code: string;
  readonly charge: string;
  readonly per: Per;
  readonly when?: Options;
  /** Where it is not the filing's. */
  readonly effective?: Day;
}

/** One block of a rate, as a table or a sheet gives it. */
export interface RateRow extends Subject {
  readonly months?: readonly number[];
  readonly block: BlockLabel;
  /** None where only a total is given. */
  readonly cells: readonly RowCell[];
  readonly total?: Figure;
  /** For the cells that have none of their own. */
  readonly terms: Provenance;
  readonly place: Place;
  /** Its cells set their own components, and leave the charge's others as they are. */
  readonly isPart?: boolean;
  readonly demandIn?: Unit;
}

/** A rule of one class, such as a percentage or a minimum. */
export interface RuleRow extends Pick<RuleChange, 'rule' | 'id' | 'with' | 'when' | 'months'> {
  readonly code: string;
  readonly terms: Provenance;
  readonly place: Place;
}

/** Something that could not be read, with as much as is known of what it is about. */
export interface Unread extends Partial<Subject> {
  readonly place?: Place;
  readonly reason: string;
}

export type Heading = Pick<FilingHeader, 'book' | 'filing' | 'title' | 'issued' | 'effective'>;

/** What the caller says in place of the file. */
export interface Given extends Partial<Heading> {
  readonly class?: string;
  readonly charge?: string;
  readonly component?: string;
  readonly per?: Per;
  readonly fractions?: boolean;
  readonly dateOrder?: DateOrder;
  /** Whether each date gets a filing of its own, even where one filing could hold them all. */
  readonly byDate?: boolean;
  /** The file is only being read to see which book it fits, so nothing is asked of the caller. */
  readonly isTrial?: boolean;
}

/** All that a file says of one filing, in the book's names. */
export interface Reading {
  readonly heading: Partial<Heading>;
  readonly rows: RateRow[];
  readonly rules: RuleRow[];
  /** Each leaves out its whole charge. */
  readonly unread: Unread[];
  /** The problems that leave the rows as they are. */
  readonly listed: Unread[];
  readonly notes: string[];
  readonly classes: Map<string, ClassDefinition>;
  readonly components: Map<string, ComponentDefinition>;
  /** A class's sheet prints all its charges, while a table may list only those that change. */
  readonly listsEveryCharge: boolean;
  readonly isProposed?: boolean;
  /** It is one date of a history, so its date is its own whatever the caller gives. */
  readonly isDated?: boolean;
  /** It is from a filing's own rate schedules, which must give the whole heading. */
  readonly isFiling?: boolean;
  readonly currency?: string;
  /** The book's unit, where the file states it. */
  readonly unit?: Unit;
}

export function emptyReading(known: Partial<Reading> = {}): Reading {
  const lists = { rows: [], rules: [], unread: [], listed: [], notes: [] };
  return { heading: {}, ...lists, classes: new Map(), components: new Map(), listsEveryCharge: false, ...known };
}

/** Thrown where a row or a rate is given up. The rest of the file is still read. */
export class Unreadable extends Error {
  constructor(
    reason: string,
    readonly place?: Place,
  ) {
    super(reason);
  }
}

/** A line of the file, for showing beside its draft. A table's cells are parted by tabs. */
export interface SourceLine {
  /** In a PDF, the lines of all its pages are counted together. */
  readonly line: number;
  readonly page: number | null;
  readonly text: string;
}

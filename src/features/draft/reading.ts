import type { Day } from '../../../events/values/calendar';
import type { Options, RateChange } from '../../../events/filings/change';
import type { Figure } from '../../../events/values/figure';
import type { ClassDefinition, ComponentDefinition, FilingHeader } from '../../../events/filings/filing';
import type { Per } from '../../../events/filings/kinds';
import type { BlockLabel } from './blocks';

/** Where in the file something stands. */
export interface Place {
  readonly unit: 'line' | 'page';
  readonly number: number;
}

/** `line 4`, or `pages 7, 8`. */
export function describePlaces(places: readonly Place[]): string {
  const numbers = [...new Set(places.map(({ number }) => number))];
  return `${places[0]?.unit ?? ''}${numbers.length > 1 ? 's' : ''} ${numbers.join(', ')}`;
}

/** On whose authority a figure stands, and for how long. */
export type Terms = Partial<Pick<RateChange, 'kind' | 'sheet' | 'basis' | 'until' | 'due' | 'reason'>>;

export interface RowCell {
  readonly component: string;
  readonly within?: string;
  readonly figure: Figure;
  /** Without them, the component is given the kind and lifetime that it has had in the book. */
  readonly terms?: Terms;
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
  readonly terms: Terms;
  readonly place: Place;
}

/** Something that could not be read, with as much as is known of what it is about. */
export interface Unread extends Partial<Subject> {
  readonly place?: Place;
  readonly reason: string;
}

export type Heading = Pick<FilingHeader, 'book' | 'filing' | 'title' | 'issued' | 'effective'>;

/** All that a file says, in the book's names. */
export interface Reading {
  readonly heading: Partial<Heading>;
  readonly rows: RateRow[];
  readonly unread: Unread[];
  readonly notes: string[];
  readonly classes: Map<string, ClassDefinition>;
  readonly components: Map<string, ComponentDefinition>;
  /** A class's sheet prints all its charges, while a table may list only those that change. */
  readonly listsEveryCharge: boolean;
  readonly isProposed?: boolean;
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

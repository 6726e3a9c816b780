import { Injectable } from '@nestjs/common';
import type { Day } from '../../../events/values/calendar';
import type { DateOrder } from '../../../events/values/written-day';
import { BooksService } from '../../platform/ledger/books.service';
import type { DecimalMark } from '../../platform/tables/cell-figure';
import type { Source } from '../../platform/tables/input';

/** The first five fill in what the file doesn't say, or override what it does. */
export interface DraftOptions {
  readonly book?: string;
  /** Of a file with several advices, also the one to draft. */
  readonly filing?: string;
  readonly title?: string;
  readonly issued?: Day;
  readonly effective?: Day;
  /** What messages call the file. Default: its path. */
  readonly name?: string;
  /** Of a workbook. Default: the first that has the columns. */
  readonly sheet?: string;
  readonly dateOrder?: DateOrder;
  readonly decimal?: DecimalMark;
}

/** Something that could not be read, or doesn't add up. Its charge is `unknown` in the draft. */
export interface DraftProblem {
  readonly class: string | null;
  readonly charge: string | null;
  /** Such as `line 12` or `page 3`. */
  readonly place: string | null;
  readonly reason: string;
}

export interface Draft {
  readonly book: string;
  readonly filing: string;
  readonly title: string;
  readonly issued: Day;
  readonly effective: Day;
  readonly classes: readonly string[];
  /** The filing file, in YAML. */
  readonly text: string;
  readonly problems: readonly DraftProblem[];
  /** What the reviewer should know, though nothing is wrong. */
  readonly notes: readonly string[];
}

@Injectable()
export class DraftService {
  constructor(private readonly books: BooksService) {}

  /** Makes a filing file from a rate table or from tariff sheets. It records nothing. */
  async draft(source: Source, options: DraftOptions = {}): Promise<Draft> {
    return (await import('./draft')).draft(source, options, this.books);
  }
}

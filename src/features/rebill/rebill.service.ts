import { Injectable } from '@nestjs/common';
import { BooksService } from '../../platform/ledger/books.service';
import type { Source } from '../../platform/tables/input';
import type { Destination } from '../../platform/tables/output';
import type { RebillOptions } from './options';
import type { RebillSummary } from './summary';

@Injectable()
export class RebillService {
  constructor(private readonly books: BooksService) {}

  /**
   * Bills each row of a usage file: a path, its bytes or a stream. The output is a path, which appears whole or not at
   * all, or a stream, which is left open. Nothing is written until the file's header and the options are accepted.
   */
  async rebill(input: Source, output: Destination, options: RebillOptions = {}): Promise<RebillSummary> {
    // Loaded here, so that the other commands start without the file readers.
    const { runRebill } = await import('./run');
    return runRebill(this.books, input, output, options);
  }
}

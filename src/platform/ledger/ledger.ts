import { Injectable } from '@nestjs/common';
import { EventLog } from '../event-log/event-log';
import { BooksService } from './books.service';
import { Clock } from './clock';
import { Projections } from './projections';
import { WriterService } from './writer.service';

/** All that an operation can use. */
@Injectable()
export class Ledger {
  constructor(
    readonly books: BooksService,
    readonly writer: WriterService,
    readonly log: EventLog,
    readonly projections: Projections,
    readonly clock: Clock,
  ) {}
}

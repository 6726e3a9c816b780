import { setMaxListeners } from 'node:events';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { EventLog } from '../event-log/event-log';
import { BooksService } from './books.service';
import { Clock } from './clock';
import { Projections } from './projections';
import { WriterService } from './writer.service';

/** All that an operation can use. */
@Injectable()
export class Ledger implements OnModuleDestroy {
  private readonly life = new AbortController();

  constructor(
    readonly books: BooksService,
    readonly writer: WriterService,
    readonly log: EventLog,
    readonly projections: Projections,
    readonly clock: Clock,
  ) {
    setMaxListeners(0, this.closing);
  }

  /** Tells what would never end by itself to stop, before the server waits for its requests and the store closes. */
  get closing(): AbortSignal {
    return this.life.signal;
  }

  onModuleDestroy(): void {
    this.life.abort();
  }
}

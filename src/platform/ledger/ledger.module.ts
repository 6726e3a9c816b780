import { existsSync } from 'node:fs';
import { type DynamicModule, Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { EventLog } from '../event-log/event-log';
import { openEventLog } from '../event-log/open-event-log';
import { BooksService } from './books.service';
import { Clock } from './clock';
import { Ledger } from './ledger';
import { type LedgerOptions, prepareLocation } from './location';
import { Projections } from './projections';
import { WriterService } from './writer.service';

/** Makes a default ledger that is missing. */
export type Seed = (path: string) => Promise<void>;

async function open(options: LedgerOptions, seed: Seed): Promise<EventLog> {
  const { address, isDefault } = prepareLocation(options);
  if (isDefault && !options.create && !existsSync(address)) await seed(address);
  const log = await openEventLog(address, { create: options.create });
  // The ledger may have been made just now.
  prepareLocation(options);
  return log;
}

/** The log and its projections. Global, since every other module depends on it. */
@Module({ imports: [DiscoveryModule] })
export class LedgerModule {
  static forRoot(options: LedgerOptions, seed: Seed): DynamicModule {
    return {
      module: LedgerModule,
      global: true,
      providers: [
        { provide: EventLog, useFactory: () => options.log ?? open(options, seed) },
        ...[Projections, Clock, BooksService, WriterService, Ledger],
      ],
      exports: [Ledger],
    };
  }
}

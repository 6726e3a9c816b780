import { existsSync } from 'node:fs';
import { type DynamicModule, type FactoryProvider, Module, type ModuleMetadata } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { EventLog } from '../event-log/event-log';
import { openEventLog } from '../event-log/open-event-log';
import { BooksService } from './books.service';
import { Clock } from './clock';
import { Ledger } from './ledger';
import { LEDGER_OPTIONS, type LedgerOptions, prepareLocation } from './location';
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

/** How the options are made, as NestJS's `forRootAsync` takes it. */
export type OptionsFactory<Options> = Pick<FactoryProvider<Options>, 'useFactory' | 'inject'> &
  Pick<ModuleMetadata, 'imports'>;

/** The log and its projections. Global, since every other module depends on it. */
@Module({ imports: [DiscoveryModule] })
export class LedgerModule {
  static forRoot({ imports, useFactory, inject }: OptionsFactory<LedgerOptions>, seed: Seed): DynamicModule {
    return {
      module: LedgerModule,
      global: true,
      imports,
      providers: [
        { provide: LEDGER_OPTIONS, useFactory, inject },
        {
          provide: EventLog,
          inject: [LEDGER_OPTIONS],
          useFactory: (options: LedgerOptions) => options.log ?? open(options, seed),
        },
        ...[Projections, Clock, BooksService, WriterService, Ledger],
      ],
      exports: [Ledger, LEDGER_OPTIONS],
    };
  }
}

import 'reflect-metadata';
import { type DynamicModule, type INestApplicationContext, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { AccountsModule } from './features/accounts/accounts.module';
import { DocumentsModule } from './features/documents/documents.module';
import { seedDefaultLedger } from './features/filings/default-ledger';
import { FilingsModule } from './features/filings/filings.module';
import { RatesModule } from './features/rates/rates.module';
import { Ratebook } from './interfaces/library/ratebook';
import { LedgerModule } from './platform/ledger/ledger.module';
import type { LedgerOptions } from './platform/ledger/location';

/** The features that register a projection. */
const FEATURES = [FilingsModule, RatesModule, AccountsModule, DocumentsModule];

/** The one wiring behind the command line, the HTTP API and the library. Import it, and inject `Ratebook`. */
@Module({})
export class RatebookModule {
  static forRoot(options: LedgerOptions = {}): DynamicModule {
    return {
      module: RatebookModule,
      imports: [LedgerModule.forRoot(options, seedDefaultLedger), ...FEATURES],
      providers: [Ratebook],
      exports: [Ratebook],
    };
  }
}

export function startContext(options: LedgerOptions): Promise<INestApplicationContext> {
  return NestFactory.createApplicationContext(RatebookModule.forRoot(options), { logger: false, abortOnError: false });
}

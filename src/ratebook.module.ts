import 'reflect-metadata';
import { type DynamicModule, type INestApplicationContext, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { AccountsModule } from './features/accounts/accounts.module';
import { DocumentsModule } from './features/documents/documents.module';
import { seedDefaultLedger } from './features/filings/default-ledger';
import { FilingsModule } from './features/filings/filings.module';
import { RatesModule } from './features/rates/rates.module';
import { checkOptions, type RatebookOptions } from './interfaces/library/options';
import { Ratebook } from './interfaces/library/ratebook';
import { Ledger } from './platform/ledger/ledger';
import { LedgerModule } from './platform/ledger/ledger.module';
import type { LedgerOptions } from './platform/ledger/location';

/** The features that provide a projection. */
const FEATURES = [FilingsModule, RatesModule, AccountsModule, DocumentsModule];

/** The one wiring behind the command line, the HTTP API and the library. */
export function wiring(options: LedgerOptions & RatebookOptions): DynamicModule {
  const useFactory = (ledger: Ledger): Ratebook => new Ratebook(ledger, options.allowPaths ?? false);
  return {
    module: RatebookModule,
    imports: [LedgerModule.forRoot(options, seedDefaultLedger), ...FEATURES],
    providers: [{ provide: Ratebook, inject: [Ledger], useFactory }],
    exports: [Ratebook],
  };
}

/** Import it, and inject `Ratebook`. */
@Module({})
export class RatebookModule {
  static forRoot(options?: RatebookOptions): DynamicModule {
    return wiring(checkOptions(options));
  }
}

export function startContext(options: LedgerOptions & RatebookOptions): Promise<INestApplicationContext> {
  const module = wiring({ allowPaths: true, ...options });
  return NestFactory.createApplicationContext(module, { logger: false, abortOnError: false });
}

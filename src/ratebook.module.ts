import 'reflect-metadata';
import { type DynamicModule, type INestApplicationContext, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { AuditModule } from './features/audit/audit.module';
import { BillingModule } from './features/bills/billing.module';
import { DraftModule } from './features/draft/draft.module';
import { seedDefaultLedger } from './features/filings/default-ledger';
import { IntakeModule } from './features/filings/intake.module';
import { LedgerModule } from './platform/ledger/ledger.module';
import type { LedgerOptions } from './platform/ledger/location';
import { MddvModule } from './features/mddv/mddv.module';
import { Ratebook } from './interfaces/library/ratebook';
import { RatesModule } from './features/rates/rates.module';
import { RebillModule } from './features/rebill/rebill.module';
import { RecordModule } from './features/log/record.module';
import { WorkbenchModule } from './features/rate-case/workbench.module';

const FEATURES = [
  IntakeModule,
  RecordModule,
  RatesModule,
  BillingModule,
  MddvModule,
  RebillModule,
  AuditModule,
  WorkbenchModule,
  DraftModule,
];

/** The one wiring behind the command line, the HTTP API and the library. Import it, and inject `Ratebook`. */
@Module({})
export class RatebookModule {
  static forRoot(options: LedgerOptions = {}): DynamicModule {
    return {
      module: RatebookModule,
      imports: [LedgerModule.forRoot(options, seedDefaultLedger), ...FEATURES],
      providers: [Ratebook],
      exports: [Ratebook, ...FEATURES],
    };
  }
}

export function startContext(options: LedgerOptions): Promise<INestApplicationContext> {
  return NestFactory.createApplicationContext(RatebookModule.forRoot(options), { logger: false, abortOnError: false });
}

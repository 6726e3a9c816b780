import 'reflect-metadata';
import { type DynamicModule, type INestApplicationContext, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { AuditModule } from './audit/audit.module';
import { BillingModule } from './billing/billing.module';
import { DraftModule } from './draft/draft.module';
import { seedDefaultLedger } from './intake/default-ledger';
import { IntakeModule } from './intake/intake.module';
import { LedgerModule } from './ledger/ledger.module';
import type { LedgerOptions } from './ledger/location';
import { MddvModule } from './mddv/mddv.module';
import { Ratebook } from './ratebook';
import { RatesModule } from './rates/rates.module';
import { RebillModule } from './rebill/rebill.module';
import { RecordModule } from './record/record.module';
import { WorkbenchModule } from './workbench/workbench.module';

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

import 'reflect-metadata';
import { type DynamicModule, type INestApplicationContext, Module } from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost, NestFactory } from '@nestjs/core';
import { AccountsModule } from './features/accounts/accounts.module';
import { DocumentsModule } from './features/documents/documents.module';
import { seedDefaultLedger } from './features/filings/default-ledger';
import { FilingsModule } from './features/filings/filings.module';
import { RatesModule } from './features/rates/rates.module';
import { RatebookExceptionFilter } from './interfaces/library/exception.filter';
import { checkRequest } from './interfaces/library/methods';
import { checkOptions, ModuleOptions, type RatebookOptions } from './interfaces/library/options';
import { Ratebook } from './interfaces/library/ratebook';
import { Ledger } from './platform/ledger/ledger';
import { LedgerModule, type OptionsFactory } from './platform/ledger/ledger.module';
import { LEDGER_OPTIONS, type LedgerOptions } from './platform/ledger/location';

/** The features that provide a projection. */
const FEATURES = [FilingsModule, RatesModule, AccountsModule, DocumentsModule];

type Options = LedgerOptions & RatebookOptions;

/** The one wiring behind the command line, the HTTP API and the library. */
export function wiring(options: OptionsFactory<Options>): DynamicModule {
  const useFactory = (ledger: Ledger, { allowPaths = false }: Options): Ratebook => new Ratebook(ledger, allowPaths);
  return {
    module: RatebookModule,
    imports: [LedgerModule.forRoot(options, seedDefaultLedger), ...FEATURES],
    providers: [{ provide: Ratebook, inject: [Ledger, LEDGER_OPTIONS], useFactory }],
    exports: [Ratebook],
  };
}

/** As an `APP_FILTER` it could come before the application's own filters. Added this early, it comes after them all. */
const REFUSALS = {
  provide: RatebookExceptionFilter,
  inject: [ApplicationConfig, HttpAdapterHost],
  useFactory(config: ApplicationConfig, adapters: HttpAdapterHost): RatebookExceptionFilter {
    const filter = new RatebookExceptionFilter(adapters);
    config.addGlobalFilter(filter);
    return filter;
  },
};

/** Import it once, and inject `Ratebook`. */
@Module({})
export class RatebookModule {
  static forRoot(given?: ModuleOptions): DynamicModule {
    const { isGlobal, ...options } = checkRequest(ModuleOptions, [given]);
    return this.forRootAsync({ isGlobal, useFactory: () => options });
  }

  static forRootAsync({
    isGlobal,
    imports,
    inject,
    useFactory,
  }: OptionsFactory<RatebookOptions> & Pick<ModuleOptions, 'isGlobal'>): DynamicModule {
    const checked = async (...injected: unknown[]): Promise<Options> => checkOptions(await useFactory(...injected));
    const module = wiring({ imports, inject, useFactory: checked });
    return { ...module, global: isGlobal, providers: [...(module.providers ?? []), REFUSALS] };
  }
}

export function startContext(options: Options): Promise<INestApplicationContext> {
  const module = wiring({ useFactory: () => ({ allowPaths: true, ...options }) });
  return NestFactory.createApplicationContext(module, { logger: false, abortOnError: false });
}

import { checkOptions, type RatebookOptions as LedgerOptions } from './interfaces/library/options';
import { Ratebook } from './interfaces/library/ratebook';
import { RatebookModule, startContext } from './ratebook.module';

export { RatebookError } from '../events/values/error';
export type { Rates } from './features/rates/rates-report';
export { RatebookExceptionFilter } from './interfaces/library/exception.filter';
export { RatebookProjection } from './platform/ledger/projections';
export { restoreLedger } from './features/log/restore';
export { Ratebook, RatebookModule };
export type { LedgerOptions };
export type { EventType } from '../events/log/event-table';
export type { RatebookEvent } from '../events/log/ratebook-event';
export type { ErrorCode } from '../events/values/error-code';
export type { EventProjection } from '../projections/event-projection';
export type { EventBatch } from './features/log/subscribe';
export type { AnswerOf, InputOf } from './features/operations';
export type { BillOrError } from './interfaces/library/bills';
export type { Bill } from './pricing/bill';
export type { BillRequest } from './features/bills/bill';
export type { RatesQuestion } from './features/rates/rates';

export type OpenRatebook = Ratebook & { close(): Promise<void> };

/** Opens a ledger outside any NestJS application. Close it when you are done. */
export async function openRatebook(options?: LedgerOptions): Promise<OpenRatebook> {
  const context = await startContext(checkOptions(options));
  return Object.assign(context.get(Ratebook), { close: () => context.close() });
}

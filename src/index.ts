import { checkOptions, type RatebookOptions as LedgerOptions } from './interfaces/library/options';
import { Ratebook } from './interfaces/library/ratebook';
import { RatebookModule, startContext } from './ratebook.module';

export { RatebookError } from '../events/values/error';
export { restoreLedger } from './features/log/restore';
export { Ratebook, RatebookModule };
export type { LedgerOptions };
export type { Bill } from './pricing/bill';
export type { BillRequest } from './features/bills/bill';
export type { Rates, RatesQuestion } from './features/rates/rates';

export type OpenRatebook = Ratebook & { close(): Promise<void> };

/** Opens a ledger outside any NestJS application. Close it when you are done. */
export async function openRatebook(options?: LedgerOptions): Promise<OpenRatebook> {
  const context = await startContext(checkOptions(options));
  return Object.assign(context.get(Ratebook), { close: () => context.close() });
}

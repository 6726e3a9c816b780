import { setImmediate } from 'node:timers/promises';
import type { Names } from '../../../events/values/wording';
import { measuresOf } from '../../../projections/catalog/measures';
import type { TableFormat } from '../../platform/tables/encoder';
import type { Write } from '../../platform/tables/output';
import { encoderFor } from '../../platform/tables/write-table';
import { BAD, type Periods, SKIPPED, understandingOf, type UsageFile } from '../usage';
import { CompiledBiller } from './compiled/compiled-biller';
import { MonthlyTotals } from './monthly-totals';
import type { RebillSettings } from './options';
import { Outcomes } from './outcome';
import { outputColumnsOf } from './output-columns';
import { ReferenceBiller, type Views } from './reference-biller';
import { RowResult } from './result';
import { RowRequests } from './row-request';
import { RowWriter } from './row-writer';
import type { RebillSummary } from './summary';
import { Tally } from './tally';

/** Rows between writes. It bounds the output in hand, and how long other work waits behind slow rows. */
const ROWS_AT_ONCE = 8192;

/** Bills every row of an open usage file, and writes it. */
export async function billRows(
  file: UsageFile,
  views: Views,
  options: RebillSettings,
  format: TableFormat,
  write: Write,
  names: Names,
): Promise<RebillSummary> {
  const outcomes = new Outcomes();
  const requests = new RowRequests(file, views.main, options);
  const compiled = new CompiledBiller(file, views, requests, outcomes, options, names);
  const { monthly = false, weatherAccount } = options;
  const totals = monthly || weatherAccount ? new MonthlyTotals(measuresOf(views.main).unit, weatherAccount) : undefined;
  const reference = new ReferenceBiller(file, views, requests, outcomes, names, totals);
  const columns = outputColumnsOf(file, views.before !== undefined);
  const encoder = await encoderFor(format, [...columns.kept, ...columns.added, ...columns.results]);
  const writer = new RowWriter(encoder, columns, file.cells);
  const result = new RowResult();
  const tally = new Tally();
  const { cells } = file;

  function billRows(periods: Periods, start: number, end: number): void {
    const { states, rows } = periods;
    for (let row = start; row < end; row++) {
      if (states[row] === SKIPPED) continue;
      const isCompiled = !totals && (states[row] as number) < BAD && compiled.bill(periods, row, result);
      if (!isCompiled) reference.bill(periods, row, result);
      writer.write(periods, row, result, !cells.takeRespelled() && isCompiled);
      tally.add(result, rows.lines[row] as number);
    }
  }

  for await (const periods of file.periods) {
    const { rows } = periods;
    for (let start = 0; start < rows.count; start += ROWS_AT_ONCE) {
      billRows(periods, start, Math.min(rows.count, start + ROWS_AT_ONCE));
      await write(encoder.take());
      options.onProgress?.({ rows: tally.rows, bytesRead: file.bytesRead() });
      await setImmediate();
    }
  }
  await write(encoder.finish());
  const summary = tally.summary(file, views, outcomes, understandingOf(file, names, requests.labels));
  return totals?.addTo(summary) ?? summary;
}

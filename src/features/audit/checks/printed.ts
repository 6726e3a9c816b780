import { printedMismatches as mismatchesOf } from '../../../../projections/timeline/printed';
import { said } from '../../../../events/values/wording';
import type { Check, Finding } from '../finding';

/** The check that each filing passed when it was recorded, made again with all that has been recorded since. */
export const printedMismatches: Check = (tariff) =>
  tariff.filings().flatMap(({ version: { opening, changes } }) =>
    mismatchesOf(tariff.seenAs({ includeProposed: false }), { ...opening, changes }).map(
      ({ path, reason, block }): Finding => {
        const printed = opening.printed[path[1]];

        return {
          code: 'printed-mismatch',
          severity: 'error',
          ...said(reason),
          filing: opening.filing,
          sheet: null,
          class: printed?.class,
          charge: printed?.charge,
          ...(block !== undefined && { block }),
        };
      },
    ),
  );

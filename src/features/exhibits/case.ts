import type { Filing } from '../../../events/filings/filing';
import { addDays, type Day } from '../../../events/values/calendar';
import { type Measures, measuresOf } from '../../../projections/catalog/measures';
import type { Standing } from '../../../projections/register/filing-register';
import type { Tariff } from '../../../projections/tariff';

/** A filing, and the tariff on each side of it. */
export interface Case extends Measures {
  /** With the filing counted, whatever its status, since it may quote the rates that it replaces. */
  readonly tariff: Tariff;
  readonly standing: Standing;
  readonly header: Omit<Filing, 'changes'>;
  readonly utility: string;
  /** The first day of the new rates, and the last of the old. */
  readonly day: Day;
  readonly eve: Day;
}

export function caseOf(tariff: Tariff, standing: Standing, { on, utility }: { on?: Day; utility?: string }): Case {
  const day = on ?? standing.effective;
  const header = standing.version.opening;
  return {
    ...measuresOf(tariff),
    tariff,
    standing,
    header,
    utility: utility ?? header.book,
    day,
    eve: addDays(day, -1),
  };
}

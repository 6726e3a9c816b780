import type { VNode } from 'preact';
import type { Filing } from '../../../../../events/filings/filing';
import type { Fault } from '../../../../../events/values/error';
import { faultText, type Labels } from '../../messages';
import { Shortened } from '../../parts/layout';
import { type Place, usePlace } from '../../place';
import { counted } from '../../words';
import { headline } from '../filings/change';
import { parsePath, pathWords } from './key-words';
import { asFilingFile, isWithin, gridRows } from './mending';

/** Where a fault is, in the grid's own words. */
function describePlace(place: Place, filing: Filing, field: string | undefined): string {
  const path = parsePath(field ?? '');
  const made = path[0] === 'changes' ? filing.changes[Number(path[1])] : undefined;
  const total = path[0] === 'printed' && gridRows(place, filing).find((row) => isWithin(field, row.path.slice(0, 2)));
  const [first, rest] = made ? [headline(place, made), 2] : total ? [total.label, 2] : ['', 0];
  return [first, ...pathWords(place, path.slice(rest))].filter(Boolean).join(', ');
}

interface FaultsProps {
  readonly faults: readonly Fault[];
  /** Those that are in the grid. A fault in any other file is given by its line. */
  readonly filings?: readonly Filing[];
  readonly labels?: Labels;
}

export function Faults({ faults, filings = [], labels }: FaultsProps): VNode {
  const place = usePlace();
  const names = filings.map((filing) => asFilingFile(filing).name);
  const where = ({ file, line, field }: Fault): string => {
    const filing = filings[names.indexOf(file ?? '')];
    if (!filing) return [file, line && `line ${line}`].filter(Boolean).join(', ');
    return [filings.length > 1 && filing.filing, describePlace(place, filing, field)].filter(Boolean).join(': ');
  };
  return (
    <div class="stack" role="alert">
      <p class="fault">
        <strong>{counted(faults.length, 'fault')} to mend before this can be recorded.</strong>
      </p>
      <Shortened rows={faults}>
        {(rows) => (
          <ul class="notes" aria-label="Faults">
            {rows.map((fault, at) => (
              <li key={at}>
                <strong>{where(fault) || 'The filing'}:</strong> {faultText(fault, place, labels)}
              </li>
            ))}
          </ul>
        )}
      </Shortened>
    </div>
  );
}

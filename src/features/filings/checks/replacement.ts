import { Filing } from '../../../../events/filings/filing';
import { didYouMean } from '../../../../events/values/suggest';
import { say, the, type Words } from '../../../../events/values/wording';
import { Tariff } from '../../../../projections/tariff';
import { byFiling } from '../../../platform/ledger/book-selector';
import type { FilingFault } from './fault';

function objection({ book, view }: Tariff, { filing, issued }: Filing, replaces: string): Words | undefined {
  const earlier = book.filings.standing(replaces, view);
  if (!earlier) return `${book.id} has no filing ${replaces}.${didYouMean(replaces, byFiling(replaces).namesIn(book))}`;
  if (earlier.status === 'approved' && !earlier.decisions.at(-1)?.decision.interim)
    return `Filing ${replaces} is approved, and only a proposal or interim rates can be replaced.`;
  const then = earlier.version.opening.issued;
  if (then > issued) return say`Filing ${replaces} was issued later than this one, on ${the.day(then)}.`;
  const seen = new Set<string>();
  for (let id: string | undefined = replaces; id !== undefined && !seen.has(id);) {
    if (id === filing) return 'A filing cannot replace itself, or one that replaces it.';
    seen.add(id);
    id = book.filings.standing(id, view)?.version.opening.replaces;
  }
  return undefined;
}

export function replacementFaults(tariff: Tariff, filing: Filing): FilingFault[] {
  const reason = filing.replaces === undefined ? undefined : objection(tariff, filing, filing.replaces);
  return reason === undefined ? [] : [{ filing: filing.filing, path: ['replaces'], reason }];
}

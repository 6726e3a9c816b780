import type { Acceptance } from '../../../../events/filings/mistakes';
import type { Commit } from '../../../../events/log/commit';
import { Attachments } from '../../../../projections/documents/attachments';
import { isPending } from '../../../../projections/register/filing-register';
import type { Check, Finding } from '../finding';

/** The probable mistakes that were accepted in each filing as it now stands. A pending proposal's are shown too. */
export const acceptedMistakes: Check = ({ book, view }) =>
  book.filings.standings(view).flatMap(({ version, decisions, status, counts }) => {
    if (!counts && !isPending(status)) return [];
    const { filing } = version.opening;
    const findings = new Map<string, Finding>();
    for (const { first } of [version, ...decisions, ...book.folds.of(Attachments).of(filing, view.position)]) {
      for (const { code, message } of acceptances(first)) {
        if (findings.has(message)) continue;
        const told = `${first.by ?? 'Its recorder'} accepted a probable mistake (${code}): ${message}`;
        findings.set(message, { code: 'accepted', severity: 'warning', message: told, filing, sheet: null });
      }
    }
    return [...findings.values()];
  });

function acceptances({ data }: Commit['first']): readonly Acceptance[] {
  return ('accepted' in data && data.accepted) || [];
}

import type { FilingCommit } from '../../../events/log/commit';
import type { Day } from '../../../events/values/calendar';
import { said } from '../../../events/values/wording';
import { Attachments } from '../../../projections/documents/attachments';
import { isPending } from '../../../projections/register/filing-register';
import type { Tariff } from '../../../projections/tariff';
import { Pace } from '../../platform/pace';
import type { Found } from './check';
import { accountFaults } from './checks/accounts';
import { overdue, retroactive } from './checks/dates';
import { daysWithNoRates } from './checks/no-rates';
import { notInSource } from './checks/not-in-source';
import { milestoneMismatches } from './checks/milestones';
import { revisionFaults } from './checks/revisions';
import { printedTotals, unexplained } from './checks/sums';
import { unknowns } from './checks/unknowns';
import { type Finding, FINDINGS } from './report';

/** The probable mistakes that were accepted in each filing as it now stands. A pending proposal's are shown too. */
function* accepted({ book, view }: Tariff): Iterable<Found> {
  for (const { version, decisions, status, counts } of book.filings.standings(view)) {
    if (!counts && !isPending(status)) continue;
    const [{ filing }, told] = [version.opening, new Set<string>()];
    for (const { first } of [version, ...decisions, ...book.folds.of(Attachments).of(filing, view.position)]) {
      const { data, by = 'Its recorder' } = first;
      for (const { code, message } of ('accepted' in data && data.accepted) || []) {
        if (!told.has(message))
          yield { code: 'accepted', message: `${by} accepted a probable mistake (${code}): ${message}`, filing };
        told.add(message);
      }
    }
  }
}

const BOOK_CHECKS = [unexplained, printedTotals, milestoneMismatches, revisionFaults, retroactive, unknowns, overdue];

function toFinding({ code, message, filing, sheet, ...rest }: Found): Finding {
  return { code, severity: FINDINGS[code][0], ...said(message), filing, sheet: sheet ? { ...sheet } : null, ...rest };
}

export function figuresNotInSource(tariff: Tariff, version: FilingCommit): Finding[] {
  return Array.from(notInSource(tariff, version), toFinding);
}

/**
 * All that doesn't add up or is missing in the whole book, and what is overdue or has run out by `on`. Only `classes`
 * are searched for days with no rates, which is slow.
 */
export async function auditFindings(tariff: Tariff, on: Day, classes = tariff.classCodes()): Promise<Finding[]> {
  const [findings, pace, order] = [[] as Finding[], new Pace(), Object.keys(FINDINGS)];
  for (const check of [
    ...tariff.filings().map(({ version }) => notInSource(tariff, version)),
    ...[...BOOK_CHECKS, accepted, accountFaults].map((each) => each(tariff, on)),
    ...daysWithNoRates(tariff, classes, on),
  ]) {
    for (const found of check) findings.push(toFinding(found));
    if (pace.isDue) await pace.rest();
  }
  return findings.sort((a, b) => order.indexOf(a.code) - order.indexOf(b.code));
}

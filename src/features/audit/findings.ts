import { setImmediate as letOthersRun } from 'node:timers/promises';
import type { Day } from '../../../events/values/calendar';
import type { Tariff } from '../../../projections/tariff';
import { accountFaults } from './checks/accounts';
import { daysWithNoRates } from './checks/no-rates';
import { notInSource } from './checks/not-in-source';
import { overdue } from './checks/overdue';
import { printedMismatches } from './checks/printed';
import { retroactive } from './checks/retroactive';
import { revisionFaults } from './checks/revisions';
import { unexplained } from './checks/unexplained';
import { unknowns } from './checks/unknowns';
import type { Check, Finding } from './finding';

export type { Finding } from './finding';

const CHECKS: readonly Check[] = [
  notInSource,
  unexplained,
  printedMismatches,
  revisionFaults,
  retroactive,
  unknowns,
  overdue,
  daysWithNoRates,
  accountFaults,
];

function inOrder(findings: Finding[]): Finding[] {
  const codes = [...new Set(findings.map(({ code }) => code))];
  const rank = ({ severity, code }: Finding): number => (severity === 'error' ? 0 : codes.length) + codes.indexOf(code);
  return findings.sort((a, b) => rank(a) - rank(b));
}

/** All that doesn't add up or is missing in the whole book, and what is overdue or has run out by `on`. */
export function auditFindings(tariff: Tariff, on: Day, classes = tariff.classCodes()): Finding[] {
  return inOrder(CHECKS.flatMap((check) => check(tariff, on, classes)));
}

/** The same for a whole book, which is long enough that a server must answer others between the checks. */
export async function auditBook(tariff: Tariff, on: Day): Promise<Finding[]> {
  const findings: Finding[][] = [];
  for (const check of CHECKS) {
    // That check prices every day of every class, so it goes a class at a time.
    const turns = check === daysWithNoRates ? tariff.classCodes().map((code) => [code]) : [tariff.classCodes()];
    for (const classes of turns) {
      findings.push(check(tariff, on, classes));
      await letOthersRun();
    }
  }
  return inOrder(findings.flat());
}

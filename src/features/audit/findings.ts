import type { Day } from '../../../events/values/calendar';
import type { Tariff } from '../../../projections/tariff';
import { Pace } from '../../platform/pace';
import { acceptedMistakes } from './checks/accepted';
import { accountFaults } from './checks/accounts';
import { daysWithNoRates } from './checks/no-rates';
import { notInSource } from './checks/not-in-source';
import { overdue } from './checks/overdue';
import { positionMismatches } from './checks/positions';
import { printedMismatches } from './checks/printed';
import { retroactive } from './checks/retroactive';
import { revisionFaults } from './checks/revisions';
import { unexplained } from './checks/unexplained';
import { unknowns } from './checks/unknowns';
import type { Check, Finding } from './finding';

export type { Finding } from './finding';

const checksFor = (classes: readonly string[]): Check[] => [
  notInSource,
  unexplained,
  printedMismatches,
  positionMismatches,
  acceptedMistakes,
  revisionFaults,
  retroactive,
  unknowns,
  overdue,
  ...classes.map(daysWithNoRates),
  accountFaults,
];

function inOrder(findings: Finding[]): Finding[] {
  const codes = [...new Set(findings.map(({ code }) => code))];
  const rank = ({ severity, code }: Finding): number => (severity === 'error' ? 0 : codes.length) + codes.indexOf(code);
  return findings.sort((a, b) => rank(a) - rank(b));
}

/**
 * All that doesn't add up or is missing in the whole book, and what is overdue or has run out by `on`. Only `classes`
 * are searched for days with no rates, which is slow.
 */
export async function auditFindings(tariff: Tariff, on: Day, classes = tariff.classCodes()): Promise<Finding[]> {
  const [findings, pace] = [[] as Finding[][], new Pace()];
  for (const check of checksFor(classes)) {
    findings.push(check(tariff, on));
    if (pace.isDue) await pace.rest();
  }
  return inOrder(findings.flat());
}

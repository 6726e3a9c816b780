import { isRuleChange } from '../../../events/filings/change-values';
import type { Day } from '../../../events/values/calendar';
import { canonicalJson } from '../../../events/values/canonical-json';
import { isFigure } from '../../../events/values/figure';
import {
  changesOfFilings,
  effectsByClass,
  type PreviewedChange,
  withAndWithout,
  type Write,
} from '../../../projections/timeline/effects';
import type { Receipt } from '../../platform/ledger/writer.service';
import { withProgress } from '../../platform/progress';
import { auditFindings, type FilingWarning, type Finding } from '../audit';

export interface PreviewedRule {
  readonly rule: string;
  readonly id: string;
  /** Null for the whole book. */
  readonly classes: readonly string[] | null;
  readonly from: Day;
  readonly until: Day | null;
}

export interface Preview {
  readonly changes: readonly PreviewedChange[];
  /** The rules that the filings set. */
  readonly rules: readonly PreviewedRule[];
  /** The findings that the audit would report after the write, and does not report now. */
  readonly findings: readonly Finding[];
}

/** With `dryRun`, it also has the `changes`, `rules` and `findings` that the write would bring. */
export interface Written extends Receipt, Partial<Preview> {
  readonly dryRun: boolean;
  readonly warnings: readonly FilingWarning[];
}

function rulesSet(write: Write): PreviewedRule[] {
  return changesOfFilings(withAndWithout(write)[1], write.filings).flatMap(({ change, start }) => {
    if (!isRuleChange(change)) return [];
    const { rule, id = rule, classes = null, until = null } = change;
    return { rule, id, classes, from: start, until };
  });
}

async function newFindings(write: Write, changes: readonly PreviewedChange[], today: Day): Promise<Finding[]> {
  const [without, withIt] = withAndWithout(write);
  // Only where a rate is missing on one side can a class gain or lose days with no rates.
  const open = changes.filter(({ before, after, otherwise }) =>
    [before, after, otherwise].some((rate) => !isFigure(rate)),
  );
  const moved = [...new Set(open.map((change) => change.class))];
  const standing = new Set((await auditFindings(without, today, moved)).map(canonicalJson));
  const findings = await auditFindings(withIt, today, moved);
  // The write's warnings already say what it accepts.
  return findings.filter((it) => it.code !== 'accepted' && !standing.has(canonicalJson(it)));
}

/** What recording, correcting or deciding would do. There is one write for each book. */
export async function preview(writes: readonly Write[], today: Day): Promise<Preview> {
  const changes = writes.map((write) =>
    effectsByClass(write).flatMap(withProgress('Comparing the rates', (work) => work())),
  );
  const findings = await Promise.all(writes.map((write, at) => newFindings(write, changes[at] ?? [], today)));
  return { changes: changes.flat(), rules: writes.flatMap(rulesSet), findings: findings.flat() };
}

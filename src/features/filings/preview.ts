import { isRuleChange } from '../../../events/filings/change-values';
import type { Day } from '../../../events/values/calendar';
import { canonicalJson } from '../../../events/values/canonical-json';
import { isFigure } from '../../../events/values/figure';
import { Tariff } from '../../../projections/tariff';
import {
  changesOfFilings,
  effectsOf,
  type PreviewedChange,
  viewsOf,
  type Write,
} from '../../../projections/timeline/effects';
import { auditFindings, type Finding } from '../audit';
import { type Edit, editsOf } from './edits';

export interface PreviewedRule {
  readonly rule: string;
  readonly id: string;
  /** Null for the whole book. */
  readonly classes: readonly string[] | null;
  readonly from: Day;
  readonly until: Day | null;
}

export interface PreviewedEdit extends Edit {
  readonly filing: string;
}

export interface Preview {
  /** What a correction changes in the filing itself. */
  readonly edits: readonly PreviewedEdit[];
  readonly changes: readonly PreviewedChange[];
  /** The rules that the filings set. */
  readonly rules: readonly PreviewedRule[];
  /** Those that the audit would report, and does not now. */
  readonly findings: readonly Finding[];
}

function rulesOf(tariff: Tariff, filings: readonly string[]): PreviewedRule[] {
  return changesOfFilings(tariff, filings).flatMap(({ change, start }) => {
    if (!isRuleChange(change)) return [];
    const { rule, id = rule, classes = null, until = null } = change;
    return { rule, id, classes, from: start, until };
  });
}

function editsOfWrite({ before, after, filings }: Write): PreviewedEdit[] {
  return filings.flatMap((filing) => {
    const [old, current] = [before, after].map(
      (book) => book.filings.standing(filing, { position: book.head.position })?.version,
    );
    return old && current && old !== current ? editsOf(old, current).map((edit) => ({ filing, ...edit })) : [];
  });
}

/** What recording, correcting or deciding these filings would do. */
export async function preview(write: Write, today: Day): Promise<Preview> {
  const [without, withIt] = viewsOf(write);
  const changes = effectsOf(write);
  // Only where a rate is missing on one side can a class gain or lose days with no rates.
  const open = changes.filter(({ before, after, otherwise }) =>
    [before, after, otherwise].some((rate) => !isFigure(rate)),
  );
  const moved = [...new Set(open.map((change) => change.class))];
  const standing = new Set((await auditFindings(without, today, moved)).map(canonicalJson));
  return {
    edits: editsOfWrite(write),
    changes,
    rules: rulesOf(withIt, write.filings),
    findings: (await auditFindings(withIt, today, moved)).filter((it) => !standing.has(canonicalJson(it))),
  };
}

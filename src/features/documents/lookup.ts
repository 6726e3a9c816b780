import type { Attachment } from '../../../events/documents/attachment';
import { isRuleChange, listSettings } from '../../../events/filings/change-values';
import type { FilingCommit } from '../../../events/log/commit';
import { givenFigures } from '../../../projections/documents/change-figures';
import { type Citation, findCitation, documentIndex } from '../../../projections/documents/citation';
import type { Tariff } from '../../../projections/tariff';
import type { Source } from '../../../projections/timeline/source';
import { type FilingWarning, type Finding, figuresNotInSource } from '../audit';

export interface CitedChange {
  /** Its place in the filing, counting from 1. */
  readonly change: number;
  /** Null for a rule. */
  readonly charge: string | null;
  /** What it sets: its components, or the rule's id. */
  readonly components: readonly string[];
  readonly sheet: Source['sheet'];
  readonly source: Citation | null;
}

/** One document of one filing, and which of the filing's figures its documents print. */
export interface SourceReport extends Pick<Attachment, 'filing' | 'document' | 'name' | 'type' | 'bytes'> {
  readonly pages: number;
  readonly pagesWithoutText: number;
  /** How many figures the filing's changes give, and how many of those this document prints. */
  readonly figures: number;
  readonly found: number;
  readonly citations: readonly CitedChange[];
  /** The audit's `not-in-source` findings for the filing. */
  readonly findings: readonly Finding[];
}

export function lookUpFigures(tariff: Tariff, version: FilingCommit, attachment: Attachment): SourceReport {
  const { filing, document, name, type, bytes, index, pagesWithoutText = 0 } = attachment;
  const figures = version.changes.flatMap(givenFigures);
  return {
    ...{ filing, document, name, type, bytes, pages: index.length, pagesWithoutText },
    figures: figures.length,
    found: figures.filter(({ words }) => documentIndex(attachment).pagesWith(words).size > 0).length,
    citations: version.changes.map((change, at) => ({
      change: at + 1,
      charge: isRuleChange(change) ? null : change.charge,
      components: [...new Set(listSettings(change).map((it) => it.name))],
      sheet: change.sheet ?? null,
      source: findCitation(tariff, version, change),
    })),
    findings: figuresNotInSource(tariff, version),
  };
}

/** What whoever attaches a document should hear of, beside its findings. */
export function documentWarnings(report: SourceReport): FilingWarning[] {
  const { name, document, pages, pagesWithoutText, citations } = report;
  const blank =
    pagesWithoutText === pages
      ? `${name} has no text, as when it is scanned, so no figure was looked up. Attach a copy that has been through OCR too.`
      : `${name} has no text on ${pagesWithoutText} of its ${pages} pages, so no figure was found there.`;
  const beyond = citations.filter(({ source }) => source?.document === document && (source.page ?? 0) > pages);
  return [
    ...(pagesWithoutText > 0 ? [{ code: 'no-text', message: blank }] : []),
    ...beyond.map(({ change, source }) => ({
      code: 'no-such-page',
      message: `Change ${change} of ${report.filing} cites page ${source?.page}, but ${name} ends on page ${pages}.`,
    })),
  ].map((warning) => ({ ...warning, filing: report.filing, classes: [] }));
}

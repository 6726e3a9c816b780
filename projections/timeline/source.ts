import type { Change, Revision } from '../../events/filings/change';
import type { Kind } from '../../events/filings/kinds';
import type { Day } from '../../events/values/calendar';
import { type Citation, findCitation } from '../documents/citation';
import type { Tariff } from '../tariff';
import type { DatedChange } from './series';

/** The filing and sheet that set a figure, and the days for which it holds. */
export interface Source {
  readonly kind: Kind;
  readonly from: Day;
  readonly until: Day | null;
  readonly due: Day | null;
  readonly filing: string;
  readonly sheet: { readonly number: string; readonly revision: Revision } | null;
  readonly basis: 'filed' | 'reported';
  readonly reason: string | null;
}

export interface CitedSource extends Source {
  /** The page that prints it. Null where its filing has no document attached. */
  readonly source: Citation | null;
}

const citedSheet = ({ sheet }: Change): Source['sheet'] =>
  sheet ? { number: sheet.number, revision: sheet.revision } : null;

export function citeSource(tariff: Tariff, dated: DatedChange): CitedSource {
  return Object.assign(changeSource(dated), { source: findCitation(tariff, dated.commit, dated.change) });
}

export function changeSource({ change, commit, start }: DatedChange): Source {
  return {
    kind: change.kind,
    from: start,
    until: change.until ?? null,
    due: change.due ?? null,
    filing: commit.opening.filing,
    sheet: citedSheet(change),
    basis: change.basis,
    reason: change.reason ?? null,
  };
}

/** What a bill's line cites. */
export type LineSource = Pick<CitedSource, 'filing' | 'sheet' | 'source'>;

export function lineSource(tariff: Tariff, { commit, change }: DatedChange): LineSource {
  return { filing: commit.opening.filing, sheet: citedSheet(change), source: findCitation(tariff, commit, change) };
}

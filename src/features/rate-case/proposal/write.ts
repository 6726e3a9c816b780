import { Document, isMap, isScalar, visit } from 'yaml';
import type { Revision } from '../../../../events/filings/change';
import type { FilingHeader } from '../../../../events/filings/filing';
import { FILING_FORMAT } from '../../../../events/filings/kinds';
import type { Day } from '../../../../events/values/calendar';
import { badField } from '../../../../events/values/error';
import { UNKNOWN } from '../../../../events/values/figure';
import { sheetRevisions } from '../../../../projections/catalog/sheets';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../../projections/tariff';
import type { FilingText } from '../../filings';
import { readUnrecorded, withUnrecorded } from '../what-if';
import type { Renewed } from './renewal';
import type { ProposedRule } from './rules';

export interface Proposal
  extends
    Pick<FilingHeader, 'filing' | 'title' | 'issued' | 'effective'>,
    Partial<Pick<FilingHeader, 'dockets' | 'replaces' | 'positions' | 'components'>> {
  readonly comment: string;
  /** Sheets that are revised whether or not a change cites them. */
  readonly sheets?: readonly { readonly number: string; readonly title?: string; readonly due: Day }[];
  /** Where a sheet's revision is not the next. */
  readonly revisions?: ReadonlyMap<string, number | undefined>;
  readonly rates: readonly Renewed[];
  readonly rules: readonly ProposedRule[];
}

const isOnRecord = ({ book, view: { position } }: Tariff, filing: string): boolean =>
  book.filings.standing(filing, { position }) !== undefined;

export function checkIsNew(tariff: Tariff, filing: string): void {
  if (!isOnRecord(tariff, filing)) return;
  throw badField('filing', `${tariff.book.id} already has a filing ${filing}. Give the proposal an id of its own.`);
}

/** The one after the last that is on record by the day. Unknown if a later filing has taken it. */
function nextRevision(tariff: Tariff, sheet: string, day: Day): Revision {
  const all = sheetRevisions(tariff.seenAs({ includeProposed: true }), sheet);
  const earlier = all.filter(({ effective }) => effective <= day).map(({ revision }) => revision);
  if (earlier.at(-1) === UNKNOWN) return UNKNOWN;
  const next = Math.max(-1, ...earlier.filter((each) => each !== UNKNOWN)) + 1;
  const isTaken = all.some(({ effective, revision }) => effective > day && revision !== UNKNOWN && revision <= next);
  return isTaken ? UNKNOWN : next;
}

function toYaml(filing: object, comment: string): string {
  const asText = (_: unknown, value: unknown): unknown => (typeof value === 'number' ? String(value) : value);
  const document = new Document(filing, asText, { schema: 'failsafe', aliasDuplicateObjects: false });
  document.commentBefore = ` ${comment}`;
  visit(document, {
    Seq(_, node) {
      node.flow = node.items.every(isScalar);
    },
    Map(_, node) {
      if (node.has('number') || (node.has('amount') && node.items.length <= 3)) node.flow = true;
    },
    Pair(_, { key, value }) {
      if (isScalar(key) && key.value === 'when' && isMap(value)) value.flow = true;
    },
    Scalar(_, node) {
      if (/^(~|null)$/.test(String(node.value))) node.type = 'QUOTE_DOUBLE';
    },
  });
  return document.toString({ flowCollectionPadding: false, lineWidth: 0 });
}

/** A proposed filing that `record` takes as it is, and the tariff as it would be with that filing. */
export function tryProposal(tariff: Tariff, proposal: Proposal): { text: FilingText; proposed: Tariff } {
  const { filing, title, issued, effective, dockets, replaces, positions, components, revisions } = proposal;
  const revisedSheet = (number = UNKNOWN): object => ({
    number,
    revision: number === UNKNOWN ? UNKNOWN : (revisions?.get(number) ?? nextRevision(tariff, number, effective)),
  });
  const moved = ({ isMove, was: { isLive, filing: from = filing } }: Renewed): string | undefined =>
    isMove && isLive && from !== filing && isOnRecord(tariff, from) ? from : undefined;
  const changeHeading = (rate: Renewed): object => {
    const { kind, sheet, charge, component, when, months, within, until, due, reason } = rate;
    const what = { kind, sheet: revisedSheet(sheet), charge: charge.charge, component, moves: moved(rate) };
    return { ...what, docket: rate.docket, effective: rate.effective, when, months, within, until, due, reason };
  };
  // What has expired, and has no successor due, needs no change to end it.
  const written = proposal.rates.filter(
    ({ action, was: { until = effective, due } }) => action !== 'ended' || until >= effective || due !== undefined,
  );
  const rates = [...groupBy(written, (each) => JSON.stringify(changeHeading(each))).values()].map((same) => {
    const [first] = same as [Renewed];
    const values = same.every(({ value }) => typeof value === 'string' && value === first.value)
      ? { classes: same.map(({ code }) => code), rate: first.value }
      : { rates: Object.fromEntries(same.map(({ code, value }) => [code, value])) };
    return { ...changeHeading(first), ...values };
  });
  const content = {
    ...{ format: FILING_FORMAT, book: tariff.book.id, filing, title, issued, effective, status: 'proposed', dockets },
    replaces,
    positions,
    sheets: proposal.sheets?.map((sheet) => ({ ...revisedSheet(sheet.number), ...sheet })),
    components,
    changes: [...rates, ...proposal.rules.map((rule) => ({ ...rule, sheet: revisedSheet(rule.sheet) }))],
  };
  const text = { name: `${filing}.yaml`, text: toYaml(content, proposal.comment) };
  return { text, proposed: withUnrecorded(tariff, readUnrecorded(text)) };
}

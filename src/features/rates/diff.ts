import type { Day } from '../../../events/values/calendar';
import type { Options } from '../../../events/filings/change';
import { quoted, RatebookError } from '../../../events/values/error';
import { didYouMean } from '../../../events/values/suggest';
import { findClass } from '../../../projections/catalog/classes';
import type { Assurance } from '../../../projections/timeline/evidence';
import { isPending } from '../../../projections/register/filing-register';
import { diff } from '../../../projections/timeline/history';
import type { RateChangeEntry } from '../../../projections/timeline/rate-changes';
import type { Tariff } from '../../../projections/tariff';
import {
  type Amount,
  badField,
  checkOrder,
  dayField,
  listField,
  optional,
  optionsField,
  quantityField,
  textField,
} from '../../platform/operations/fields';
import { type Answer, answerOf, type Question } from '../../platform/operations/question';
import { type BillChange, explainBill } from '../../pricing/comparison/bill-change';
import { type ChangePart, partsOf } from '../../pricing/comparison/parts';
import { type Sample, together } from '../../pricing/comparison/sample-bill';

export interface DiffQuestion extends Question {
  readonly class: string;
  /** Both are needed, unless proposals are compared: then each is by default the day they would take effect. */
  readonly from?: Day;
  readonly to?: Day;
  readonly options?: Options;
  /** Compare the approved tariff on `from` with the tariff and this proposal on `to`. */
  readonly proposal?: string;
  /** The same, with every pending proposal. */
  readonly allProposals?: boolean;
  /** Also explain a month's bill of this usage. */
  readonly therms?: Amount;
  readonly mddv?: Amount;
  readonly mhdv?: Amount;
  readonly without?: readonly string[];
}

export interface ExplainedChange extends RateChangeEntry {
  readonly parts: readonly ChangePart[];
}

export interface Diff extends Answer, Assurance {
  readonly class: string;
  readonly from: Day;
  readonly to: Day;
  /** The proposals that only the later side counts. */
  readonly proposals: readonly string[];
  readonly changes: readonly ExplainedChange[];
  /** Null unless `therms` is given. */
  readonly bill: BillChange | null;
}

interface Views {
  readonly earlier: Tariff;
  readonly later: Tariff;
  readonly proposals: readonly string[];
  /** When the last of the proposals would take effect. */
  readonly effective?: Day;
}

function viewsOf(tariff: Tariff, { proposal, allProposals }: DiffQuestion): Views {
  if (proposal === undefined && allProposals !== true) return { earlier: tariff, later: tariff, proposals: [] };
  if (proposal !== undefined && allProposals) throw badField('proposal', 'Name one proposal or ask for all, not both.');
  const earlier = tariff.seenAs({ includeProposed: false });
  const open = tariff.book.filings.standings(tariff.view).filter(({ status }) => status !== 'approved');
  const named = optional(textField, 'proposal', proposal);
  const chosen = open.filter((it) =>
    named === undefined ? isPending(it.status) : it.version.opening.filing === named,
  );
  if (chosen.length === 0) {
    const ids = open.map(({ version }) => version.opening.filing);
    const message =
      named === undefined
        ? `${tariff.book.id} has no pending proposal.`
        : tariff.book.filings.standing(named, tariff.view)
          ? `Filing ${named} is approved. Compare two days instead, or add --known-on with a day before its approval.`
          : `${tariff.book.id} has no proposal ${quoted(named)}.${didYouMean(named, ids)}`;
    throw new RatebookError('no-proposal', message, { field: 'proposal' });
  }
  return {
    earlier,
    later: earlier.seenAs(named === undefined ? { includeProposed: true } : { alsoFiling: named }),
    proposals: chosen.map(({ version }) => version.opening.filing),
    effective: chosen
      .map(({ effective }) => effective)
      .sort()
      .at(-1),
  };
}

function sampleOf(question: DiffQuestion): Pick<Sample, 'usage' | 'without'> | undefined {
  const [therms, mddv, mhdv] = (['therms', 'mddv', 'mhdv'] as const).map((it) =>
    optional(quantityField, it, question[it]),
  );
  const without = listField('without', question.without);
  if (therms !== undefined) return { usage: { therms, mddv, mhdv }, without };
  if ((mddv ?? mhdv ?? without[0]) === undefined) return undefined;
  throw badField('therms', 'mddv, mhdv and without describe a sample bill, which needs therms too.');
}

export function explainDiff(tariff: Tariff, question: DiffQuestion): Diff {
  const { earlier, later, proposals, effective } = viewsOf(tariff, question);
  const given = optional(dayField, 'from', question.from);
  const to = dayField(
    'to',
    question.to ?? (effective !== undefined && given !== undefined && given > effective ? given : effective),
  );
  const from = dayField('from', given ?? (effective && to));
  checkOrder(from, to);
  const code = findClass(later, question.class);
  const asked = { code, options: optionsField(question.options), strict: question.strict };
  const sample = sampleOf(question);
  const { changes, ...assurance } = diff(later, { ...asked, from, to }, earlier);
  return {
    ...answerOf(tariff),
    class: code,
    from,
    to,
    proposals,
    ...assurance,
    changes: changes.map((entry) => ({ ...entry, parts: partsOf(later, entry.causes) })),
    bill: null,
    ...(sample &&
      withBill(
        assurance,
        explainBill({ tariff: earlier, day: from }, { tariff: later, day: to }, { ...asked, ...sample }, changes),
      )),
  };
}

/** The rates' warnings speak for both days at once, so the bills add only those of other codes. */
function withBill(
  rates: Assurance,
  { bill, ...bills }: Assurance & { bill: BillChange },
): Assurance & { bill: BillChange } {
  const warnings = bills.warnings.filter(({ code }) => !rates.warnings.some((each) => each.code === code));
  return { ...together([rates, { ...bills, warnings }]), bill };
}

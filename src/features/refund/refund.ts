import type { Options } from '../../../events/filings/change';
import type { Day } from '../../../events/values/calendar';
import { badField } from '../../../events/values/error';
import { type Amount, labelled, named, percentage, several } from '../../../events/values/forms/inputs';
import { isoDay } from '../../../events/values/forms/scalars';
import { merged, Optional, Required, shape } from '../../../events/values/forms/shape';
import { checkOrder, OptionsField, WithoutField } from '../../../events/values/forms/shared-fields';
import { mention, say } from '../../../events/values/wording';
import { answerHeading } from '../../../projections/answer';
import { classOn, findClass, findClasses } from '../../../projections/catalog/classes';
import type { Tariff } from '../../../projections/tariff';
import { type Assurance, Evidence } from '../../../projections/timeline/evidence';
import { checkOptionsUsed } from '../../../projections/timeline/rate-table';
import { file, type FileInput } from '../../platform/given-file';
import type { Ledger } from '../../platform/ledger/ledger';
import { type Checked, operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { together } from '../../pricing/comparison/sample-bill';
import { checkWithout } from '../../pricing/engine';
import { TableSettings } from '../../tables/settings';
import { classVolumes, DETERMINANTS, openVolumes } from '../rate-case';
import { ClassMapSetting, ColumnsSetting } from '../usage';
import { overpaidOnBills } from './bills';
import { addInterest, addUp, addUpBy, type Overpaid } from './interest';
import { overpaidOnPostings, roundMonths } from './posted';
import { proposeRefund, RefundProposal } from './proposal';
import { type Refund, refundReport } from './report';

export class RefundQuestion extends merged(Question, TableSettings, ColumnsSetting, ClassMapSetting) {
  @Required(isoDay, 'The first day that was billed.') readonly from!: Day;
  @Required(isoDay, 'The last day, through which interest runs.') readonly to!: Day;
  @Required(labelled('Interest (%)', percentage), "Percent a year, on each month's opening balance; 0 for none.")
  readonly interest!: Amount;
  @Optional(several(named('class'), { commas: true }), 'Only these classes.') readonly classes?: readonly string[];
  @Optional(file('bills'), 'A table of bills, as rebill reads it, in place of the posted volumes.')
  readonly bills?: FileInput;
  @Optional(DETERMINANTS[0], "A year's customers and usage, where a fixed charge has changed or a rate is proposed.")
  readonly determinants?: FileInput;
  @OptionsField readonly options?: Options;
  @WithoutField readonly without?: readonly string[];
  @Optional(shape(RefundProposal), 'Also write the refund as a proposed filing.') readonly proposal?: RefundProposal;
}

type Asked = Checked<RefundQuestion>;

function refundOwed(tariff: Tariff, question: Asked, overpaid: readonly Overpaid[], assurance: Assurance): Refund {
  const { from, to, interest, bills } = question;
  const rows = addInterest(overpaid, { from, to }, interest);
  return {
    ...answerHeading(tariff),
    ...assurance,
    from,
    to,
    interestRate: interest,
    source: bills ? 'bills' : 'posted',
    ...addUp(rows),
    months: addUpBy(rows, ({ month, class: code }) => ({ month, class: code })),
    classes: addUpBy(rows, (row) => ({ class: row.class })),
    accounts: bills ? addUpBy(rows, ({ account }) => ({ account })) : null,
    rates: null,
    proposal: null,
  };
}

async function run(question: Asked, { books, clock }: Ledger): Promise<Refund> {
  const { from, to, bills, determinants, proposal, classes = [], interest, ...settings } = question;
  const { options = {}, without = [], strict } = question;
  checkOrder(from, to);
  if (bills) {
    const stray = (['determinants', 'proposal'] as const).find((field) => question[field]);
    if (stray)
      throw badField(stray, say`${mention(stray)} goes with the posted volumes, and not with ${mention('bills')}.`);
    const isWanted = (tariff: Tariff, code: string, closing: Day): boolean =>
      from <= closing &&
      closing <= to &&
      (classes.length === 0 || classes.some((it) => findClass(tariff, it) === code));
    const { tariff, overpaid, ...assurance } = await overpaidOnBills(books, bills, settings, isWanted);
    return refundOwed(tariff, question, overpaid, assurance);
  }
  const [tariff, table] = determinants
    ? await openVolumes({ ...question, determinants }, books)
    : [await books.tariff(question, classes[0])];
  const codes = classes.length > 0 ? findClasses(tariff, classes) : tariff.classCodes();
  checkWithout(tariff, without);
  const rateClasses = codes.map((code) => classOn(tariff, code, to));
  checkOptionsUsed(rateClasses, options);
  const volumes = table ? classVolumes(tariff, table, { options }, to) : [];
  const basis = { tariff, evidence: new Evidence(tariff), from, to, options, without, volumes };
  const overpaid = codes.flatMap((code) => overpaidOnPostings(basis, code));
  const refund = refundOwed(tariff, question, roundMonths(overpaid), basis.evidence.concludePriced(strict));
  if (!proposal) return refund;
  const allocation = proposeRefund(basis, overpaid, refund, proposal, clock.today());
  return { ...refund, ...together([refund, allocation]), rates: allocation.rates, proposal: allocation.proposal };
}

export default operation({
  summary: 'What was billed less what a later order says was due, with interest, and its refund as a proposed filing',
  input: RefundQuestion,
  routes: ['GET refund', 'POST refund'],
  examples: [
    'refund --from 2021-05-01 --to 2021-10-31 --interest 6',
    'refund --from 2021-05-01 --to 2021-11-30 --interest 6 --propose 21-30.yaml --sheet 199-1 --effective 2021-12-01',
  ],
  report: refundReport,
  proposes: true,
  download: 'also',
  run,
});

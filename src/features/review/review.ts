import type { Day } from '../../../events/values/calendar';
import { badField, quoted } from '../../../events/values/error';
import { type Amount, labelled, local, named, percentage, shownAs } from '../../../events/values/forms/inputs';
import { isoDay, oneOf } from '../../../events/values/forms/scalars';
import { Optional, Required } from '../../../events/values/forms/shape';
import { mention, type Names, say, worded } from '../../../events/values/wording';
import { answerOf } from '../../../projections/answer';
import type { Ledger } from '../../platform/ledger/ledger';
import { type Checked, operation } from '../../platform/operations/operation';
import { Pace } from '../../platform/pace';
import { TABLE_FORMATS, type TableFormat } from '../../tables/encoder';
import { fileFault } from '../../platform/file-error';
import { destination, file, type FileInput } from '../../platform/given-file';
import { type Destination, ForceField, isSameFile } from '../../platform/output';
import { formatOf } from '../../tables/write-table';
import { withTemperatures } from '../bills';
import { billColumns, BillFileOptions, checkOptions, RowRequests, viewFor } from '../rebill';
import { isGasCharge, openUsage, understandingOf, type UsageFile } from '../usage';
import type { Review } from './answer';
import { REVIEW_COLUMNS } from './bill-reader';
import { reviewDownload } from './download-report';
import { Portfolio } from './portfolio';
import { Pricer } from './pricer';
import { readAccounts } from './read-accounts';
import { reviewReport } from './report';
import { reviewAccount } from './review-account';
import { TariffFacts } from './tariff-facts';
import { TermSets } from './term-sets';

export class ReviewOptions extends BillFileOptions {
  @Optional(named('account'), 'Review this account alone.') readonly account?: string;
  @Optional(
    labelled('Tax percent', percentage),
    'The taxes in every total that the book lacks. By default, each account shows its own.',
  )
  readonly taxPercent?: Amount;
  @Optional(isoDay, 'The date of the claims, and the day from which deadlines count. By default, today.')
  readonly on?: Day;
  @Optional(labelled('Claims are from', named('name')), 'Whom the claims are from.') readonly claimant?: string;
  @Optional(labelled('Claims are to', named('name')), 'Whom the claims are to.') readonly utility?: string;
}

export class ReviewRequest extends ReviewOptions {
  @Required(file(), 'The bills: CSV, xlsx or Green Button, told by its content.') readonly file!: FileInput;
  @Optional(destination, 'Also write a workbook of the review, or its findings as CSV.') readonly out?: Destination;
  @Optional(oneOf('a format', TABLE_FORMATS), 'Of the output. By default as its name ends, or xlsx.')
  readonly format?: TableFormat;
  @Optional(shownAs('folder', destination), 'Write a claim for each account that is owed money, to a folder or a .zip.')
  readonly claims?: Destination;
  @ForceField readonly force?: boolean;
  @Optional(
    local('a function', (value) => typeof value === 'function'),
    'Is called now and then, and may throw to end the review.',
  )
  readonly onProgress?: () => void;
}

function comparedIn({ columns, places }: UsageFile): Review['compared'] {
  const title = columns.find(({ field }) => field === 'billed')?.title;
  return title === undefined || !places.has('billed') ? null : isGasCharge(title) ? 'gas-charges' : 'total';
}

function notesOn(
  usage: UsageFile,
  { taxPercent }: Checked<ReviewOptions>,
  compared: Review['compared'],
  names: Names,
): string[] {
  const notes = [
    !usage.places.has('account') &&
      say`The file names no accounts, so its bills were taken as one account's. If a column does, give ${mention('columns', 'account=TITLE')}.`,
    compared === null &&
      say`The file has no amounts, so no bill was checked. If a column has them, give ${mention('columns', 'billed=TITLE')}.`,
    compared === 'gas-charges' &&
      taxPercent !== undefined &&
      say`The gas charges hold no tax, so ${mention('taxPercent')} was not used.`,
  ];
  return notes.filter((note) => note !== false).map((note) => worded(note, names));
}

async function run(request: Checked<ReviewRequest>, { books, clock }: Ledger, names: Names): Promise<Review> {
  const { file: given, out, format, claims, force, onProgress, ...settings } = request;
  const options = await withTemperatures({ name: given.name, ...settings });
  const { account, taxPercent, claimant, utility, on: today = clock.today() } = options;
  checkOptions(options);
  for (const [field, to] of Object.entries({ out, claims })) {
    if (typeof given.source === 'string' && typeof to === 'string' && isSameFile(given.source, to))
      throw badField(field, `The output would replace the input, ${given.source}. Name another file.`);
  }
  if (format && !out) throw badField('out', say`${mention('format')} needs ${mention('out')} too.`);
  const shared = await billColumns(books, options);
  const figures = [...shared.figures, 'with_tax', 'late_fee', 'past_due'];
  const columns = { ...shared, columns: { ...shared.columns, ...REVIEW_COLUMNS }, figures };
  const usage = await openUsage(given.source, options, columns);
  try {
    const tariff = await viewFor(books, usage, options);
    const requests = new RowRequests(usage, tariff, options);
    const pricer = new Pricer(tariff, requests.defaults, names);
    const tools = { pricer, termSets: new TermSets(), facts: new TariffFacts(tariff, today) };
    const pace = new Pace(onProgress);
    const accounts = await readAccounts(usage, { requests, tariff, termSets: tools.termSets, names, pace }, account);
    if (accounts.length === 0 && account === undefined)
      throw fileFault(
        'empty-file',
        usage.name,
        undefined,
        ['the file has no gas bills.', ...usage.leftOut.notes].join(' '),
      );
    if (accounts.length === 0) throw badField('account', `${usage.name} has no account ${quoted(account)}.`);
    const compared = comparedIn(usage);
    const basis = { isGasOnly: compared === 'gas-charges', taxPercent, names };
    const portfolio = new Portfolio();
    for (const each of accounts) {
      portfolio.add(await reviewAccount(each, tools, basis, pace));
      each.bills.length = 0;
      if (pace.isDue) await pace.rest();
    }
    const understanding = understandingOf(usage, names, requests.labels);
    const notes = [...understanding.notes, ...notesOn(usage, options, compared, names)];
    const review = { ...answerOf(tariff), compared, ...portfolio.result(), ...understanding, notes };

    // The claims go first, since they may be refused.
    if (claims !== undefined) {
      const { position, knownOn } = tariff.view;
      const letterhead = {
        ...answerOf(tariff),
        head: tariff.book.headAt(position).hash,
        knownOn,
        today,
        claimant,
        utility,
      };
      await (await import('./claims')).writeClaims(portfolio.claims, claims, letterhead, { pricer, pace, force });
    }
    if (out !== undefined) {
      const chosen = format ?? (typeof out === 'string' ? formatOf(out) : undefined) ?? 'xlsx';
      await (await import('../../reports/download')).writeDownload(out, chosen, reviewDownload(review), names);
    }
    return review;
  } finally {
    await usage.close();
  }
}

export default operation({
  summary: 'Billing errors, claims and the cheapest schedule, account by account',
  input: ReviewRequest,
  args: ['file'],
  examples: [
    'review payables.xlsx --out review.xlsx --claims claims',
    'review payables.csv --class-map "Large firm=32CSF" --column "billed=Gas Amount"',
  ],
  report: (review) => reviewReport(review),
  routes: ['POST review'],
  body: 'file',
  run,
});

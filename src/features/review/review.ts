import { resolve } from 'node:path';
import type { Day } from '../../../events/values/calendar';
import { badField } from '../../../events/values/error';
import { type Amount, labelled, local, named, pairs, percentage, shownAs } from '../../../events/values/forms/inputs';
import { isoDay, oneOf } from '../../../events/values/forms/scalars';
import { Optional, Required } from '../../../events/values/forms/shape';
import { mention, type Names, say, type Words } from '../../../events/values/wording';
import { answerHeading } from '../../../projections/answer';
import type { Ledger } from '../../platform/ledger/ledger';
import { type Checked, operation } from '../../platform/operations/operation';
import { Pace } from '../../platform/pace';
import type { Report } from '../../reports/report';
import { TABLE_FORMATS, type TableFormat } from '../../tables/encoder';
import { destination, file, type FileInput } from '../../platform/given-file';
import { type Destination, ForceField, isSameFile } from '../../platform/output';
import { formatByName } from '../../tables/write-table';
import { withTemperatures } from '../bills';
import { billColumns, BillFileOptions, checkAgainstBook, checkOptions, RowRequests, viewFor } from '../rebill';
import { isGasCharge, openUsage, type UsageFile } from '../usage';
import { AccountTerms, chooseAccounts } from './account-terms';
import type { Review } from './answer';
import { BillReader, withReviewColumns } from './bill-reader';
import { reviewDownload, rowsDownload } from './downloads';
import { reviewAccounts, sumUp } from './portfolio';
import { readAccounts } from './read-accounts';
import { reviewReport } from './report';
import { startReview } from './review-account';
import { TermSets } from './term-set';

export class ReviewOptions extends BillFileOptions {
  @Optional(named('account'), 'Review this account alone, or one of its meters or sites.') readonly account?: string;
  @Optional(
    labelled("An account's terms", shownAs('account:name=value', pairs('accountTerm', { commas: false }))),
    "One account's class, option or tax, such as 100-1:class=31CSF, 100-1:pipeline=peak or 100-1:tax=5.",
  )
  readonly accountTerms?: Readonly<Record<string, string>>;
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
  @Optional(destination, 'Also write every row with its verdict. As its name ends, or as CSV.')
  readonly rows?: Destination;
  @Optional(shownAs('folder', destination), 'Write a claim for each account that is owed money, to a folder or a .zip.')
  readonly claims?: Destination;
  @ForceField readonly force?: boolean;
  @Optional(
    local('a function', (value) => typeof value === 'function'),
    'Is called now and then, and may throw to end the review.',
  )
  readonly onProgress?: () => void;
}

function comparedAmounts({ columns, places }: UsageFile): Review['compared'] {
  const title = columns.find(({ field }) => field === 'billed')?.title;
  if (title === undefined || !places.has('billed')) return null;
  // A plain "Amount" beside its tax and their total is before tax.
  const isTaxApart =
    places.has('with_tax') &&
    /^(amount|amt|charges?|cost)$/i.test(title) &&
    columns.some((it) => it.holds === 'money' && /tax/i.test(it.title));
  return isTaxApart || isGasCharge(title) ? 'gas-charges' : 'total';
}

function notesOn(usage: UsageFile, compared: Review['compared'], hasTaxPercent: boolean): Words[] {
  return [
    !usage.places.has('account') &&
      say`The file names no accounts, so its bills were taken as one account's. If a column does, give ${mention('columns', 'account=TITLE')}.`,
    compared === null &&
      say`The file has no amounts, so no bill was checked. If a column has them, give ${mention('columns', 'billed=TITLE')}.`,
    compared === 'gas-charges' &&
      !usage.places.has('with_tax') &&
      hasTaxPercent &&
      say`The gas charges hold no tax, so ${mention('taxPercent')} was not used.`,
  ].filter((note) => note !== false);
}

async function writeTables(
  to: Destination,
  format: TableFormat | undefined,
  usual: TableFormat,
  tables: Report,
  names: Names,
): Promise<void> {
  const { writeDownload } = await import('../../reports/download');
  await writeDownload(to, format ?? (typeof to === 'string' ? formatByName(to) : undefined) ?? usual, tables, names);
}

async function run(request: Checked<ReviewRequest>, { books, clock }: Ledger, names: Names): Promise<Review> {
  const { file: given, out, format, rows, claims, force, onProgress, ...settings } = request;
  const options = await withTemperatures({ name: given.name, ...settings });
  const { account, taxPercent, claimant, utility, on: today = clock.today() } = options;
  checkOptions(options);
  for (const [field, to] of Object.entries({ out, rows, claims })) {
    if (typeof given.source === 'string' && typeof to === 'string' && isSameFile(given.source, to))
      throw badField(field, `The output would replace the input, ${given.source}. Name another file.`);
  }
  if (format && !out) throw badField('out', say`${mention('format')} needs ${mention('out')} too.`);
  if (typeof rows === 'string' && typeof out === 'string' && resolve(rows) === resolve(out))
    throw badField('rows', say`${mention('rows')} and ${mention('out')} name the same file.`);
  const accountTerms = new AccountTerms(options.accountTerms);
  // A file needs no class column if its accounts are given theirs.
  const choosingBook = { ...options, class: options.class ?? accountTerms.all.find((own) => own.class)?.class };
  const usage = await openUsage(given.source, options, withReviewColumns(await billColumns(books, choosingBook)));
  try {
    const tariff = await viewFor(books, usage, choosingBook);
    for (const own of accountTerms.all) checkAgainstBook(own, tariff);
    const requests = new RowRequests(usage, tariff, options);
    const [termSets, pace] = [new TermSets(tariff, today, requests.defaults), new Pace(onProgress)];
    const all = await readAccounts(new BillReader(usage, requests, termSets), accountTerms, pace);
    const compared = comparedAmounts(usage);
    const reviewed = await reviewAccounts(
      all,
      account ? chooseAccounts(all, account, usage.name) : all,
      (each) => startReview(each, compared === 'gas-charges', accountTerms.find(each)?.taxPercent ?? taxPercent),
      names,
      pace,
    );
    const notes = notesOn(usage, compared, taxPercent !== undefined);
    const understanding = usage.describe(names, requests.labels, notes);
    const review = { ...answerHeading(tariff), compared, ...sumUp(reviewed), ...understanding };

    // The claims go first, since they may be refused.
    if (claims !== undefined) {
      const { position, knownOn } = tariff.view;
      const head = tariff.book.headAt(position).hash;
      const letterhead = { ...answerHeading(tariff), head, knownOn, today, claimant, utility };
      await (await import('./claims')).writeClaims(reviewed, claims, letterhead, pace, force);
    }
    if (out !== undefined) await writeTables(out, format, 'xlsx', reviewDownload(review), names);
    if (rows !== undefined) await writeTables(rows, undefined, 'csv', rowsDownload(review, reviewed, names), names);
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

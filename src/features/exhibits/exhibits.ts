import { join } from 'node:path';
import { addDays, type Day } from '../../../events/values/calendar';
import { badField, quoted, RatebookError } from '../../../events/values/error';
import { labelled, local, named } from '../../../events/values/forms/inputs';
import { isoDay, text } from '../../../events/values/forms/scalars';
import { merged, Optional } from '../../../events/values/forms/shape';
import { mention, say } from '../../../events/values/wording';
import { answerHeading } from '../../../projections/answer';
import type { Tariff } from '../../../projections/tariff';
import { type Assurance, Evidence, type Warning } from '../../../projections/timeline/evidence';
import { file, type FileInput } from '../../platform/given-file';
import { byFiling, unknownFiling } from '../../platform/ledger/book-selector';
import { BooksService } from '../../platform/ledger/books.service';
import { type Checked, operation } from '../../platform/operations/operation';
import { AllowStaleField, BookQuestion } from '../../platform/operations/question';
import { ForceField, writeEditable } from '../../platform/output';
import { together } from '../../pricing/comparison/sample-bill';
import { DOCX_TYPE } from '../../reports/docx/paper';
import { readSmallFile } from '../filings';
import {
  classVolumes,
  type DeterminantsFile,
  GivenVolumes,
  openVolumes,
  readUnrecorded,
  totalMovement,
  withUnrecorded,
} from '../rate-case';
import { filedCredits } from './credits';
import { customerNotice } from './notice';
import { type ExhibitFile, type Exhibits, exhibitsReport, FILE_NAMES } from './report';
import { hasContent, type RevisedSheet, revisedSheets } from './sheets/revised';
import { tariffSheets } from './sheets/sheets';
import { versionsOn } from './sheets/versions';
import { studyClasses } from './study';
import { describeSubject, type Subject, withoutReachingBack } from './subject';
import { listed } from './words';

const XLSX_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

const folder = {
  ...local('the path of a folder', (value) => typeof value === 'string' && value !== ''),
  typing: { placeholder: 'dir' },
};

export class ExhibitsRequest extends merged(BookQuestion, GivenVolumes) {
  @Optional(named('filing'), "A recorded filing's id. On the command line, it may be a filing file.")
  readonly filing?: string;
  @Optional(file('filing'), 'A filing that need not be on record, in place of an id.') readonly file?: FileInput;
  @Optional(folder, 'The folder to write the files into. Without it, they are in the answer.') readonly out?: string;
  @ForceField readonly force?: boolean;
  @Optional(labelled("Utility's name", text), "The utility's name, for the headers. By default, the filings' own.")
  readonly utility?: string;
  @Optional(labelled('Where customers can ask', text), 'For the notice: a sentence on where to ask or comment.')
  readonly contact?: string;
  @Optional(isoDay, "The first day of the new rates. By default, the filing's effective date.") readonly on?: Day;
  @Optional(isoDay, 'Count only the filings and postings known by this day.') readonly knownOn?: Day;
  @AllowStaleField readonly allowStale?: boolean;
}

/** The book as it is on record, and the filing. */
async function open(
  request: Checked<ExhibitsRequest>,
  books: BooksService,
): Promise<[Tariff, Subject, DeterminantsFile]> {
  if ((request.filing === undefined) === (request.file === undefined)) {
    throw badField('filing', say`Give either ${mention('filing')} or ${mention('file')}.`);
  }
  const unrecorded = request.file && readUnrecorded(await readSmallFile(request.file));
  const id = unrecorded?.filing.filing ?? request.filing ?? '';
  const book = await books.choose(request.book ?? unrecorded?.filing.book, byFiling(id));
  const [recorded, determinants] = await openVolumes({ ...request, book }, books);
  const tariff = unrecorded ? withUnrecorded(recorded, unrecorded) : recorded.seenAs({ alsoFiling: id });
  const standing = tariff.standing(id);
  if (standing) return [recorded, describeSubject(tariff, standing, request), determinants];
  if (!tariff.book.standing(id)) throw unknownFiling(tariff.book, id, 'filing');
  const message = `${book} has no filing ${quoted(id)} by that date or position.`;
  throw new RatebookError('unknown-filing', message, { field: 'filing' });
}

const WARNINGS = {
  'other-filings': 'The changes shown include those of other filings that take effect on the same day',
  'unlisted-sheet':
    'The filing changes the billing rates on sheets that it does not list, so each is given its next revision',
  'missing-revisions': 'The revision that these sheets cancel is not on record, so their figures have no marks',
};

function sheetWarnings({ sameDay }: Subject, sheets: readonly RevisedSheet[]): Warning[] {
  const warn = (code: keyof typeof WARNINGS, names: readonly string[]): Warning[] =>
    names.length > 0 ? [{ code, message: `${WARNINGS[code]}: ${listed([...new Set(names)])}.` }] : [];
  const unlisted = sheets.flatMap(({ isListed, number }) => (isListed ? [] : number));
  const afterGaps = sheets.flatMap(({ followsGap, number }) => (followsGap ? number : []));
  return [
    ...warn('other-filings', sameDay),
    ...warn('unlisted-sheet', unlisted),
    ...warn('missing-revisions', afterGaps),
  ];
}

/** A sheet is reissued whole, so it may print rates of classes that have no bill in the exhibits. */
function checkSheetRates({ tariff }: Subject, sheets: readonly RevisedSheet[]): Assurance {
  const evidence = new Evidence(tariff);
  for (const { billing, day } of sheets) {
    for (const { before, after } of billing) {
      if (before) evidence.useCharge(before, addDays(day, -1));
      if (after) evidence.useCharge(after, day);
    }
  }
  const { certainty, warnings } = evidence.concludePriced();
  return { certainty, warnings: warnings.filter(({ code }) => code === 'stale') };
}

async function deliver(contents: readonly Buffer[], { out, force }: Checked<ExhibitsRequest>): Promise<ExhibitFile[]> {
  const files = FILE_NAMES.map((name, at) => ({ name, path: join(out ?? '', name), content: contents[at] as Buffer }));
  if (out !== undefined) await writeEditable(files, { force });
  return files.map(({ name, path, content }) => ({
    name,
    type: name.endsWith('.xlsx') ? XLSX_TYPE : DOCX_TYPE,
    bytes: content.length,
    ...(out === undefined ? { base64: content.toString('base64') } : { path }),
  }));
}

export default operation({
  summary: "A filing's papers: its sheets, a redline, a workbook of exhibits and the customer notice",
  input: ExhibitsRequest,
  args: ['filing'],
  examples: ['exhibits 20-17 --determinants 20-17.csv --out papers --utility "NW Natural"'],
  routes: ['POST exhibits'],
  report: exhibitsReport,
  async run(request, { books, clock }): Promise<Exhibits> {
    const [recorded, subject, determinants] = await open(request, books);
    const volumes = classVolumes(subject.tariff, determinants, request, subject.day);
    const study = studyClasses(withoutReachingBack(subject), volumes, request.without);
    const classes = study.classes.flatMap(({ compared }) => compared?.impact ?? []);
    const versions = versionsOn(subject.tariff, subject.day);
    const sheets = revisedSheets(subject, versions);
    const { certainty, warnings } = together([study, checkSheetRates(subject, sheets)]);
    const answer = {
      ...answerHeading(recorded),
      filing: subject.header.filing,
      from: subject.dayBefore,
      to: subject.day,
      certainty,
      warnings: [...warnings, ...sheetWarnings(subject, sheets)],
      classes,
      credits: filedCredits(subject),
      revenue: totalMovement(classes.map(({ revenue }) => revenue)),
      sheets: sheets.filter(hasContent).map(({ number, revision, day }) => ({ number, revision, effective: day })),
    };
    const [{ writeDocx }, { exhibitsWorkbook }] = await Promise.all([
      import('../../reports/docx/write-docx'),
      import('./workbook/workbook'),
    ]);
    const revised = tariffSheets(subject, sheets, versions);
    const contents = [
      await writeDocx(revised),
      await writeDocx({ ...revised, trackedOn: subject.header.issued }),
      exhibitsWorkbook(subject, study.classes, answer, clock.today()),
      await writeDocx(customerNotice(subject, study, answer, request.contact)),
    ];
    return { ...answer, files: await deliver(contents, request) };
  },
});

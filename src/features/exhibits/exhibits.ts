import type { Options, Revision } from '../../../events/filings/change';
import type { Day } from '../../../events/values/calendar';
import { badField, quoted, RatebookError } from '../../../events/values/error';
import { local, named, several } from '../../../events/values/forms/inputs';
import { isoDay, text } from '../../../events/values/forms/scalars';
import { merged, Optional, Required } from '../../../events/values/forms/shape';
import { OptionsField, WithoutField } from '../../../events/values/forms/shared-fields';
import { didYouMean } from '../../../events/values/suggest';
import { mention, say } from '../../../events/values/wording';
import { type Answer, answerOf } from '../../../projections/answer';
import type { Tariff } from '../../../projections/tariff';
import type { Assurance, Warning } from '../../../projections/timeline/evidence';
import { byFiling } from '../../platform/ledger/book-selector';
import type { Ledger } from '../../platform/ledger/ledger';
import { type Checked, operation } from '../../platform/operations/operation';
import { BookQuestion } from '../../platform/operations/question';
import { file, type FileInput } from '../../platform/given-file';
import { DecimalSetting } from '../../tables/settings';
import { readSmallFile } from '../filings';
import {
  type ClassImpact,
  DETERMINANTS,
  type DeterminantsFile,
  openVolumes,
  readUnrecorded,
  withUnrecorded,
} from '../rate-case';
import { type Case, caseOf } from './case';
import { deliver, type ExhibitFile } from './files';
import { noticeOf } from './notice';
import { proofOf, type Totals, totalsOf } from './revenue';
import { hasContent, type RevisedSheet, revisedSheets } from './sheets/revised';
import { sheetsOf } from './sheets/sheets';
import { versionsOn } from './sheets/versions';
import { studyOf } from './study';
import { listed } from './words';

const folder = {
  ...local('the path of a folder', (value) => typeof value === 'string' && value !== ''),
  typing: { placeholder: 'dir' },
};

export class ExhibitsRequest extends merged(BookQuestion, DecimalSetting) {
  @Optional(named('filing'), "A recorded filing's id. On the command line, it may be a filing file.")
  readonly filing?: string;
  @Optional(file('filing'), 'A filing that need not be on record, in place of an id.') readonly file?: FileInput;
  @Required(...DETERMINANTS) readonly determinants!: FileInput;
  @Optional(folder, 'The folder to write the files into. Without it, they are in the answer.') readonly out?: string;
  @Optional(text, "The utility's name, for the headers. By default, the book's id.") readonly utility?: string;
  @Optional(text, 'For the notice: a sentence on where to ask or comment.') readonly contact?: string;
  @Optional(isoDay, "The first day of the new rates. By default, the filing's effective date.") readonly on?: Day;
  @Optional(isoDay, 'Count only the filings and postings known by this day.') readonly knownOn?: Day;
  @Optional(several(named('class'), { commas: true }), 'The bills and revenue of only these classes.')
  readonly classes?: readonly string[];
  @OptionsField readonly options?: Options;
  @WithoutField readonly without?: readonly string[];
}

export interface Exhibits extends Answer, Assurance {
  readonly filing: string;
  readonly from: Day;
  readonly to: Day;
  /** The average bills, as `impact` gives them. */
  readonly classes: readonly ClassImpact[];
  readonly revenue: Totals;
  /** Those that are in `sheets.docx`. */
  readonly sheets: readonly { readonly number: string; readonly revision: Revision; readonly effective: Day }[];
  readonly files: readonly ExhibitFile[];
}

/** The book as it is on record, and the filing's case. */
async function open(request: Checked<ExhibitsRequest>, { books }: Ledger): Promise<[Tariff, Case, DeterminantsFile]> {
  if ((request.filing === undefined) === (request.file === undefined)) {
    throw badField('filing', say`Give either ${mention('filing')} or ${mention('file')}.`);
  }
  const unrecorded = request.file && readUnrecorded(await readSmallFile(request.file));
  const id = unrecorded?.filing.filing ?? request.filing ?? '';
  const book = await books.choose(request.book ?? unrecorded?.filing.book, byFiling(id));
  const [recorded, determinants] = await openVolumes({ ...request, book }, books);
  const tariff = unrecorded ? withUnrecorded(recorded, unrecorded) : recorded.seenAs({ alsoFiling: id });
  const standing = tariff.book.filings.standing(id, tariff.view);
  if (standing) return [recorded, caseOf(tariff, standing, request), determinants];
  const known = byFiling(id);
  const hint = known.isIn(tariff.book)
    ? ' by that date or position.'
    : `.${didYouMean(id, known.namesIn(tariff.book))}`;
  throw new RatebookError('unknown-filing', `${book} has no filing ${quoted(id)}${hint}`, { field: 'filing' });
}

function warningsOf({ tariff, header, day }: Case, sheets: readonly RevisedSheet[]): Warning[] {
  const numbers = (wanted: (sheet: RevisedSheet) => boolean): string[] => [
    ...new Set(sheets.filter(wanted).map(({ number }) => number)),
  ];
  const afterGap = ({ revision, earlier }: RevisedSheet): boolean =>
    typeof revision === 'number' && typeof earlier?.revision === 'number' && earlier.revision < revision - 1;
  const sameDay = tariff
    .filings()
    .flatMap(({ version: { opening, changes }, effective }) =>
      opening.filing !== header.filing && changes.some((it) => 'charge' in it && (it.effective ?? effective) === day)
        ? opening.filing
        : [],
    );
  const cases: [string, string[], string][] = [
    ['other-filings', sameDay, 'The changes shown include those of other filings that take effect on the same day'],
    [
      'unlisted-sheet',
      numbers(({ isListed }) => !isListed),
      'The filing changes the billing rates on sheets that it does not list, so each is given its next revision',
    ],
    [
      'missing-revisions',
      numbers(afterGap),
      'The revision that these sheets cancel is not on record, so their marks are against the last figures that are',
    ],
  ];
  return cases.flatMap(([code, names, words]) =>
    names.length > 0 ? { code, message: `${words}: ${listed(names)}.` } : [],
  );
}

export default operation({
  summary: "A filing's papers: its sheets, a redline, a workbook of exhibits and the customer notice",
  input: ExhibitsRequest,
  routes: ['POST exhibits'],
  async run(request, ledger): Promise<Exhibits> {
    const [recorded, it, determinants] = await open(request, ledger);
    const study = studyOf(it, determinants, request);
    const revenue = totalsOf(study.classes.flatMap(proofOf));
    const versions = versionsOn(it.tariff, it.day);
    const sheets = revisedSheets(it, versions);
    const warnings = [...study.warnings, ...warningsOf(it, sheets)];
    const answer = answerOf(recorded);
    const [{ docxOf }, { workbookOf }] = await Promise.all([
      import('../../platform/docx/write-docx'),
      import('./workbook/workbook'),
    ]);
    const contents = {
      'sheets.docx': await docxOf(sheetsOf(it, sheets, versions, false)),
      'redline.docx': await docxOf(sheetsOf(it, sheets, versions, true)),
      'exhibits.xlsx': workbookOf(it, study.classes, { warnings, position: answer.position }, ledger.clock.today()),
      'notice.docx': await docxOf(noticeOf(it, study, revenue, request.contact)),
    };
    return {
      ...{ ...answer, filing: it.header.filing, from: it.eve, to: it.day, certainty: study.certainty, warnings },
      classes: study.classes.flatMap(({ bill }) => bill?.impact ?? []),
      revenue,
      sheets: sheets.filter(hasContent).map(({ number, revision, day }) => ({ number, revision, effective: day })),
      files: await deliver(contents, request.out),
    };
  },
});

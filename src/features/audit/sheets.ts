import type { Revision } from '../../../events/filings/change';
import { compareText, type Day } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { say, the } from '../../../events/values/wording';
import { type Answer, answerHeading } from '../../../projections/answer';
import { revisionAfterGap, sheetRevisions } from '../../../projections/catalog/sheets';
import { compareNames } from '../../../projections/ordering/natural-order';
import type { Tariff } from '../../../projections/tariff';
import { type Assurance, strictRefusal, type Warning } from '../../../projections/timeline/evidence';
import { operation } from '../../platform/operations/operation';
import { DayQuestion } from '../../platform/operations/question';
import { headline, type Report, report, table } from '../../reports/report';
import { day, figure, link, text } from '../../reports/text';

export interface SheetInForce {
  readonly number: string;
  readonly revision: Revision;
  readonly title: string | null;
  readonly filing: string;
  readonly effective: Day;
  /** The last day for which the filing vouches for the revision. */
  readonly due: Day | null;
  /** Why another revision may have been in force instead, if one may. */
  readonly doubt: 'overdue' | 'missing-revisions' | null;
}

export interface Sheets extends Answer, Assurance {
  readonly on: Day;
  readonly sheets: readonly SheetInForce[];
}

/** Each sheet's last revision to have taken effect by the day. */
function sheetsInForce(tariff: Tariff, on: Day): SheetInForce[] {
  return [...tariff.book.catalog.sheets.keys()].sort(compareNames).flatMap((number): SheetInForce[] => {
    const started = sheetRevisions(tariff, number)
      .filter(({ effective }) => effective <= on)
      .sort((a, b) => compareText(a.effective, b.effective));
    const last = started.at(-1);
    if (!last) return [];
    const { revision, filing, effective, due = null } = last;
    const title = started.findLast((each) => each.title !== undefined)?.title ?? null;
    const gap = revision !== 'unknown' && revisionAfterGap(tariff, number, revision, on) !== undefined;
    const doubt = due !== null ? (on > due ? 'overdue' : null) : gap ? 'missing-revisions' : null;
    return [{ number, revision, title, filing, effective, due, doubt }];
  });
}

function sheetsReport(answer: Sheets): Report {
  return report(answer, [
    headline(text`Sheets in force on ${day(answer.on)}`),
    table<SheetInForce>({
      label: 'Sheets',
      rows: answer.sheets,
      columns: [
        { title: 'Sheet', key: 'sheet', cell: ({ number }) => number },
        { title: 'Revision', cell: ({ revision }) => figure(revision === 0 ? 'original' : String(revision)) },
        { key: 'revision', cell: ({ revision }) => figure(String(revision)) },
        { title: 'Filing', key: 'filing', cell: ({ filing }) => link('filings', { filing }, filing) },
        { title: 'Effective', key: 'effective', cell: ({ effective }) => day(effective) },
        { key: 'due', cell: ({ due }) => day(due) },
        { title: 'Title', key: 'title', cell: ({ title }) => title },
        { title: 'Note', key: 'doubt', optional: true, cell: ({ doubt }) => doubt },
      ],
    }),
  ]);
}

function sheetWarnings(tariff: Tariff, sheets: readonly SheetInForce[]): Warning[] {
  const warning = (code: string, why: string, applies: (sheet: SheetInForce) => boolean): Warning[] => {
    const numbers = sheets.filter(applies).map(({ number }) => number);
    return numbers.length > 0 ? [{ code, message: `${why}: ${numbers.join(', ')}.` }] : [];
  };
  return [
    ...warning('stale', 'A newer revision was due, and none is on record, for', (it) => it.doubt === 'overdue'),
    ...warning('proposed', 'Not approved', (it) => tariff.standing(it.filing)?.status !== 'approved'),
    ...warning('missing-revisions', 'The next revision is not on record for', (it) => it.doubt === 'missing-revisions'),
  ];
}

export default operation({
  summary: 'The revision of every sheet in force',
  input: DayQuestion,
  examples: ['sheets --on 2021-02-01'],
  report: sheetsReport,
  download: 'also',
  routes: ['GET sheets'],
  paged: 'sheets',
  async run(question, { books, clock }): Promise<Sheets> {
    const { on = clock.today() } = question;
    const tariff = await books.tariff(question);
    const sheets = sheetsInForce(tariff, on);
    if (sheets.length === 0) {
      const starts = tariff.filings().map(({ effective }) => effective);
      const [first] = starts.sort();
      const hint = first !== undefined && first > on ? say` Its first filing takes effect on ${the.day(first)}.` : '';
      throw new RatebookError('no-sheets', say`${tariff.book.id} has no sheets on record for ${the.day(on)}.${hint}`);
    }
    const warnings = sheetWarnings(tariff, sheets);
    const [objection] = warnings;
    if (question.strict && objection) throw strictRefusal(objection.message);
    const certainty = objection?.code === 'stale' ? 'stale' : 'filed';
    return { ...answerHeading(tariff), on, certainty, warnings, sheets };
  },
});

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
    const all = sheetRevisions(tariff, number);
    const started = all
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

function* sheetWarnings(tariff: Tariff, sheets: readonly SheetInForce[]): Iterable<Warning> {
  const isUnapproved = (filing: string): boolean =>
    tariff.book.filings.standing(filing, tariff.view)?.status !== 'approved';
  for (const [code, why, which] of [
    ['stale', 'A newer revision was due, and none is on record, for', sheets.filter((it) => it.doubt === 'overdue')],
    ['proposed', 'Not approved', sheets.filter((it) => isUnapproved(it.filing))],
    [
      'missing-revisions',
      'The next revision is not on record for',
      sheets.filter((it) => it.doubt === 'missing-revisions'),
    ],
  ] as const) {
    if (which.length > 0) yield { code, message: `${why}: ${which.map(({ number }) => number).join(', ')}.` };
  }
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
      const [first] = tariff
        .filings()
        .map((it) => it.effective)
        .sort();
      const hint = first !== undefined && first > on ? say` Its first filing takes effect on ${the.day(first)}.` : '';
      throw new RatebookError('no-sheets', say`${tariff.book.id} has no sheets on record for ${the.day(on)}.${hint}`);
    }
    const warnings = [...sheetWarnings(tariff, sheets)];
    const [objection] = warnings;
    if (question.strict && objection) throw strictRefusal(objection.message);
    return {
      ...answerHeading(tariff),
      on,
      certainty: objection?.code === 'stale' ? 'stale' : 'filed',
      warnings,
      sheets,
    };
  },
});

import { RatebookError } from '../../../events/values/error';
import { say, the } from '../../../events/values/wording';
import { answerOf } from '../../../projections/answer';
import { strictRefusal, type Warning } from '../../../projections/timeline/evidence';
import { operation } from '../../platform/operations/operation';
import { DayQuestion } from '../../platform/operations/question';
import { type SheetInForce, sheetsInForce } from './sheets-in-force';
import { sheetsReport, type Sheets } from './report';

function sheetWarnings(sheets: readonly SheetInForce[], proposals: ReadonlySet<string>): Warning[] {
  const warn = (code: string, test: (sheet: SheetInForce) => boolean, why: string): Warning[] => {
    const numbers = sheets.filter(test).map(({ number }) => number);
    return numbers.length > 0 ? [{ code, message: `${why}: ${numbers.join(', ')}.` }] : [];
  };
  return [
    ...warn('stale', ({ doubt }) => doubt === 'overdue', 'A newer revision was due, and none is on record, for'),
    ...warn('proposed', ({ filing }) => proposals.has(filing), 'Not approved'),
    ...warn(
      'missing-revisions',
      ({ doubt }) => doubt === 'missing-revisions',
      'The next revision is not on record for',
    ),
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
      const [first] = tariff
        .filings()
        .map(({ effective }) => effective)
        .sort();
      const hint = first !== undefined && first > on ? say` Its first filing takes effect on ${the.day(first)}.` : '';
      throw new RatebookError('no-sheets', say`${tariff.book.id} has no sheets on record for ${the.day(on)}.${hint}`);
    }
    const pending = tariff.filings().filter(({ status }) => status !== 'approved');
    const warnings = sheetWarnings(sheets, new Set(pending.map(({ version }) => version.opening.filing)));
    const [objection] = warnings;
    if (question.strict && objection) throw strictRefusal(objection.message);
    return { ...answerOf(tariff), on, certainty: objection?.code === 'stale' ? 'stale' : 'filed', warnings, sheets };
  },
});

import { FIRST_DAY } from '../../../events/values/calendar';
import { refusal } from '../../../events/values/error';
import { UNKNOWN } from '../../../events/values/figure';
import { Required } from '../../../events/values/forms/shape';
import { mention, say } from '../../../events/values/wording';
import { file, type FileInput, GivenFile } from '../../platform/given-file';
import type { Ledger } from '../../platform/ledger/ledger';
import { type Checked, operation } from '../../platform/operations/operation';
import { type Draft, toProblem } from './answer';
import { assemble } from './assemble/assemble';
import type { Assembly } from './assemble/assembly';
import { NO_UNIT } from './assemble/units';
import { chooseBook } from './choose-book';
import { draftFilings } from './filing/draft-filings';
import { plainWords } from './labels/names';
import { DRAFT_LIMITS } from './limits';
import { openFile } from './open-file';
import { DraftOptions } from './options';
import { Precedent } from './precedent';
import { describePlaces, type Price, refuse } from './price';
import { draftReport } from './report';
import { writeFolder } from './write-folder';

export class DraftRequest extends DraftOptions {
  @Required(file(), 'Tariff sheets as PDF or text, a rate table or history as CSV or xlsx, or URDB JSON.')
  readonly file!: FileInput;
}

/** A table must say what a flag could say for it, and any file must have a price. */
function checkHasRates(prices: readonly Price[], { kind, given, problems, notes }: Assembly): void {
  const lacks = (field: string, what: string): Error =>
    refuse(given, 'missing-column', say`the table does not say ${what}. Add ${mention(field)}.`, field);
  const [isSheets, figures] = [kind === 'sheets', prices.filter(({ figure }) => figure !== undefined)];
  if (!isSheets && figures.length > 0 && figures.every(({ doubt }) => doubt === NO_UNIT))
    throw lacks('per', 'what its rates are billed per');
  if (prices.some(({ code }) => code === '')) throw lacks('class', 'which class its rates are for');
  if (isSheets ? prices.some((it) => !it.isElsewhere) || problems.length > 0 : figures.some((it) => !it.doubt)) return;
  const doubts = [...prices.flatMap(({ place, doubt }) => (doubt ? { place, reason: doubt } : [])), ...problems];
  const faults = doubts.map(({ place, reason }) => ({ field: place && describePlaces([place]), reason }));
  const hint = isSheets ? ' The text has no price, such as Customer Charge: $8.00 per month.' : '';
  const summary = `${given.name}: no rate could be read.${hint}`;
  throw refusal('no-rates', summary, [...faults, ...notes.map((reason) => ({ reason }))]);
}

/** A note of each input that the file left no place for, since it says the thing itself. */
function unusedInputs(prices: readonly Price[], { kind, given }: Assembly): string[] {
  const loose = (text = ''): string => text.toLowerCase().replace(/^0+/, '');
  const check = (what: string, key: 'code' | 'charge' | 'component' | 'per' | 'day', typed?: string): string[] =>
    typed && prices.length > 0 && prices.every((price) => loose(price[key]) !== loose(typed))
      ? [`The file gives its own ${what}, so ${typed} is not used.`]
      : [];
  return [
    check('class', 'code', given.class),
    check('charge', 'charge', given.charge),
    check('component', 'component', given.component),
    check('units', 'per', given.per),
    kind === 'history' ? check('dates', 'day', given.effective) : [],
  ].flat();
}

async function draft(input: Checked<DraftRequest>, { books }: Ledger): Promise<Draft> {
  const { name = input.file.name, ignore = [], out } = input;
  const given = { ...input, name, ignore, understood: plainWords(ignore.join(' ')) };
  const opened = await openFile(new GivenFile(input.file.source, name), given);
  const chosen = await chooseBook(opened, books, given);
  // A shipped book lends its names even to a ledger that doesn't hold it.
  const current = chosen.id ? await books.current(chosen.id) : chosen;
  const precedent = new Precedent(chosen);
  const { prices, ...assembly } = assemble(opened.read(precedent), precedent, given);
  checkHasRates(prices, assembly);
  const first = draftFilings(prices, assembly, current);
  const doubts = (assembly.parsed.examples ?? []).flatMap(
    (it) => first.biller?.checkExample(it, prices, first.answer.effective ?? FIRST_DAY, assembly.notes) ?? [],
  );
  const { answer, dryRun, biller, ...remarks } = doubts[0]
    ? draftFilings([...prices, ...doubts], assembly, current)
    : first;
  const { filings, corrections, onRecord, classes, effective = UNKNOWN } = answer;
  const written = out && filings.length + corrections.length > 0 ? await writeFolder(out, answer, input.force) : [];
  const problems = [...[...remarks.problems, ...assembly.problems].map(toProblem), ...(dryRun?.problems ?? [])];
  const notes = [remarks.notes, assembly.notes, unusedInputs(prices, assembly), dryRun?.notes ?? [], written];
  const nothing =
    corrections.length + onRecord.length > 0 ? 'Nothing is new.' : 'Nothing could be drafted. See the problems.';
  return {
    ...{ book: chosen.id || UNKNOWN, filing: UNKNOWN, title: UNKNOWN, issued: UNKNOWN, effective },
    ...answer,
    text: filings.at(-1)?.text ?? `# ${nothing}\n`,
    problems: [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()],
    notes: [...new Set(notes.flat())],
    bills: filings.length > 0 ? (biller?.typicalBills(classes, effective, input.usage) ?? []) : [],
    source: opened.source,
    columns: opened.columns?.length ? opened.columns : null,
  };
}

export default operation({
  summary: 'Make filing files to review, from tariff sheets (PDF or text) or a table of rates (CSV or xlsx)',
  input: DraftRequest,
  args: ['file'],
  examples: [
    'draft advice.pdf > 21-12.yaml',
    'draft rates.xlsx --book valley-gas --effective 2025-01-01 > valley.yaml',
    'draft gas-costs.csv --book valley-gas --class R --component commodity --per ccf --out filings',
  ],
  routes: ['POST draft'],
  body: 'file',
  bodyBytes: DRAFT_LIMITS.fileBytes,
  run: draft,
  report: draftReport,
});

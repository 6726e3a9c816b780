import { refusal } from '../../../events/values/error';
import { Required } from '../../../events/values/forms/shape';
import { mention, say } from '../../../events/values/wording';
import { file, type FileInput, GivenFile } from '../../platform/given-file';
import type { Ledger } from '../../platform/ledger/ledger';
import { type Checked, operation } from '../../platform/operations/operation';
import type { Draft } from './answer';
import { assemble } from './assemble/assemble';
import { NO_UNIT } from './assemble/units';
import { checkExample, typicalBills } from './check/bills';
import { chooseBook } from './choose-book';
import { draftFilings } from './filing/draft-filings';
import { plainWords } from './labels/names';
import { DRAFT_LIMITS } from './limits';
import { openFile } from './open-file';
import { DraftOptions, refuse } from './options';
import { describePlaces, type Price } from './price';
import type { Context } from './reading';
import { draftReport } from './report';
import { writeFolder } from './write-folder';

export class DraftRequest extends DraftOptions {
  @Required(file(), 'Tariff sheets as PDF or text, a rate table or history as CSV or xlsx, or URDB JSON.')
  readonly file!: FileInput;
}

/** A table must say what a flag could say for it, and any file must have a price. */
function checkHasRates(prices: readonly Price[], { kind, given, problems, notes }: Context): void {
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
function unusedInputs(prices: readonly Price[], { kind, given }: Context): string[] {
  const loose = (text = ''): string => text.toLowerCase().replace(/^0+/, '');
  const inputs = [
    ['class', 'code', given.class],
    ['charge', 'charge', given.charge],
    ['component', 'component', given.component],
    ['units', 'per', given.per],
    ['dates', 'day', kind === 'history' ? given.effective : undefined],
  ] as const;
  return inputs
    .filter(([, key, typed]) => typed && prices.length > 0 && prices.every((it) => loose(it[key]) !== loose(typed)))
    .map(([what, , typed = '']) => `The file gives its own ${what}, so ${typed} is not used.`);
}

async function draft(input: Checked<DraftRequest>, { books }: Ledger): Promise<Draft> {
  const { name = input.file.name, ignore = [], out } = input;
  const given = { ...input, name, ignore, understood: plainWords(ignore.join(' ')) };
  const opened = await openFile(new GivenFile(input.file.source, name), given);
  const chosen = await chooseBook(opened, books, given);
  // A shipped book lends its names even to a ledger that doesn't hold it.
  const current = chosen.id ? await books.current(chosen.id) : chosen;
  const { prices, context } = assemble(opened, chosen, given);
  checkHasRates(prices, context);
  const first = draftFilings(prices, context, current);
  const remarks = unusedInputs(prices, context);
  const doubts = (context.examples ?? []).flatMap((example) =>
    first.after ? checkExample(first.after, example, prices, first.effective, remarks) : [],
  );
  const { after, ...drafted } = doubts[0] ? draftFilings([...prices, ...doubts], context, current) : first;
  const { filings, corrections, onRecord, classes, effective } = drafted;
  if (out && filings.length + corrections.length > 0) remarks.push(...(await writeFolder(out, drafted, input.force)));
  const nothing =
    corrections.length + onRecord.length > 0 ? 'Nothing is new.' : 'Nothing could be drafted. See the problems.';
  return {
    ...drafted,
    text: filings.at(-1)?.text ?? `# ${nothing}\n`,
    notes: [...new Set([...drafted.notes, ...remarks])],
    bills: after && filings.length > 0 ? typicalBills(after, classes, effective, input.usage) : [],
    source: opened.source.map(({ text, place: { line, page = null } }) => ({ line, page, text })),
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

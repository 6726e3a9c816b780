import type { Per } from '../../../../events/filings/kinds';
import { canonicalJson } from '../../../../events/values/canonical-json';
import { quoted } from '../../../../events/values/error';
import { UNKNOWN } from '../../../../events/values/figure';
import { mention, say } from '../../../../events/values/wording';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { fileFault } from '../../../platform/file-error';
import type { Table } from '../../../tables/read-table';
import type { Precedent } from '../precedent';
import { emptyReading, type Given, type RateRow, type Reading } from '../reading';
import { nameOf, roleOf } from '../words';
import { cellsOf } from './cells';
import { withDueDates } from './due';
import { withFirstBlocks, withoutBlanks } from './gaps';
import { optionColumns } from './labels';
import { isAmount, type Layout } from './layout';
import { nameCells, type NamedCell } from './names';
import { addPercentages, seemFractions } from './percentages';

/** The cells of one block of a rate, as its row. */
function rowsOf(cells: readonly NamedCell[]): RateRow[] {
  const [{ code, charge, per, label, block, place, demandIn }] = cells as [NamedCell];
  const parts = cells.flatMap(({ isTotal, component, figure, place: at }) =>
    isTotal || component === undefined || figure === undefined ? [] : { component, figure, place: at },
  );
  const totals = cells.filter(({ isTotal, component }) => isTotal || component === undefined);
  const { when, months } = label;
  // The kind is not left to the book, so that a longer table drafts its recorded dates as it did before.
  const isGas = cells.every(({ component = '', title }) => roleOf(`${component} ${title}`) === 'gas-cost');
  const terms = { kind: isGas ? 'pga-update' : 'rate-sheet', ...label.terms } as const;
  const row = {
    code,
    charge,
    per: per as Per,
    when,
    months,
    block,
    terms,
    place,
    demandIn,
    cells: parts,
    total: parts.some(({ figure }) => figure === UNKNOWN) ? undefined : totals[0]?.figure,
    isPart: parts.length > 0,
  };
  const isGivenTwice = totals.length > 1 || new Set(parts.map(({ component }) => component)).size < parts.length;
  return isGivenTwice ? [row, row] : [row];
}

function notesOnColumns({ header, rows }: Table<string>, places: readonly number[], first: Reading): void {
  for (const place of places) {
    const title = quoted(header[place] ?? '');
    const row = rows.find((it) => isAmount(it.text(place)) && /[.,$]/.test(it.text(place)));
    if (row && !/change|diff|increase|case|docket|note/i.test(title)) {
      first.listed.push({
        place: { unit: 'line', number: row.line },
        reason: `The column ${title} has figures with no date, and is left out.`,
      });
    } else first.notes.push(`The column ${title} is not read.`);
  }
}

/** Reads a table of a row a date, or of a column a date, into one reading for each date. */
export function readHistory(table: Table<string>, layout: Layout, precedent: Precedent, given: Given): Reading[] {
  const [only, second] = precedent.tariff.classCodes();
  const settings = { ...given, class: given.class ?? (second === undefined ? only : undefined) };
  const options = optionColumns(table, layout);
  const found = cellsOf(table, layout, options, settings);
  const named = nameCells(found.cells, settings, precedent);
  const general = emptyReading({ listed: [...found.listed, ...named.listed] });
  notesOnColumns(
    table,
    layout.others.filter((place) => !options.some((it) => it.place === place)),
    general,
  );
  const cells = withFirstBlocks(withoutBlanks(named.cells, general.notes), general.notes);
  const lacks = (field: string, what: string): Error =>
    fileFault(
      'missing-column',
      table.name,
      undefined,
      say`the table does not say ${what}. Add ${mention(field)}.`,
      field,
    );
  if (given.isTrial !== true) {
    if (cells.length === 0 && named.listed.some(({ reason }) => reason.includes('billed per')))
      throw lacks('per', 'what its rates are billed per');
    if (cells.some(({ code }) => code === '')) throw lacks('class', 'which class its rates are for');
  }

  const rates = cells.filter(({ per }) => per !== 'percent');
  const percentages = cells.filter(({ per }) => per === 'percent');
  if (!given.fractions && seemFractions(percentages)) {
    general.notes.push(
      'The percentages are all under 0.2, and are drafted as printed. If 0.05 means 5%, draft again and say that they are fractions.',
    );
  }
  for (const { option, values } of options)
    general.notes.push(`The column ${option} is an option, whose default is ${values[0] ?? ''}.`);
  const choices = Object.fromEntries(options.map(({ option, values }) => [option, values]));
  const shared = {
    currency: cells.find(({ currency }) => currency)?.currency,
    classes: new Map(cells.map(({ code }) => [code, { options: choices }])),
    components: new Map(
      rates.map(({ component = '', title }) => [
        component,
        { name: nameOf(title), role: roleOf(`${component} ${title}`) },
      ]),
    ),
  };
  const examples = [...new Map(rates.map((it) => [`${it.code} ${it.charge} ${it.title}`, it])).values()];
  const readings = [...groupBy(cells, ({ day }) => day)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([effective, ofDay]) => {
      const blocks = groupBy(
        ofDay.filter(({ per }) => per !== 'percent'),
        ({ code, charge, label, block }) => canonicalJson([code, charge, label.when ?? {}, label.months ?? [], block]),
      );
      const reading = emptyReading({
        ...shared,
        heading: { effective },
        rows: [...blocks.values()].flatMap(rowsOf),
        listed: ofDay.flatMap(({ code, charge, place, failure }) =>
          failure ? { code, charge, place, reason: failure } : [],
        ),
        isProposed: ofDay.some(({ column }) => column.dating === 'proposed'),
        isDated: true,
      });
      addPercentages(
        ofDay.filter(({ per }) => per === 'percent'),
        examples,
        given.fractions === true,
        reading,
      );
      return reading;
    });
  const [first = general] = readings;
  if (first !== general) {
    first.listed.unshift(...general.listed);
    first.notes.unshift(...general.notes);
  }
  return readings.length > 0 ? withDueDates(readings) : [general];
}

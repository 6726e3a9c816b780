import { quoted, RatebookError } from '../../../../events/values/error';
import { type Figure, sameFigure } from '../../../../events/values/figure';
import type { BlockLabel } from '../blocks';
import { DRAFT_LIMITS } from '../limits';
import type { Precedent } from '../precedent';
import { type Place, type RowCell, Unreadable } from '../reading';
import { SEASON_WORDS, seasonIn } from '../seasons';
import { GAS_UNIT, readUnit } from '../units';
import { columnsIn, type SheetColumn } from './columns';
import { type ChargeLabel, chargesNamedIn, readLabel, type RowLabel } from './labels';
import { joined } from './lines';
import { classCalled, classesListed, classesOfSchedule, classFor } from './names';
import { readPrice, speaksOfCents } from './prices';
import { type PrintedRow, rowsIn } from './rows';
import type { TariffSheet } from './sheets';

/** A row of a sheet, before it is known which classes it is for. */
export interface SheetRow {
  readonly charge?: ChargeLabel;
  readonly choice?: string;
  /** The class under whose name the row stands. */
  readonly under?: string;
  /** Whether it is in that class's own table, and does not merely follow it. */
  readonly isOwn: boolean;
  readonly block: BlockLabel;
  readonly place: Place;
  /** That of each of its figures. */
  readonly places: readonly Place[];
  readonly figures: { readonly cells: readonly RowCell[]; readonly total: Figure } | { readonly failure: string };
}

/** The rows under one heading. */
export interface Section {
  readonly title: string;
  readonly listed: readonly string[];
  readonly rows: SheetRow[];
}

/** The charge of blocks that stand under no name. */
const UNNAMED: ChargeLabel = { name: '' };

const TWO_DATES = /\b(?:current|present|existing|proposed)\b/i;

/** Walks down a sheet, keeping in mind the heading, class, charge and columns that each row stands under. */
class Walk {
  readonly sections: Section[] = [];
  readonly columns = new Map<string, SheetColumn>();
  private header: readonly SheetColumn[] = [];
  private table: ChargeLabel | undefined;
  private under: string | undefined;
  private choice: string | undefined;
  /** A heading has limited the rows below it to a season. */
  private isSeasonal = false;

  constructor(
    private readonly schedule: string,
    private readonly hasCents: boolean,
    private readonly precedent: Precedent,
  ) {}

  orphans(charges: readonly ChargeLabel[], place: Place): void {
    const figures = { failure: 'Its figure was not found.' };
    for (const charge of charges)
      this.section.rows.push({ charge, under: this.under, isOwn: false, block: {}, place, places: [], figures });
  }

  take(row: PrintedRow): void {
    const label = readLabel(row.text);
    const { place } = row;
    if (label.section) {
      this.orphans(label.section.orphans, place);
      this.sections.push({
        title: label.section.title,
        listed: classesListed(label.section.list, this.precedent),
        rows: [],
      });
      this.table = this.under = this.choice = undefined;
    }
    this.orphans(label.orphans, place);
    this.isSeasonal ||= row.text
      .split(/\.\s/)
      .slice(-1)
      .some((text) => seasonIn(text.replace(/\s/g, ' ')));
    this.choice = label.choice ?? this.choice;

    const { listed } = this.section;
    const candidates = listed.length > 0 ? listed : classesOfSchedule(this.schedule, this.precedent);
    const called =
      candidates.length > 1 ? classCalled(label.after.at(-1) ?? '', candidates, this.precedent) : undefined;
    const named = called ?? (label.charge?.code && classFor(label.charge.code, this.precedent));
    this.under = named ?? this.under;
    const titles = [...label.before, ...(called === undefined ? label.after : label.after.slice(0, -1))];
    const inTable = label.block !== undefined || named !== undefined || !label.charge;
    let charge = label.charge ?? this.table ?? (label.block && UNNAMED);
    const units = [row.unit, label.unit, label.charge?.unit].filter((unit) => unit !== undefined);
    if (charge && units[0] !== undefined) charge = { ...charge, unit: units[0] };
    if (charge && label.block && charge.unit === undefined)
      charge = { ...charge, unit: `per ${label.block.measure ?? 'therm'}` };
    // Words before a lone figure's charge are the start of its name, unless they are a table's header.
    const start = inTable || row.cells.length > 1 ? [] : columnsIn(label.before, 0, this.precedent);
    const isName = start.length > 0 && start.filter(({ name }) => name === undefined).length < 3;
    if (charge && isName)
      charge = { ...charge, name: [...label.before, charge.name].join(' ').replace(/^Billing\sRates?\s/, '') };
    this.table = inTable ? charge : undefined;

    let figures: SheetRow['figures'];
    try {
      if (new Set(units.map((unit) => readUnit(unit)?.per)).size > 1)
        throw new Unreadable(`It has two units: ${units.join(' and ')}.`);
      figures = this.figuresOf(row, label, charge, isName ? label.after : titles, inTable);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      figures = { failure: error.message };
    }
    const choice = charge?.option === undefined ? undefined : (this.choice ?? charge.name);
    this.section.rows.push({
      charge,
      choice,
      under: this.under,
      isOwn: inTable,
      block: label.block ?? {},
      place,
      places: row.places,
      figures,
    });
  }

  private get section(): Section {
    if (this.sections.length === 0) this.sections.push({ title: '', listed: [], rows: [] });
    return this.sections.at(-1) as Section;
  }

  private figuresOf(
    { cells: printed, isBroken, text, places }: PrintedRow,
    { stray, block, charge: own }: RowLabel,
    charge: ChargeLabel | undefined,
    titles: readonly string[],
    inTable: boolean,
  ): SheetRow['figures'] {
    const fresh = columnsIn(titles, printed.length - 1, this.precedent);
    const isHeader = fresh.length > 1 || (fresh.length === 1 && printed.length === 2);
    if (isHeader) this.header = fresh;
    if (stray !== undefined || !charge) {
      throw new Unreadable(`The row ${quoted(stray ?? text.split('\n').at(-1))} names no charge, class or block.`);
    }
    if (TWO_DATES.test(titles.join(' ')))
      throw new Unreadable('Current and proposed rates are two dates. Draft them from a table.');
    if (this.isSeasonal || SEASON_WORDS.test([charge.name, charge.option, ...titles].join(' '))) {
      throw new Unreadable('It seems to be seasonal. Give its rates in a table, with their months.');
    }
    const figures = printed.map((cell) => {
      const { figure, sign } = readPrice(cell);
      if (figure && !sign && this.hasCents) throw new Unreadable(`${quoted(cell)} may be in cents or in dollars.`);
      if (cell !== '' && figure === undefined) throw new Unreadable(`${quoted(cell)} is not a figure in dollars.`);
      return figure;
    });
    const total = figures.pop();
    if (total === undefined || isBroken) throw new Unreadable('Its last figure may run on to the next line.');

    const isFixed = !inTable && !new RegExp(GAS_UNIT, 'i').test(charge.unit ?? '');
    const parts = figures.filter((figure) => figure !== undefined);
    if (isFixed && parts.length === 1 && sameFigure(parts[0] ?? null, total)) return { cells: [], total };
    if (figures.length === 0) {
      const expected = inTable || isHeader ? this.header.length : 0;
      if (expected > 1 && !isFixed)
        throw new Unreadable(`The row has one figure, under ${expected} columns and a total.`);
      const odd = fresh.find(({ name }) => name !== undefined);
      if (odd && !isHeader && (block ?? !own))
        throw new Unreadable(`${quoted(odd.name)} names no charge, class or block.`);
      return { cells: [], total };
    }
    const columns = fresh.length > 0 ? fresh : this.header;
    const ids = columns.map(({ component }) => component);
    if (ids.length !== figures.length || new Set(ids).size < ids.length) {
      const header = ids.length > 0 ? `the columns were read as ${ids.join(', ')} and a total` : 'no header was found';
      throw new Unreadable(`The row has ${printed.length} figures, but ${header}.`);
    }
    for (const column of columns) this.columns.set(column.component, column);
    return {
      cells: ids.flatMap((component, at) =>
        figures[at] === undefined
          ? []
          : { component, figure: figures[at], place: places[figures.slice(0, at).filter(Boolean).length] },
      ),
      total,
    };
  }
}

/** A sheet's rows by their headings, and the columns that they fill. */
export function sectionsOf({ schedule, body }: TariffSheet, precedent: Precedent): Pick<Walk, 'sections' | 'columns'> {
  const { rows, rest } = rowsIn(body);
  if (rows.length > DRAFT_LIMITS.sheetRows) {
    throw new RatebookError(
      'too-large',
      `A sheet of Schedule ${schedule} has over ${DRAFT_LIMITS.sheetRows} rows, which is the limit.`,
    );
  }
  const walk = new Walk(schedule, speaksOfCents(joined(body)), precedent);
  for (const row of rows) walk.take(row);
  const last = rows.at(-1);
  if (last) walk.orphans(chargesNamedIn(rest), last.place);
  return walk;
}

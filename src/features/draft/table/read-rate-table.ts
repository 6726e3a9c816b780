import { PERS } from '../../../../events/filings/kinds';
import type { Day } from '../../../../events/values/calendar';
import { quoted, RatebookError } from '../../../../events/values/error';
import { classCode } from '../../../../events/values/forms/scalars';
import { isUnit } from '../../../../events/values/units';
import { readCellDay } from '../../../tables/cell-day';
import { fileFault } from '../../../platform/file-error';
import type { Table, TableRow } from '../../../tables/read-table';
import { type RateColumn, readOptions } from '../../rates';
import type { Precedent } from '../precedent';
import { emptyReading, type Given, type Heading, type Reading, type Subject, Unreadable } from '../reading';
import { type PriceUnit, readUnit } from '../units';
import { idOf, isFixedCharge } from '../words';
import { componentColumns } from './component-columns';
import { blockOf, cellsOf, conditionOf, figureIn, monthsOf, termsOf, tidyTotal } from './row-cells';

/** What the table says of the filing: in a column, or above the header as `Effective: 2024-11-01`. */
function headingOf({ name, rows, preamble }: Table<RateColumn>, given: Partial<Heading>): Partial<Heading> {
  const lines = preamble.map((cells) => cells.filter(Boolean).join(': ').replace(/::/g, ':'));
  const above = (key: string): string | undefined =>
    lines.map((line) => new RegExp(`^${key}(?: date)?: *(.+)$`, 'i').exec(line)?.[1]).find(Boolean);
  const text = (key: 'book' | 'filing' | 'title'): string | undefined => {
    const [first, second] = new Set(rows.map((row) => row.text(key)).filter(Boolean));
    if (second === undefined || given[key] !== undefined) return first ?? above(key);
    throw fileFault(
      'bad-column',
      name,
      undefined,
      `the ${key} column has both ${quoted(first)} and ${quoted(second)}.`,
    );
  };
  const day = (key: 'issued' | 'effective'): Day | undefined => {
    const stated = readCellDay(above(key) ?? '', undefined);
    return (
      given[key] ??
      rows.flatMap((row) => row.day(key) ?? []).sort()[0] ??
      (typeof stated === 'string' ? stated : undefined)
    );
  };
  return {
    book: text('book'),
    filing: text('filing'),
    title: text('title'),
    issued: day('issued'),
    effective: day('effective'),
  };
}

/** Reads a table of one row a class, charge and block, with a column a component. */
export function readRateTable(table: Table<RateColumn>, precedent: Precedent, given: Given): Reading {
  const { columns, total: totalPlace, skipped } = componentColumns(table, precedent, given);
  if (columns.length === 0 && totalPlace === undefined) {
    throw fileFault(
      'missing-column',
      table.name,
      undefined,
      'the table has no rates. Give a column a component, or a total.',
    );
  }
  const reading = emptyReading({
    heading: headingOf(table, given),
    notes: skipped.map((title) => `The column ${quoted(title)} has no figures, and is not read.`),
    components: new Map(columns.map(({ component, name }) => [component, { name }])),
    currency: table.rows.map((row) => row.text('currency')).find(Boolean),
    unit: table.rows.map((row) => row.text('book_unit').toLowerCase()).find(isUnit),
    isProposed: table.rows.some((row) => row.text('status').toLowerCase() === 'proposed'),
  });
  if (totalPlace === undefined) {
    reading.notes.push(
      `No total checks the figures. These columns are added up: ${columns.map((it) => it.component).join(', ')}.`,
    );
  } else if (!table.places.has('total')) {
    reading.notes.push(`The column ${quoted(table.header[totalPlace])} is read as the total.`);
  }
  const hasIds = columns.some(({ sourcePlace }) => sourcePlace !== undefined);
  const chargeOf = (code: string, typed: string): string | undefined =>
    precedent.charges(code).find((charge) => [typed, idOf(typed)].includes(charge)) ??
    (hasIds && /^[a-z0-9][\w.-]*$/i.test(typed) ? typed : idOf(typed.replace(/(?<=.) charges?$/i, '')) || undefined);

  let above: Partial<Subject> = {};
  for (const row of table.rows) {
    const place = { unit: 'line', number: row.line } as const;
    let subject: Partial<Subject> = {};
    try {
      // Merged cells leave the class and the charge empty in all their rows but the first.
      const code =
        row.text('class') === '' && above.code
          ? above.code
          : classOf(row.text('class') || (given.class ?? ''), row, precedent, reading);
      if (
        /^\(?-?\$?\d[\d,]*(\.\d+)?\)?$/.test(row.text('charge')) &&
        precedent.per(code, row.text('charge')) === undefined
      ) {
        throw new Unreadable(
          `The column "charge" has the figure ${row.text('charge')}, and must have a name. Title a column of figures "rate".`,
        );
      }
      const continues = row.text('charge') === '' && code === above.code;
      const [, name = row.text('charge'), unit = ''] = /^(.+?) ?\((per [^()]+)\):?$/i.exec(row.text('charge')) ?? [];
      const charge = (continues ? above.charge : chargeOf(code, name)) ?? given.charge;
      subject = { code, charge };
      if (charge === undefined) throw new Unreadable('The row names no charge.');
      const usual =
        (code === above.code && charge === above.charge ? above.per : undefined) ??
        precedent.per(code, charge) ??
        (isFixedCharge(charge) && given.per ? 'month' : given.per);
      const stated = row.text('per') || unit;
      const { per, isCents, demandIn }: PriceUnit = stated === '' ? { per: usual } : (readUnit(stated) ?? {});
      if (!per || per === 'percent' || isCents) {
        throw new Unreadable(`per is ${quoted(stated)}, and must be one of ${PERS.join(', ')}.`);
      }
      subject = { code, charge, per };
      const when = conditionOf(row, precedent.rateClass(code));
      const day = given.effective === undefined ? row.day('effective') : undefined;
      const whole = { code, charge, per, when, effective: day === reading.heading.effective ? undefined : day };
      subject = whole;
      noteClass(row, code, reading);
      if (row.text('certainty') === 'stale') {
        throw new Unreadable('The rate is stale: a newer filing is overdue. Once it is renewed, clear its certainty.');
      }
      if (!/^(?:day|month|)$/i.test(row.text('blocks_per'))) throw new Unreadable('blocks_per must be day or month.');
      const cells = cellsOf(row, columns, reading.components);
      const total = tidyTotal(figureIn(row, totalPlace ?? -1), cells);
      const lone =
        given.component && total && columns.length === 0 ? [{ component: given.component, figure: total }] : undefined;
      reading.rows.push({
        ...whole,
        months: monthsOf(row),
        block: {
          ...blockOf(row, table),
          ...(/^day$/i.test(row.text('blocks_per')) && { isDaily: true }),
        },
        demandIn,
        ...(lone ? { cells: lone, isPart: true } : { cells, total }),
        terms: termsOf(row),
        place,
      });
    } catch (error) {
      const isCell = error instanceof RatebookError && error.code === 'bad-cell';
      if (!isCell && !(error instanceof Unreadable)) throw error;
      reading.unread.push({ ...subject, place, reason: isCell ? (error.faults[0]?.reason ?? '') : error.message });
    }
    above = subject;
  }
  return reading;
}

function classOf(text: string, row: TableRow<RateColumn>, precedent: Precedent, { classes }: Reading): string {
  if (text === '') throw new Unreadable('The row names no class.');
  const typed = text.replace(/\s+/g, ' ');
  const code = precedent.classCode(typed) ?? typed.replace(/^(\d+) (?=[A-Z]+$)/, '$1').replaceAll(' ', '-');
  if (classCode.faults(code).length > 0) {
    throw new Unreadable(`${quoted(typed)} is not a class code of up to 64 letters, digits and - _ . /`);
  }
  return (
    [...classes.keys()].find((other) => other.toLowerCase() === code.toLowerCase() && !row.text('position')) ?? code
  );
}

function noteClass(row: TableRow<RateColumn>, code: string, { classes }: Reading): void {
  const options = readOptions(row.text('options'));
  if (!options)
    throw new Unreadable(`options is ${quoted(row.text('options'))}, and must be like supply=annual/winter.`);
  const earlier = classes.get(code);
  classes.set(code, {
    name: earlier?.name ?? (row.text('name') || undefined),
    options: { ...options, ...earlier?.options },
  });
}

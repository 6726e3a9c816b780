import type { Options } from '../../../events/filings/change';
import { DEMANDS } from '../../../events/filings/kinds';
import type { Day } from '../../../events/values/calendar';
import { badField, RatebookError } from '../../../events/values/error';
import { Exact, exactSum, type Figure, isZero, sameFigure } from '../../../events/values/figure';
import { convert, isUnit, shownQuantity, type Unit, UNITS } from '../../../events/values/units';
import { say, type Words } from '../../../events/values/wording';
import { classOn, findClass } from '../../../projections/catalog/classes';
import { bookMeasures } from '../../../projections/catalog/measures';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, isBilled } from '../../../projections/timeline/charges';
import { checkOptionsUsed } from '../../../projections/timeline/rate-table';
import { haveSameBlocks } from '../../../projections/timeline/shared-blocks';
import { fileFault } from '../../platform/file-error';
import { Evaluation } from '../../pricing/formula/evaluation';
import { constant, inBlock, NO_BOUND } from '../../pricing/formula/formula';
import { CLASS_COLUMNS, type ClassFigures, type DeterminantsFile, type DeterminantsRow, rowsIn } from './determinants';
import type { VolumesQuestion } from './volumes-question';

export const MONTHS_A_YEAR = 12;
export const DAYS_A_YEAR = 365;

/** One class's year. */
export interface Volumes extends ClassFigures {
  readonly code: string;
  readonly file: string;
  readonly rows: readonly DeterminantsRow[];
  readonly therms: Figure;
  /** The book's, which the volumes are in. */
  readonly unit: Unit;
  readonly options: Options;
}

export function volumesFault({ file, rows, code }: Volumes, reason: Words): RatebookError {
  return fileFault('bad-row', file, rows[0]?.line, say`class ${code} ${reason}`);
}

function rowClass(tariff: Tariff, file: string, row: DeterminantsRow): string {
  try {
    return findClass(tariff, row.class);
  } catch (error) {
    throw error instanceof RatebookError ? fileFault(error.code, file, row.line, error.wording) : error;
  }
}

/** A class's figure may be repeated on each of its rows, or be blank or zero on all but one. */
function classFigure(file: string, rows: readonly DeterminantsRow[], column: keyof ClassFigures): Figure | undefined {
  const given = rows.flatMap(({ line, [column]: figure }) => (figure === undefined ? [] : { line, figure }));
  const first = given.find(({ figure }) => !isZero(figure));
  const other = first && given.find(({ figure }) => !isZero(figure) && !sameFigure(figure, first.figure));
  if (!other) return (first ?? given[0])?.figure;
  const reason = `${column} differs from line ${first.line}. It is one figure for the whole class: give it once.`;
  throw fileFault('bad-cell', file, other.line, reason);
}

export const totalTherms = (all: readonly { therms: Exact | Figure }[]): Exact => exactSum(all.map((it) => it.therms));

/** The classes that the question is about, in the file's order. */
export function classVolumes(
  tariff: Tariff,
  determinants: DeterminantsFile,
  { classes = [], options = {} }: Pick<VolumesQuestion, 'classes' | 'options'>,
  day: Day,
): Volumes[] {
  const [file, { unit }] = [determinants.name, bookMeasures(tariff)];
  const byClass = groupBy(rowsIn(determinants, unit), (row) => rowClass(tariff, file, row));
  const named = classes.map((typed) => findClass(tariff, typed));
  const absent = named.filter((code) => !byClass.has(code));
  if (absent.length > 0) throw badField('classes', `${file} has no row for class ${absent.join(', ')}.`);
  const chosen = [...byClass].filter(([code]) => named.length === 0 || named.includes(code));
  checkOptionsUsed(
    chosen.map(([code]) => classOn(tariff, code, day)),
    options,
  );
  return chosen.map(([code, rows]) => {
    for (const row of rows) {
      const first = rows.find(({ block }) => block === row.block || block === null || row.block === null);
      const overlap = `these ${UNITS[unit].many} of class ${code} overlap those on line ${first?.line ?? ''}.`;
      if (first !== row) throw fileFault('bad-row', file, row.line, overlap);
    }
    const figures = Object.fromEntries(CLASS_COLUMNS.map((column) => [column, classFigure(file, rows, column)]));
    return { code, file, rows, therms: totalTherms(rows).toFixed(), unit, options, ...figures };
  });
}

/** How often in a year a charge that is not on usage is billed. */
export function timesBilledAYear(per: Charge['per']): number {
  return per === 'day' || per === 'mddv-day' ? DAYS_A_YEAR : MONTHS_A_YEAR;
}

export function customerCount(volumes: Volumes): Exact {
  if (volumes.customers === undefined) throw volumesFault(volumes, 'needs its number of customers.');
  return new Exact(volumes.customers);
}

export function chargesOnUsage(charges: readonly Charge[]): Charge[] {
  return charges.filter((charge) => isBilled(charge) && isUnit(charge.per));
}

export function boundsKey({ blocks }: Charge): string {
  return blocks.flatMap(({ upTo }) => (upTo === null ? [] : new Exact(upTo).toFixed())).join();
}

/**
 * The year's usage in each block of these charges, which may be those of several days. It is undefined if the file
 * gives one total for several blocks, or if the charges have different blocks, since the file cannot then fit them all.
 */
export function thermsByBlock(volumes: Volumes, charges: readonly Charge[]): Exact[] | undefined {
  const blocked = chargesOnUsage(charges).filter(({ blocks }) => blocks.length > 1);
  if (!haveSameBlocks(blocked, volumes.unit)) return undefined;
  const count = blocked[0]?.blocks.length ?? 1;
  const { rows, file, code, therms } = volumes;
  const beyond = rows.find(({ block }) => (block ?? 1) > count);
  if (beyond) {
    const reason = `there is no block ${beyond.block ?? 1} in class ${code}, which has ${count}.`;
    throw fileFault('bad-row', file, beyond.line, reason);
  }
  if (count > 1 && rows[0]?.block === null && therms !== '0') return undefined;
  return Array.from({ length: count }, (_, at) => thermsInBlock(volumes, at));
}

/** A block's usage as the file gives it. If the file has one total for the class, that is put in the first block. */
export const thermsInBlock = ({ rows }: Volumes, at: number): Exact =>
  new Exact(rows.find(({ block }) => (block ?? 1) === at + 1)?.therms ?? 0);

/** A year's quantity in each of the charge's blocks, or undefined where the file doesn't say. */
export function yearQuantities(volumes: Volumes, charge: Charge, byBlock: Exact[] | undefined): Exact[] | undefined {
  const { per, blocks } = charge;
  if (per === undefined) return undefined;
  if (isUnit(per)) {
    const used = blocks.length > 1 ? byBlock : [new Exact(volumes.therms)];
    return used?.map((each) => new Exact(shownQuantity(convert(each.toFixed(), volumes.unit, per))));
  }
  const customers = customerCount(volumes);
  const times = customers.times(timesBilledAYear(per));
  if (per === 'month' || per === 'day') return [times];
  const demand = customers.isZero() ? '0' : volumes[`average_${DEMANDS[per]}`];
  if (demand === undefined) return undefined;
  return blocks.map(({ upTo }, at) => {
    const part = inBlock(constant(demand), constant(blocks[at - 1]?.upTo ?? 0), constant(upTo ?? NO_BOUND));
    return times.times(new Evaluation({}).value(part).shown());
  });
}

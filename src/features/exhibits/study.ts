import { calendarMonth } from '../../../events/values/calendar';
import { classOn } from '../../../projections/catalog/classes';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { type Charge, isBilled, type Season } from '../../../projections/timeline/charges';
import type { Assurance, Warning } from '../../../projections/timeline/evidence';
import type { Side } from '../../pricing/comparison/bill-change';
import { together } from '../../pricing/comparison/sample-bill';
import { checkWithout } from '../../pricing/engine';
import {
  type Both,
  chargesOnUsage,
  compareClasses,
  type ComparedClass,
  mapBoth,
  missingForBill,
  seasonsOn,
  type Volumes,
  Year,
} from '../rate-case';
import type { Subject } from './subject';
import { classesNamed, idInWords, listed, longDate } from './words';

/** One class of the determinants, on each side of the filing. */
export interface ClassStudy {
  readonly volumes: Volumes;
  readonly name: string;
  readonly charges: Both<readonly Season[]>;
  /** The charges that neither its bill nor its revenue counts. */
  readonly without: readonly string[];
  /** None where too little is on record to compare. */
  readonly compared?: ComparedClass;
}

export interface Study extends Assurance {
  readonly classes: readonly ClassStudy[];
}

/** A bill can do without a lesser charge, but not without its main one on usage: the one with the most parts. */
function isComparable([before, after]: Both<readonly Charge[]>, lacking: readonly string[]): boolean {
  const usage = chargesOnUsage(after);
  const most = Math.max(0, ...usage.map(({ parts }) => parts.length));
  const hasMain = usage.some(({ charge, parts }) => parts.length === most && !lacking.includes(charge));
  const hasAny = (charges: readonly Charge[]): boolean => charges.some(({ charge }) => !lacking.includes(charge));
  return (usage.length === 0 || hasMain) && hasAny(before) && hasAny(after);
}

function studyClass(sides: Both<Side>, volumes: Volumes, asked: readonly string[]): [ClassStudy, Assurance?] {
  const [, { tariff, day }] = sides;
  const charges = mapBoth(sides, (side) => seasonsOn(tariff, side.day, volumes).filter(isBilled));
  const lacking = charges.flat().flatMap((charge) => (missingForBill(charge, volumes) ? charge.charge : []));
  const without = [...new Set([...asked, ...lacking])];
  const study = { volumes, name: classOn(tariff, volumes.code, day).name, charges, without };
  if (!isComparable(charges, lacking)) return [study];
  const { compared, ...assurance } = compareClasses(sides, new Year(tariff, [volumes], without));
  return [{ ...study, compared: compared[0] }, assurance];
}

/** In words. Empty if the class's bill is whole, or it has none. */
export function chargesLeftOut({ charges, without, compared }: ClassStudy): string {
  const names = without.filter((name) => compared && charges.flat().some(({ charge }) => charge === name));
  return listed(names.map((name) => idInWords(name).toLowerCase()));
}

function omissions({ dayBefore, day }: Subject, classes: readonly ClassStudy[]): Warning[] {
  const named = (some: readonly ClassStudy[]): string => classesNamed(some.map(({ volumes }) => volumes.code));
  const partial = [...groupBy(classes.filter(chargesLeftOut), chargesLeftOut)];
  const skipped = classes.filter(({ compared }) => !compared);
  const why = `Too little is on record for ${longDate(dayBefore)} or ${longDate(day)} to compare the bills and revenue of`;
  return [
    ...partial.map(([names, some]) => ({
      code: 'partial',
      message: `The bills and revenue of ${named(some)} leave out these charges: ${names}.`,
    })),
    ...(skipped.length > 0 ? [{ code: 'not-compared', message: `${why} ${named(skipped)}.` }] : []),
  ];
}

/** Said only where a season ends as the new rates start. */
export function seasonNote({ dayBefore, day }: Subject, classes: readonly ClassStudy[]): string | undefined {
  const present = classes.flatMap(({ charges, compared }) => (compared ? charges[0] : []));
  const differs = present.some(
    ({ months }) => months.includes(calendarMonth(dayBefore)) !== months.includes(calendarMonth(day)),
  );
  return differs ? `Some rates vary by season, so both bills are for the season of ${longDate(day)}.` : undefined;
}

/** As a filed exhibit does, it leaves out of both sides a charge that cannot be priced on one, and says so. */
export function studyClasses(subject: Subject, all: readonly Volumes[], without: readonly string[] = []): Study {
  const { tariff, dayBefore, day } = subject;
  checkWithout(tariff, without);
  // A change of season is no effect of the filing, so both sides have the season of its first day.
  const present = { tariff: tariff.seenAs({ season: calendarMonth(day) }), day: dayBefore };
  const studied = all.map((volumes) => studyClass([present, { tariff, day }], volumes, without));
  const classes = studied.map(([study]) => study);
  const { certainty, warnings } = together(studied.flatMap(([, assurance]) => assurance ?? []));
  const others = warnings.filter(({ code }) => code !== 'partial');
  const message = seasonNote(subject, classes);
  const assumed = message === undefined ? [] : [{ code: 'assumed', message }];
  return { classes, certainty, warnings: [...omissions(subject, classes), ...others, ...assumed] };
}

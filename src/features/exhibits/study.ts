import { DEMANDS, isDemand } from '../../../events/filings/kinds';
import { UNKNOWN } from '../../../events/values/figure';
import { classOn, optionsThatApply } from '../../../projections/catalog/classes';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { type Charge, isBilled } from '../../../projections/timeline/charges';
import { chargesWith } from '../../../projections/timeline/coverage';
import type { Assurance, Warning } from '../../../projections/timeline/evidence';
import type { GivenFile } from '../../platform/given-file';
import { type SampleBill, sampleBill, together } from '../../pricing/comparison/sample-bill';
import { checkWithout } from '../../pricing/engine';
import {
  averageUsage,
  type ClassImpact,
  type DeterminantsFile,
  measureImpact,
  perTherm,
  type Volumes,
  classVolumes,
} from '../rate-case';
import type { Subject } from './subject';
import { classesNamed, listed, longDate, idInWords } from './words';

export type Both<T> = readonly [before: T, after: T];

/** One class of the determinants, on each side of the filing. */
export interface ClassStudy {
  readonly volumes: Volumes;
  readonly name: string;
  readonly charges: Both<readonly Charge[]>;
  /** The charges that neither its bill nor its revenue counts. */
  readonly without: readonly string[];
  /** None where too little is on record to compare. */
  readonly bill?: { readonly impact: ClassImpact; readonly sides: Both<SampleBill> };
}

export interface Study extends Assurance {
  readonly classes: readonly ClassStudy[];
}

export interface Choices {
  readonly determinants: GivenFile;
  readonly classes?: readonly string[];
  readonly options?: Readonly<Record<string, string>>;
  readonly without?: readonly string[];
}

function cannotBePriced({ blocks, per }: Charge, volumes: Volumes): boolean {
  return blocks[0]?.rate === UNKNOWN || (isDemand(per) && volumes[`average_${DEMANDS[per]}`] === undefined);
}

/** A bill can do without a lesser charge, but not without its main one on usage: the one with the most parts. */
function isComparable([before, after]: Both<readonly Charge[]>, lacking: readonly string[]): boolean {
  const usage = perTherm(after);
  const most = Math.max(0, ...usage.map(({ parts }) => parts.length));
  const hasMain = usage.some(({ charge, parts }) => parts.length === most && !lacking.includes(charge));
  const hasAny = (charges: readonly Charge[]): boolean => charges.some(({ charge }) => !lacking.includes(charge));
  return (usage.length === 0 || hasMain) && hasAny(before) && hasAny(after);
}

function studyClass(
  subject: Subject,
  file: DeterminantsFile,
  volumes: Volumes,
  { determinants, without: asked = [] }: Choices,
): [ClassStudy, Assurance?] {
  const { tariff, dayBefore, day } = subject;
  const { code } = volumes;
  const both = <T>(work: (on: string) => T): Both<T> => [work(dayBefore), work(day)];
  const charges = both((on) => chargesWith(tariff, code, on, volumes.options).filter(isBilled));
  const lacking = charges.flat().flatMap((charge) => (cannotBePriced(charge, volumes) ? charge.charge : []));
  const without = [...new Set([...asked, ...lacking])];
  const study = { volumes, name: classOn(tariff, code, day).name, charges, without };
  if (!isComparable(charges, lacking)) return [study];
  const optionsOn = (on: string): Choices['options'] => optionsThatApply(classOn(tariff, code, on), volumes.options);
  const question = { determinants, classes: [code], options: optionsOn(day), without, from: dayBefore, to: day };
  const { classes, ...assurance } = measureImpact(tariff, file, question);
  const usage = { therms: averageUsage(volumes), mddv: volumes.average_mddv, mhdv: volumes.average_mhdv };
  const sides = both((on) => sampleBill(tariff, on, { code, usage, options: optionsOn(on), without }));
  return [{ ...study, bill: { impact: classes[0] as ClassImpact, sides } }, assurance];
}

/** In words. Empty if the class's bill is whole, or it has none. */
export function chargesLeftOut({ charges, without, bill }: ClassStudy): string {
  const names = without.filter((name) => bill && charges.flat().some(({ charge }) => charge === name));
  return listed(names.map((name) => idInWords(name).toLowerCase()));
}

function omissions({ dayBefore, day }: Subject, classes: readonly ClassStudy[]): Warning[] {
  const named = (some: readonly ClassStudy[]): string => classesNamed(some.map(({ volumes }) => volumes.code));
  const partial = [...groupBy(classes.filter(chargesLeftOut), chargesLeftOut)];
  const skipped = classes.filter(({ bill }) => !bill);
  const why = `Too little is on record for ${longDate(dayBefore)} or ${longDate(day)} to compare the bills and revenue of`;
  return [
    ...partial.map(([names, some]) => ({
      code: 'partial',
      message: `The bills and revenue of ${named(some)} leave out these charges: ${names}.`,
    })),
    ...(skipped.length > 0 ? [{ code: 'not-compared', message: `${why} ${named(skipped)}.` }] : []),
  ];
}

/** As a filed exhibit does, it leaves out of both sides a charge that cannot be priced on one, and says so. */
export function studyClasses(subject: Subject, file: DeterminantsFile, choices: Choices): Study {
  const { without = [] } = choices;
  checkWithout(subject.tariff, without);
  const studied = classVolumes(subject.tariff, file, choices, subject.day).map((volumes) =>
    studyClass(subject, file, volumes, choices),
  );
  const classes = studied.map(([study]) => study);
  const { certainty, warnings } = together(studied.flatMap(([, assurance]) => assurance ?? []));
  return {
    classes,
    certainty,
    warnings: [...omissions(subject, classes), ...warnings.filter(({ code }) => code !== 'partial')],
  };
}

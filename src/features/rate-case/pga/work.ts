import { ALL_MONTHS } from '../../../../events/values/calendar';
import { RatebookError } from '../../../../events/values/error';
import type { Figure } from '../../../../events/values/figure';
import { didYouMean } from '../../../../events/values/suggest';
import { say, the, type Words } from '../../../../events/values/wording';
import type { Tariff } from '../../../../projections/tariff';
import type { Evidence } from '../../../../projections/timeline/evidence';
import type { Renewal } from '../proposal/renewal';
import { isNothing, type Setting } from '../proposal/settings';
import type { ProposedRule } from '../proposal/write';
import type { Volumes } from '../volumes';
import type { Year } from '../year';
import type { PgaInputs } from './inputs';

/** How one new rate, or one set of them, comes about. */
export interface Derivation {
  readonly component: string;
  /** The account, or which part of a cost it is: `cost`, `winter`, `interruptible` or `peak`. */
  readonly of: string;
  readonly classes: readonly string[];
  /** These three are null for a cost. `through` is the balance's month, and null too where the balance is given. */
  readonly balance: Figure | null;
  readonly through: string | null;
  readonly years: Figure | null;
  /** A year's dollars, before and after the gross-up, and the units that pay them. Null where a rate is given. */
  readonly amount: Figure | null;
  readonly grossedUp: Figure | null;
  readonly quantity: Figure | null;
  /** Null where it differs by class or block. */
  readonly rate: Figure | null;
}

/** What the steps that build a PGA share. */
export interface Work {
  readonly tariff: Tariff;
  readonly inputs: PgaInputs;
  /** What messages call the determinants. */
  readonly forecast: string;
  readonly volumes: readonly Volumes[];
  readonly evidence: Evidence;
  readonly year: Year;
  readonly renewal: Renewal;
  readonly rules: ProposedRule[];
  readonly derivations: Derivation[];
}

export const refuse = (message: Words): RatebookError => new RatebookError('bad-input', message);

export const classCodes = (settings: readonly { code: string }[]): string[] => [
  ...new Set(settings.map(({ code }) => code)),
];

export function noSuch(
  { tariff, inputs, renewal }: Work,
  list: string,
  name: string,
  others: readonly string[] = [],
): RatebookError {
  const hint = didYouMean(name, new Set([...renewal.settings.map(({ component }) => component), ...others]));
  return refuse(
    say`${the.key(list)} names ${name}, which ${tariff.book.id} does not have on ${the.day(inputs.effective)}.${hint}`,
  );
}

/** The settings that take a new rate. A zero is an exemption, unless the classes are named or none pays anything. */
export function paying(settings: readonly Setting[], named: boolean): Setting[] {
  const allZero = settings.every(isNothing);
  return settings.filter((setting) => !isNothing(setting) || (setting.isDefault && (named || allZero)));
}

/** A rate that leaves out a class's volume would collect too much from the rest. */
export function volumesFor({ volumes, forecast }: Work, component: string, codes: readonly string[]): Volumes[] {
  const absent = codes.filter((code) => !volumes.some((each) => each.code === code));
  if (absent.length > 0)
    throw refuse(
      say`${forecast} has no row for class ${absent.join(', ')}, which pays ${the.component(component)}. Write 0 for none.`,
    );
  const found = volumes.filter(({ code }) => codes.includes(code));
  if (found.every(({ therms }) => therms === '0'))
    throw refuse(say`No class that pays ${the.component(component)} has usage in ${forecast}.`);
  return found;
}

export function checkUnset({ renewal }: Work, settings: readonly Setting[]): void {
  const twice = settings.filter((setting) => renewal.has(setting));
  if (twice[0])
    throw refuse(say`${the.component(twice[0].component)} is priced twice for class ${classCodes(twice).join(', ')}.`);
}

export function warnIfSeasonal({ evidence }: Work, priced: readonly Setting[]): void {
  const monthsPaid = (code: string): number =>
    new Set(priced.flatMap((it) => (it.code === code && it.isDefault ? (it.months ?? ALL_MONTHS) : []))).size;
  const codes = classCodes(priced).filter((code) => monthsPaid(code) % 12 !== 0);
  if (!priced[0] || codes.length === 0) return;
  evidence.warn(
    'assumed',
    say`Class ${codes.join(', ')} pays ${the.component(priced[0].component)} only in some months, and a whole year's usage is counted.`,
  );
}

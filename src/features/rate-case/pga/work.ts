import { isDemand } from '../../../../events/filings/kinds';
import { type Figure, isZero, toFigure } from '../../../../events/values/figure';
import { didYouMean } from '../../../../events/values/suggest';
import type { Unit } from '../../../../events/values/units';
import { say, the, type Words } from '../../../../events/values/wording';
import type { Tariff } from '../../../../projections/tariff';
import type { Evidence } from '../../../../projections/timeline/evidence';
import { grossUp } from '../amounts';
import { badInput } from '../inputs';
import type { MonthlyUsage } from '../monthly-usage';
import type { Renewal } from '../proposal/renewal';
import type { ProposedRule } from '../proposal/rules';
import { isAllZero, isUnknown, type Setting, settingKey } from '../proposal/settings';
import { monthsPaid } from '../term';
import { MONTHS_A_YEAR, type Volumes } from '../volumes';
import type { Year } from '../year';
import type { PgaInputs } from './inputs';

/** How one new rate, or one set of them, comes about. */
export interface Derivation {
  readonly component: string;
  /** The account; `earnings`, `true-up` or `cat`; or a part of a cost: `cost`, `winter`, `interruptible` or `peak`. */
  readonly of: string;
  readonly classes: readonly string[];
  /** An account's balance on the new rates' first day. This and the next three are null for anything else. */
  readonly balance: Figure | null;
  /** The last posted balance, from which that is projected, and its month. Null too where the balance is given. */
  readonly posted: Figure | null;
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
  readonly unit: Unit;
  readonly inputs: PgaInputs;
  /** What messages call the determinants. */
  readonly forecast: string;
  readonly volumes: readonly Volumes[];
  readonly usage: MonthlyUsage;
  readonly evidence: Evidence;
  readonly year: Year;
  readonly renewal: Renewal;
  readonly rules: ProposedRule[];
  readonly derivations: Derivation[];
}

/** Notes how a rate comes about. What is not given does not apply to it. */
export function derive(
  work: Work,
  given: Pick<Derivation, 'component' | 'of' | 'classes'> & Partial<Derivation>,
): void {
  const ofAccount = { balance: null, posted: null, through: null, years: null };
  work.derivations.push({ ...ofAccount, amount: null, grossedUp: null, quantity: null, rate: null, ...given });
}

export const classCodes = (settings: readonly { code: string }[]): string[] => [
  ...new Set(settings.map(({ code }) => code)),
];

export function noSuch(work: Work, list: string, name: string, others: readonly string[] = []): Words {
  const { tariff, renewal } = work;
  const hint = didYouMean(name, new Set([...renewal.settings.map(({ component }) => component), ...others]));
  return say`${the.key(list)} names ${name}, which ${tariff.book.id} does not have on ${the.day(renewal.effective)}.${hint}`;
}

/**
 * The settings of the classes that pay. A rate of zero is an exemption, unless the input names the classes or every
 * rate is zero.
 */
export function paying(settings: readonly Setting[], named: boolean): Setting[] {
  const allZero = settings.every(isAllZero);
  return settings.filter((setting) => !isAllZero(setting) || (setting.isDefault && (named || allZero)));
}

/** The settings that take a new rate. Each must be of a charge on usage, or of another that `canPrice` allows. */
export function takingRate(
  work: Work,
  settings: readonly Setting[],
  named: boolean,
  canPrice?: typeof isDemand,
): Setting[] {
  const priced = paying(settings, named).filter((setting) => setting.isDefault || !isUnknown(setting));
  const fixed = priced.find(({ charge: { per } }) => per !== work.unit && !canPrice?.(per));
  if (!fixed) return priced;
  throw badInput`${the.component(fixed.component)} is part of the ${the.id(fixed.charge.charge)} charge of class ${fixed.code}, which usage cannot price.`;
}

/** The classes that pay with no election. A rate that left out the volume of one would collect too much from the rest. */
export function volumesFor({ volumes, forecast }: Work, component: string, settings: readonly Setting[]): Volumes[] {
  const codes = classCodes(settings.filter(({ isDefault }) => isDefault));
  const absent = codes.filter((code) => !volumes.some((each) => each.code === code));
  if (absent.length > 0)
    throw badInput`${forecast} has no row for class ${absent.join(', ')}, which pays ${the.component(component)}. Write 0 for none.`;
  const found = volumes.filter(({ code }) => codes.includes(code));
  if (found.every(({ therms }) => therms === '0'))
    throw badInput`No class that pays ${the.component(component)} has usage in ${forecast}.`;
  return found;
}

export function checkUnset({ renewal }: Work, settings: readonly Setting[], advice: Words = ''): void {
  const taken = new Set(renewal.all().map(settingKey));
  const twice = settings.filter((setting) => taken.has(settingKey(setting)));
  if (twice[0])
    throw badInput`${the.component(twice[0].component)} is set twice for class ${classCodes(twice).join(', ')}.${advice}`;
}

/** For an account or an amount that has no gross-up of its own. */
export function defaultGrossUp({ inputs, evidence }: Work, name: string): Figure | undefined {
  const percent = inputs['revenue-sensitive'];
  if (percent !== undefined) return isZero(percent) ? undefined : toFigure(grossUp('1', percent), 10);
  evidence.warn(
    'assumed',
    say`${the.id(name)} is not grossed up, since the input has no ${the.key('revenue-sensitive')}.`,
  );
  return undefined;
}

export function warnIfSeasonal({ evidence, usage }: Work, priced: readonly Setting[]): void {
  const codes = classCodes(priced).filter(
    (code) => monthsPaid(priced, code).length < MONTHS_A_YEAR && !usage.isPosted(code),
  );
  if (!priced[0] || codes.length === 0) return;
  const message = say`Class ${codes.join(', ')} pays ${the.component(priced[0].component)} only in some months. No volumes are posted, so its usage is taken as even through the year.`;
  evidence.warn('assumed', message);
}

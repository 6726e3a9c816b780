import { type Figure, isZero, toFigure } from '../../../../events/values/figure';
import { didYouMean } from '../../../../events/values/suggest';
import type { Unit } from '../../../../events/values/units';
import { say, the, type Words } from '../../../../events/values/wording';
import { bookMeasures } from '../../../../projections/catalog/measures';
import type { Tariff } from '../../../../projections/tariff';
import { grossUp } from '../amounts';
import type { DeterminantsFile } from '../determinants';
import { badInput } from '../inputs';
import { Renewal } from '../proposal/renewal';
import { classCodes, monthsPaid, type Setting, settingKey } from '../proposal/settings';
import { classVolumes, MONTHS_A_YEAR, type Volumes } from '../volumes';
import { Year } from '../year';
import type { PgaInputs } from './inputs';
import type { Derivation } from './report';

/** A PGA while its steps add their rates and rules to it. */
export class PgaBuilder extends Renewal {
  readonly derivations: Derivation[] = [];
  readonly year: Year;
  readonly unit: Unit;

  constructor(
    tariff: Tariff,
    readonly forecast: DeterminantsFile,
    readonly inputs: PgaInputs,
  ) {
    super(tariff, inputs.issued, inputs.effective, inputs.until);
    this.year = new Year(tariff, classVolumes(tariff, forecast, {}, inputs.effective), inputs.without);
    this.unit = bookMeasures(tariff).unit;
  }

  warn(code: string, message: Words): void {
    this.year.evidence.warn(code, message);
  }

  /** Notes how a rate comes about. What is not given does not apply to it. */
  derive(given: Pick<Derivation, 'component' | 'of' | 'classes'> & Partial<Derivation>): void {
    const ofAccount = { balance: null, posted: null, through: null, years: null };
    this.derivations.push({ ...ofAccount, amount: null, grossedUp: null, quantity: null, rate: null, ...given });
  }

  noSuch(list: string, name: string, others: readonly string[] = []): Words {
    const hint = didYouMean(name, new Set([...this.settings.map(({ component }) => component), ...others]));
    return say`${the.key(list)} names ${name}, which ${this.tariff.book.id} does not have on ${the.day(this.effective)}.${hint}`;
  }

  checkUnset(settings: readonly Setting[], advice: Words = ''): void {
    const taken = new Set(this.rates().map(settingKey));
    const twice = settings.filter((setting) => taken.has(settingKey(setting)));
    if (twice[0])
      throw badInput`${the.component(twice[0].component)} is set twice for class ${classCodes(twice).join(', ')}.${advice}`;
  }

  checkOnUsage(settings: readonly Setting[]): void {
    const fixed = settings.find(({ charge }) => charge.per !== this.unit);
    if (fixed)
      throw badInput`${the.component(fixed.component)} is part of the ${the.id(fixed.charge.charge)} charge of class ${fixed.code}, which usage cannot price.`;
  }

  /** The classes that pay with no election. A rate that left out the volume of one would collect too much from the rest. */
  payers(component: string, settings: readonly Setting[]): Volumes[] {
    const codes = classCodes(settings.filter(({ isDefault }) => isDefault));
    const found = this.year.classes.filter(({ code }) => codes.includes(code));
    const absent = codes.filter((code) => !found.some((each) => each.code === code));
    if (absent.length > 0)
      throw badInput`${this.forecast.name} has no row for class ${absent.join(', ')}, which pays ${the.component(component)}. Write 0 for none.`;
    if (found.some(({ therms }) => therms !== '0')) return found;
    throw badInput`No class that pays ${the.component(component)} has usage in ${this.forecast.name}.`;
  }

  /** For an account or an amount that has no gross-up of its own. */
  defaultGrossUp(name: string): Figure | undefined {
    const percent = this.inputs['revenue-sensitive'];
    if (percent !== undefined) return isZero(percent) ? undefined : toFigure(grossUp('1', percent), 10);
    this.warn(
      'assumed',
      say`${the.id(name)} is not grossed up, since the input has no ${the.key('revenue-sensitive')}.`,
    );
    return undefined;
  }

  warnIfSeasonal(component: string, priced: readonly Setting[]): void {
    const seasonal = classCodes(priced).filter((code) => monthsPaid(priced, code).length < MONTHS_A_YEAR);
    const codes = seasonal.filter((code) => !this.year.usage.isPosted(code));
    const message = say`Class ${codes.join(', ')} pays ${the.component(component)} only in some months. No volumes are posted, so its usage is taken as even through the year.`;
    if (codes.length > 0) this.warn('assumed', message);
  }
}

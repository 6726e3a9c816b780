import { addDays, type Day } from '../../../../events/values/calendar';
import { type Exact, exactSum, type Figure } from '../../../../events/values/figure';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { chargeOn, type Part } from '../../../../projections/timeline/charges';
import { chargesWith } from '../../../../projections/timeline/coverage';
import { oneOrMany } from '../proposal/renewal';
import { componentSettings, newSetting, type Setting } from '../proposal/settings';
import { spread, type Weights, withMargin } from '../spread';
import { CollectionPeriod } from '../term';
import { boundsKey, type Volumes } from '../volumes';
import { carrierCharge, isMargin, type Method, weighClass } from '../weights';
import { classCodes, type Derivation, paying, takingRate, volumesFor, warnIfSeasonal, type Work } from './work';

/** Which rates are to collect an amount, and until when. */
interface RecoveryTerms extends Pick<Setting, 'component' | 'kind' | 'sheet'> {
  readonly method: Method;
  readonly classes: readonly string[] | undefined;
  /** If no class has the component yet, and none is named, it goes to the classes that pay this one. */
  readonly beside?: string;
  readonly until: Day;
}

export interface Recovery {
  readonly own: readonly Setting[];
  /** Those of `own` that take the new rate. */
  readonly priced: readonly Setting[];
  readonly volumes: readonly Volumes[];
  readonly term: CollectionPeriod;
}

/** The component's settings for the classes, with a new one for each class that has none. */
function settingsFor({ tariff, renewal, volumes, unit }: Work, terms: RecoveryTerms): Setting[] {
  const { component, classes, beside } = terms;
  const own = componentSettings(renewal.settings, component).filter(({ code }) => classes?.includes(code) ?? true);
  const others = beside === undefined ? volumes : paying(componentSettings(renewal.settings, beside), false);
  const fresh = (classes ?? classCodes(own.length > 0 ? own : others)).flatMap((code) => {
    const charge = carrierCharge(chargesWith(tariff, code, renewal.effective).filter(({ per }) => per === unit));
    if (!charge || own.some((setting) => setting.code === code)) return [];
    const { kind, sheet } = own[0] ?? terms;
    return newSetting({ code, component, charge, kind: kind === 'rule' ? 'deferral-amortization' : kind, sheet });
  });
  return [...own, ...fresh];
}

/** A class is weighed by the rates that it pays until the new ones start, but by a margin that starts with them. */
function weigh(work: Work, method: Method, { code, charge }: Setting, all: readonly Volumes[]): Weights {
  const { tariff, renewal, year, unit } = work;
  const { effective } = renewal;
  const dayBefore = addDays(effective, -1);
  const before = chargeOn(tariff, code, charge.charge, dayBefore, {});
  const day = before?.parts.length && boundsKey(before) === boundsKey(charge) ? dayBefore : effective;
  const none = { code, file: '', rows: [], therms: '0', unit, customers: '0', options: {} };
  const volumes = all.find((each) => each.code === code) ?? none;
  const weighOn = (on: Day, by: Method): Weights =>
    weighClass({ tariff, day: on, volumes, carrier: charge, year, restsOnMargin: on === effective }, by);
  const isNewMargin = (part: Part): boolean => part.dated.start === effective && isMargin(tariff, part);
  if (method === 'equal-cent' || !chargesWith(tariff, code, effective).some(({ parts }) => parts.some(isNewMargin)))
    return weighOn(day, method);
  if (method === 'equal-margin' || day === effective) return weighOn(effective, method);
  return withMargin(weighOn(day, method), weighOn(day, 'equal-margin'), weighOn(effective, 'equal-margin'));
}

export function planRecovery(work: Work, terms: RecoveryTerms): Recovery {
  const { renewal, usage } = work;
  const { component, method, classes, until } = terms;
  const own = settingsFor(work, terms);
  const priced = takingRate(work, own, classes !== undefined);
  const volumes = volumesFor(work, component, priced);
  const byClass = [...groupBy(priced, ({ code }) => code).values()];
  const weights = byClass.map(([setting]) => weigh(work, method, setting as Setting, volumes));
  warnIfSeasonal(work, priced);
  return {
    own,
    priced,
    volumes,
    term: new CollectionPeriod({ from: renewal.effective, to: until }, weights, usage, priced),
  };
}

/** Sets the rates that collect this much in a year. They end with the term, unless they are to run on as they were. */
export function setRates(
  { renewal, inputs }: Work,
  { own, priced, volumes, term }: Recovery,
  yearly: Exact,
  { runsOn = false, reason }: { runsOn?: boolean; reason?: string } = {},
): Pick<Derivation, 'classes' | 'quantity' | 'rate'> {
  const { rates } = spread(yearly, '0', term.weights, inputs.decimals);
  for (const setting of own) {
    const value = oneOrMany(rates.flatMap((each) => (each.class === setting.code ? each.rate : [])));
    const more = runsOn ? {} : { until: term.days.to };
    if (priced.includes(setting)) renewal.set(setting, 'priced', value, { ...more, reason });
    else renewal.set(setting, 'kept', setting.value, more);
  }
  const [one = null, other]: (Figure | null)[] = [...new Set(rates.map(({ rate }) => rate))];
  const quantity = exactSum(volumes.map(({ therms }) => therms)).toFixed();
  return { classes: classCodes(priced), quantity, rate: other === undefined ? one : null };
}

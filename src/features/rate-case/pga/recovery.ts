import { addDays, type Day } from '../../../../events/values/calendar';
import type { Exact } from '../../../../events/values/figure';
import { chargeOn, type Part } from '../../../../projections/timeline/charges';
import { chargesWith } from '../../../../projections/timeline/coverage';
import { type Recovery, setRates } from '../proposal/recovery';
import { classCodes, newSetting, oneOrMany, paying, type Setting, takingRate } from '../proposal/settings';
import { spread } from '../spread';
import { boundsKey, totalTherms, type Volumes } from '../volumes';
import { carrierCharge, isMargin, type Method, weighClass, type Weights } from '../weights';
import type { PgaBuilder } from './builder';
import type { Derivation } from './report';

/** Which rates are to collect an amount, and until when. */
interface RecoveryTerms extends Pick<Setting, 'component' | 'kind' | 'sheet'> {
  readonly method: Method;
  readonly classes: readonly string[] | undefined;
  /** If no class has the component yet, and none is named, it goes to the classes that pay this one. */
  readonly beside?: string;
  readonly until: Day;
}

/** The component's settings for the classes, with a new one for each class that has none. */
function settingsFor(pga: PgaBuilder, terms: RecoveryTerms): Setting[] {
  const { component, classes, beside } = terms;
  const own = pga.component(component).filter(({ code }) => classes?.includes(code) ?? true);
  const others = beside === undefined ? pga.year.classes : paying(pga.component(beside), false);
  const fresh = (classes ?? classCodes(own.length > 0 ? own : others)).flatMap((code) => {
    const charge = carrierCharge(chargesWith(pga.tariff, code, pga.effective).filter(({ per }) => per === pga.unit));
    if (!charge || own.some((setting) => setting.code === code)) return [];
    const { kind, sheet } = own[0] ?? terms;
    return newSetting({ code, component, charge, kind: kind === 'rule' ? 'deferral-amortization' : kind, sheet });
  });
  return [...own, ...fresh];
}

/** A class is weighed by the rates that it pays until the new ones start, but by a margin that starts with them. */
function weigh(pga: PgaBuilder, method: Method, { code, charge }: Setting, payers: readonly Volumes[]): Weights {
  const { tariff, effective, year, unit } = pga;
  const dayBefore = addDays(effective, -1);
  const before = chargeOn(tariff, code, charge.charge, dayBefore, {});
  const day = before?.parts.length && boundsKey(before) === boundsKey(charge) ? dayBefore : effective;
  const none = { code, file: '', rows: [], therms: '0', unit, customers: '0', options: {} };
  const volumes = payers.find((each) => each.code === code) ?? none;
  const weighOn = (on: Day, by: Method): Weights =>
    weighClass({ year, day: on, volumes, restsOnMargin: on === effective }, charge, by);
  const isNewMargin = (part: Part): boolean => part.dated.start === effective && isMargin(tariff, part);
  if (method === 'equal-cent' || !chargesWith(tariff, code, effective).some(({ parts }) => parts.some(isNewMargin)))
    return weighOn(day, method);
  if (method === 'equal-margin' || day === effective) return weighOn(effective, method);

  // The whole rates of the day before, with the new margin in place of the old.
  const [whole, old, next] = [weighOn(day, method), weighOn(day, 'equal-margin'), weighOn(effective, 'equal-margin')];
  const blocks = whole.blocks.map(({ therms, weight }, at) => ({
    therms,
    weight: weight.minus(old.blocks[at]?.weight ?? 0).plus(next.blocks[at]?.weight ?? 0),
  }));
  return { ...whole, blocks, fixed: whole.fixed.minus(old.fixed).plus(next.fixed) };
}

export function planRecovery(pga: PgaBuilder, terms: RecoveryTerms): Recovery {
  const { component, method, classes, until } = terms;
  const own = settingsFor(pga, terms);
  const priced = takingRate(own, classes !== undefined);
  pga.checkOnUsage(priced);
  const payers = pga.payers(component, priced);
  const firsts = classCodes(priced).flatMap((code) => priced.find((it) => it.code === code) ?? []);
  const weights = firsts.map((setting) => weigh(pga, method, setting, payers));
  pga.warnIfSeasonal(component, priced);
  return { own, priced, weights, usage: pga.year.usage, from: pga.effective, to: until };
}

/** Sets the rates that collect this much in a year. They end with the term, unless they are to run on as they were. */
export function recover(
  pga: PgaBuilder,
  recovery: Recovery,
  yearly: Exact,
  { runsOn = false, reason }: { runsOn?: boolean; reason?: string },
): Pick<Derivation, 'classes' | 'quantity' | 'rate'> {
  const { priced, weights, to: until } = recovery;
  const { rates } = spread(yearly, '0', weights, pga.inputs.decimals);
  setRates(pga, recovery, rates, (was) => ({ ...(!runsOn && { until }), ...(priced.includes(was) && { reason }) }));
  const rate = oneOrMany(rates.map((each) => each.rate));
  const quantity = totalTherms(rates).toFixed();
  return { classes: classCodes(priced), quantity, rate: typeof rate === 'string' ? rate : null };
}

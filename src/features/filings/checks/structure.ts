import { fitsBlocks, pathToValue } from '../../../../events/filings/change-values';
import { isDemand } from '../../../../events/filings/kinds';
import type { Day } from '../../../../events/values/calendar';
import { didYouMean } from '../../../../events/values/suggest';
import { say, the } from '../../../../events/values/wording';
import type { Tariff } from '../../../../projections/tariff';
import { type Charge, chargeOn, includedParts, isBilled } from '../../../../projections/timeline/charges';
import { daysInReach, type Reach } from '../../../../projections/timeline/reach';
import { everyTurningDay, optionScenarios } from '../../../../projections/timeline/scenarios';
import type { DatedChange } from '../../../../projections/timeline/series';
import type { ChargeTimeline } from '../../../../projections/timeline/timeline';
import { mixesThatMove } from '../../../../projections/timeline/moving';
import { changePlace, type FilingFault } from './fault';

function* faultsInCharge(
  code: string,
  { charge, per, parts, inner, blocks, blocksFrom }: Charge,
): Iterable<FilingFault> {
  const subject = say`${code} ${the.id(charge)}`;
  const setter = parts.find(({ dated }) => dated.change.per === per)?.dated;
  for (const { dated } of parts) {
    if (per === undefined) {
      const reason = say`The charge ${the.id(charge)} is new here, so the change needs ${the.key('per')}.`;
      yield { ...changePlace(dated, 'charge'), reason };
    } else if (dated.change.per && dated.change.per !== per) {
      const reason = say`${subject} would be billed both per ${dated.change.per} and per ${per}. A new unit needs ${the.key('restates')}.`;
      yield { ...changePlace(dated, 'per'), reason, against: setter && changePlace(setter, 'per') };
    }
  }
  const against = blocksFrom && changePlace(blocksFrom, 'blocks');
  if (against && blocks.length > 1 && (per === 'month' || per === 'day'))
    yield { ...against, reason: `A charge per ${per} cannot have blocks.` };
  if (blocksFrom?.change['blocks-per'] === 'day' && isDemand(per))
    yield { ...changePlace(blocksFrom, 'blocks-per'), reason: 'Only a charge on usage can have an allowance a day.' };
  for (const { dated, component, value } of [...parts, ...inner].filter((it) => !fitsBlocks(it.value, blocks.length))) {
    const reason = say`${the.component(component)} has a list of ${value.length}, but ${subject} has ${blocks.length > 1 ? blocks.length : 'no'} blocks.`;
    yield { ...changePlace(dated, ...pathToValue(dated.change, code, component)), reason, against };
  }
}

/** A charge on each of the days, with each mix of options that can give it another form there. */
function* chargeStates(tariff: Tariff, code: string, charge: string, days: readonly Day[]): Iterable<Charge> {
  const timeline = tariff.book.timeline.classes.get(code)?.charges.get(charge) as ChargeTimeline;
  const [usual = {}, ...others] = optionScenarios(tariff, timeline);
  const moving = mixesThatMove(timeline, others, [tariff]);
  for (const day of days) {
    const mixes = day === days[0] || timeline.units.size > 1 ? others : moving(day);
    for (const options of [usual, ...mixes]) yield chargeOn(tariff, code, charge, day, options) as Charge;
  }
}

/** Charges with no unit or two, lists that don't match their blocks, and amounts `within` nothing: on any day in reach. */
export function structuralFaults(tariff: Tariff, code: string, reach?: Reach): FilingFault[] {
  const days = reach ? daysInReach(tariff.book, code, reach, () => true) : everyTurningDay(tariff, code);
  const faults: FilingFault[] = [];
  // An included part is at fault only if its parent is missing in every state of the charge.
  const orphans = new Map<DatedChange, FilingFault[]>();
  for (const name of tariff.book.timeline.classes.get(code)?.charges.keys() ?? []) {
    for (const charge of chargeStates(tariff, code, name, days)) {
      if (isBilled(charge)) faults.push(...faultsInCharge(code, charge));
      for (const { dated } of includedParts(charge)) orphans.set(dated, []);
      for (const { dated } of charge.inner.filter((it) => !orphans.has(it.dated))) {
        const [{ within = '' }, names] = [dated.change, charge.parts.map(({ component }) => component)];
        const reason = say`${the.component(within)} is no component of ${code} ${the.id(name)} while this change applies.${didYouMean(within, names)}`;
        orphans.set(dated, [{ ...changePlace(dated, 'within'), reason }]);
      }
    }
  }
  return [...faults, ...[...orphans.values()].flat()];
}

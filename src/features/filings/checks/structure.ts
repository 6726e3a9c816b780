import { mixesThatMove } from '../../../../projections/timeline/moving';
import { fitsBlocks, pathToValue } from '../../../../events/filings/change-values';
import { isDemand } from '../../../../events/filings/kinds';
import { didYouMean } from '../../../../events/values/suggest';
import { say, the } from '../../../../events/values/wording';
import type { Tariff } from '../../../../projections/tariff';
import { type Charge, chargeOn, isBilled } from '../../../../projections/timeline/charges';
import { includedParts } from '../../../../projections/timeline/rate-changes';
import { daysInReach, type Reach } from '../../../../projections/timeline/reach';
import { everyTurningDay, optionScenarios } from '../../../../projections/timeline/scenarios';
import type { DatedChange } from '../../../../projections/timeline/series';
import { distinct, type FilingFault, changePlace } from './fault';

function unitFaults(code: string, { charge, per, parts, blocks, blocksFrom }: Charge): FilingFault[] {
  if (per === undefined) {
    const reason = say`The charge ${the.id(charge)} is new here, so the change needs ${the.key('per')}.`;
    return parts.map(({ dated }) => ({ ...changePlace(dated, 'charge'), reason }));
  }
  const faults: FilingFault[] = [];
  const setter = parts.find(({ dated }) => dated.change.per === per)?.dated;
  for (const { dated } of parts) {
    if ((dated.change.per ?? per) === per) continue;
    const reason = say`${code} ${the.id(charge)} would be billed both per ${dated.change.per ?? ''} and per ${per}. A new unit needs ${the.key('restates')}.`;
    faults.push({ ...changePlace(dated, 'per'), reason, against: setter && changePlace(setter, 'per') });
  }
  if (blocksFrom && blocks.length > 1 && (per === 'month' || per === 'day')) {
    faults.push({ ...changePlace(blocksFrom, 'blocks'), reason: `A charge per ${per} cannot have blocks.` });
  }
  if (blocksFrom?.change['blocks-per'] === 'day' && isDemand(per)) {
    faults.push({
      ...changePlace(blocksFrom, 'blocks-per'),
      reason: 'Only a charge on usage can have an allowance a day.',
    });
  }
  return faults;
}

function blockFaults(code: string, { charge, parts, inner, blocks, blocksFrom }: Charge): FilingFault[] {
  const has = blocks.length === 1 ? 'no blocks' : `${blocks.length} blocks`;
  return [...parts, ...inner]
    .filter(({ value }) => !fitsBlocks(value, blocks.length))
    .map(({ dated, component, value }) => ({
      ...changePlace(dated, ...pathToValue(dated.change, code, component)),
      reason: say`${the.component(component)} has a list of ${value.length}, but ${code} ${the.id(charge)} has ${has}.`,
      against: blocksFrom && changePlace(blocksFrom, 'blocks'),
    }));
}

function faultsOfCharge(code: string, states: Iterable<Charge>): FilingFault[] {
  const faults: FilingFault[] = [];
  const anchored = new Set<DatedChange>();
  const adrift = new Map<DatedChange, FilingFault>();
  for (const charge of states) {
    if (isBilled(charge)) faults.push(...unitFaults(code, charge), ...blockFaults(code, charge));
    const included = includedParts(charge);
    for (const part of charge.inner) {
      const { dated } = part;
      if (included.includes(part)) anchored.add(dated);
      else if (!adrift.has(dated)) {
        const { within = '' } = dated.change;
        const hint = didYouMean(
          within,
          charge.parts.map(({ component }) => component),
        );
        const reason = say`${the.component(within)} is no component of ${code} ${the.id(charge.charge)} while this change applies.${hint}`;
        adrift.set(dated, { ...changePlace(dated, 'within'), reason });
      }
    }
  }
  return distinct([...faults, ...[...adrift].filter(([dated]) => !anchored.has(dated)).map(([, fault]) => fault)]);
}

/** Charges with no unit or two, lists that don't match their blocks, and amounts `within` nothing: on any day in reach. */
export function structuralFaults(
  tariff: Tariff,
  codes: Iterable<string>,
  reaches?: ReadonlyMap<string, Reach>,
): FilingFault[] {
  return [...codes].flatMap((code) => {
    const reach = reaches?.get(code);
    const days = reach ? daysInReach(tariff.book, code, reach, () => true) : everyTurningDay(tariff, code);
    return [...(tariff.book.timeline.classes.get(code)?.charges ?? [])].flatMap(([charge, timeline]) => {
      const scenarios = optionScenarios(tariff, timeline);
      function* states(): Generator<Charge> {
        const moving = mixesThatMove(timeline, scenarios.slice(1), [tariff]);
        for (const day of days) {
          const all =
            day === days[0] || timeline.units.size > 1 ? scenarios : [...scenarios.slice(0, 1), ...moving(day)];
          for (const options of all) yield chargeOn(tariff, code, charge, day, options) as Charge;
        }
      }
      return faultsOfCharge(code, states());
    });
  });
}

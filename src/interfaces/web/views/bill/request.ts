import { DEMANDS, isDemand } from '../../../../../events/filings/kinds';
import { addDays, type Day, isDay } from '../../../../../events/values/calendar';
import { needsFactor, UNIT_OF_FIELD, type UnitField, UNITS } from '../../../../../events/values/units';
import type { InputOf } from '../../../../features/operations';
import type { BillNeeds } from '../../answers';
import type { Fields } from '../../api';
import { optionsOf, type Place, serviceDay } from '../../place';
import type { Problem } from '../../problem';
import type { Route } from '../../route';
import { Shared } from '../../shared';
import { bookUnit } from '../../words';

const USUAL_DAYS = 30;

export const weatherNormal = new Shared<File | undefined>(undefined);
export const weatherActual = new Shared<File | undefined>(undefined);

export type Demand = 'mddv' | 'mhdv';

/** The demands that the charges are billed on. A charge of the period's earlier days shows itself by a refusal. */
export function demandsOf(charges: BillNeeds['charges'], route: Route, problem?: Problem): Demand[] {
  const billed = charges.filter(({ charge }) => !route.all('without').includes(charge));
  return (['mddv', 'mhdv'] as const).filter(
    (demand) =>
      billed.some(({ per }) => isDemand(per) && DEMANDS[per] === demand) ||
      problem?.field === demand ||
      route.get(demand),
  );
}

export function readsOf(place: Place): { from: Day; to: Day } {
  const [from, to] = [place.route.get('from'), place.route.get('to')];
  const shifted = (day: Day, days: number): Day => (isDay(day) ? addDays(day, days) : day);
  const start = from ?? (to === undefined ? addDays(serviceDay(place), -1) : shifted(to, -USUAL_DAYS));
  return { from: start, to: to ?? shifted(start, USUAL_DAYS) };
}

export function unitOf(route: Route): UnitField {
  return Object.values(UNITS).find(({ field }) => field === route.get('unit'))?.field ?? UNITS[bookUnit()].field;
}

export function takesFactor(route: Route): boolean {
  return needsFactor(UNIT_OF_FIELD[unitOf(route)], bookUnit());
}

/** What the page's frame sends, and what the form takes as a file or under one field. */
type GivenOtherwise =
  | UnitField
  | 'book'
  | 'at'
  | 'atFiling'
  | 'recordedOn'
  | 'knownOn'
  | 'includeProposed'
  | 'normalTemperatures'
  | 'actualTemperatures';

/** Only the fields that the form shows, so that nothing hidden moves the total. A new input of `bill` must be added. */
export function billRequest(place: Place, needs: BillNeeds | null): Fields<'bill'> {
  const { route } = place;
  const given = (name: string, isShown: unknown = true): string | undefined => (isShown ? route.get(name) : undefined);
  const [normal, actual] = [weatherNormal, weatherActual].map(({ value }) => (needs?.weather ? value : undefined));
  const secondClass = given('secondClass', needs?.secondClasses.length);
  const earlier = given('earlierTherms', needs?.credits.length);
  const fields: Record<Exclude<keyof InputOf<'bill'>, GivenOtherwise>, unknown> = {
    class: route.get('class'),
    options: optionsOf(route),
    ...readsOf(place),
    thermFactor: given('thermFactor', takesFactor(route)),
    mddv: given('mddv'),
    mhdv: given('mhdv'),
    billType: given('billType'),
    strict: given('strict'),
    without: route.all('without'),
    hddNormal: given('hddNormal', needs?.weather),
    hddActual: given('hddActual', needs?.weather),
    weatherNormal: normal,
    weatherActual: actual,
    weatherUnit: given('weatherUnit', normal ?? actual),
    dateOrder: given('dateOrder', normal ?? actual),
    decimal: given('decimal', normal ?? actual),
    earlierTherms: earlier?.split(/[\s;]+/),
    capacityRelease: given('capacityRelease', earlier),
    monthEnd: given('monthEnd', needs?.monthEnd),
    facilityCost: given('facilityCost', needs?.facility),
    facilityYear: given('facilityYear', needs?.facility),
    bonusDepreciation: given('bonusDepreciation', needs?.facility),
    items: needs?.items.length ? route.all('items') : undefined,
    secondClass,
    dailyVolume: given('dailyVolume', secondClass),
    secondMddv: given('secondMddv', secondClass),
  };
  return { ...fields, [unitOf(route)]: route.get('usage') };
}

import { useLayoutEffect } from 'preact/hooks';
import { DEMANDS, isDemand } from '../../../../../events/filings/kinds';
import { addDays, type Day, isDay } from '../../../../../events/values/calendar';
import { needsFactor, UNIT_OF_FIELD, type UnitField, UNITS } from '../../../../../events/values/units';
import type { BillNeeds } from '../../answers';
import { useKept } from '../../kept';
import { type DeclaredForm, each, hide, type InputSettings, useForm } from '../../parts/form';
import { findClass, chosenOptions, type Place, serviceDay, usePlace } from '../../place';
import type { Problem } from '../../problem';
import { cleared, POSITIONS, type Route } from '../../route';
import { bookUnit, className } from '../../words';

const USUAL_DAYS = 30;

/** The demands that the charges are billed on, and any that a refusal has asked for. */
export function neededDemands(charges: BillNeeds['charges'], route: Route, askedFor: readonly unknown[]): string[] {
  const billed = charges.filter(({ charge }) => !route.all('without').includes(charge));
  return (['mddv', 'mhdv'] as const).filter(
    (demand) => billed.some(({ per }) => isDemand(per) && DEMANDS[per] === demand) || askedFor.includes(demand),
  );
}

/** The inputs that this class's bills were refused for. A charge of a period's earlier days shows itself only so. */
export function useRefusals(problem?: Problem): string[] {
  const { api, route } = usePlace();
  const [refused, add] = useKept<Record<string, true>>(`refused ${api.book} ${route.get('class')}`, {});
  useLayoutEffect(() => {
    if (problem?.field) add({ [problem.field]: true });
  }, [problem]);
  return Object.keys(refused);
}

export function meterReads(place: Place): { from: Day; to: Day } {
  const [from, to] = [place.route.get('from'), place.route.get('to')];
  const shifted = (day: Day, days: number): Day => (isDay(day) ? addDays(day, days) : day);
  const start = from ?? (to === undefined ? addDays(serviceDay(place), -1) : shifted(to, -USUAL_DAYS));
  return { from: start, to: to ?? shifted(start, USUAL_DAYS) };
}

export function usageField(route: Route): UnitField {
  return Object.values(UNITS).find(({ field }) => field === route.get('unit'))?.field ?? UNITS[bookUnit()].field;
}

/** An input that does not apply to this class on these dates is hidden, so that nothing unseen moves the total. */
export function useBillForm(needs: BillNeeds | null): DeclaredForm<'bill'> {
  const place = usePlace();
  const { route } = place;
  const { from, to } = meterReads(place);
  const when = (applies: unknown, names: string): InputSettings => hide(names, !applies);
  const seconds = needs?.secondClasses.map((code) => [code, className(findClass(place, code))] as const) ?? [];
  const hasCredits = needs?.credits.length;
  const unitFields = Object.values(UNITS).map(({ field }) => field);
  const demands = neededDemands(needs?.charges ?? [], route, useRefusals());
  const form = useForm('bill', {
    ...hide(`class options without items ${unitFields.join(' ')}`),
    ...each('at atFiling recordedOn', { alsoSets: cleared(POSITIONS) }),
    mddv: { wide: true, hidden: !demands.includes('mddv') },
    mhdv: { wide: true, hidden: !demands.includes('mhdv') },
    from: { usual: from },
    to: { usual: to },
    billType: { usual: 'regular' },
    ...when(needsFactor(UNIT_OF_FIELD[usageField(route)], bookUnit()), 'thermFactor'),
    ...when(needs?.weather, 'hddNormal hddActual weatherNormal weatherActual weatherUnit dateOrder decimal'),
    earlierTherms: { hidden: !hasCredits, wide: true },
    ...when(hasCredits && route.get('earlierTherms'), 'capacityRelease'),
    ...when(needs && !needs.monthEnd, 'monthEnd'),
    ...when(needs?.facility, 'facilityCost facilityYear bonusDepreciation'),
    secondClass: { hidden: seconds.length === 0, wide: true, choices: [['', 'None'], ...seconds] },
    ...when(seconds.length > 0 && route.get('secondClass'), 'dailyVolume secondMddv'),
  });
  const own = {
    class: route.get('class'),
    options: chosenOptions(route),
    without: route.all('without'),
    items: needs?.items.length ? route.all('items') : undefined,
    [usageField(route)]: route.get('usage'),
  };
  return { ...form, values: { ...form.values, ...own } };
}

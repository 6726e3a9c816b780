import { DEMANDS, isDemand } from '../../../../../events/filings/kinds';
import { addDays, type Day, isDay } from '../../../../../events/values/calendar';
import { needsFactor, UNIT_OF_FIELD, type UnitField, UNITS } from '../../../../../events/values/units';
import type { BillNeeds } from '../../answers';
import { book, serviceDay } from '../../book';
import { each, Form, hide, type InputSettings } from '../../parts/form';
import { POSITIONS, route } from '../../route';
import { choices, className } from '../../words';

const USUAL_DAYS = 30;
const UNIT_FIELDS = Object.values(UNITS).map(({ field }) => field);

/** The demands that the charges are billed on, and any that a refusal has asked for. */
export function neededDemands(charges: BillNeeds['charges'], askedFor: readonly unknown[]): string[] {
  const billed = charges.filter(({ charge }) => !route.all('without').includes(charge));
  return (['mddv', 'mhdv'] as const).filter(
    (demand) => billed.some(({ per }) => isDemand(per) && DEMANDS[per] === demand) || askedFor.includes(demand),
  );
}

export function meterReads(): { from: Day; to: Day } {
  const [from, to] = [route.get('from'), route.get('to')];
  const shifted = (day: Day, days: number): Day => (isDay(day) ? addDays(day, days) : day);
  const start = from ?? (to === undefined ? addDays(serviceDay(), -1) : shifted(to, -USUAL_DAYS));
  return { from: start, to: to ?? shifted(start, USUAL_DAYS) };
}

export function usageField(): UnitField {
  return UNIT_FIELDS.find((field) => field === route.get('unit')) ?? UNITS[book.value.unit].field;
}

/** An input that does not apply to this class on these dates is hidden, so that nothing unseen moves the total. */
export function billForm(needs: BillNeeds | null, refused: readonly string[]): Form<'bill'> {
  const { from, to } = meterReads();
  const when = (applies: unknown, names: string): InputSettings => hide(names, !applies);
  const seconds = choices(needs?.secondClasses ?? [], className);
  const hasCredits = needs?.credits.length;
  const demands = neededDemands(needs?.charges ?? [], refused);
  return new Form('bill', {
    ...hide(`class options without items ${UNIT_FIELDS.join(' ')}`),
    ...each('at atFiling recordedOn', { resets: POSITIONS }),
    mddv: { wide: true, hidden: !demands.includes('mddv') },
    mhdv: { wide: true, hidden: !demands.includes('mhdv') },
    from: { usual: from },
    to: { usual: to },
    billType: { usual: 'regular' },
    ...when(needsFactor(UNIT_OF_FIELD[usageField()], book.value.unit), 'thermFactor'),
    ...when(needs?.weather, 'hddNormal hddActual weatherNormal weatherActual weatherUnit dateOrder decimal'),
    earlierTherms: { hidden: !hasCredits, wide: true },
    ...when(hasCredits && route.get('earlierTherms'), 'capacityRelease'),
    ...when(needs && !needs.monthEnd, 'monthEnd'),
    ...when(needs?.facility, 'facilityCost facilityYear bonusDepreciation'),
    secondClass: { hidden: seconds.length === 0, wide: true, blank: 'None', choices: seconds },
    ...when(seconds.length > 0 && route.get('secondClass'), 'dailyVolume secondMddv'),
  });
}

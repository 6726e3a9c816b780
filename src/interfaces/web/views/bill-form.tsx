import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { addDays, type Day, isDay } from '../../../../events/values/calendar';
import type { BillNeeds } from '../../../features/overview/bill-needs';
import type { Problem } from '../problem';
import { ClassFields, KnowledgeFields, ListTick, Switch, Toolbar } from '../parts/controls';
import { Choice, Entry } from '../parts/fields';
import { openingDay, optionsOf, type Place, usePlace } from '../place';
import type { Route } from '../route';
import { compareNames, titled } from '../words';

const DEMANDS = { mddv: 'Maximum daily delivery volume, in therms', mhdv: 'Maximum hourly delivery volume, in therms' };
const UNITS = { therms: 'Therms', ccf: 'CCF', mcf: 'MCF', dth: 'Dekatherms' };
const BILL_TYPES = ['regular', 'opening', 'closing', 'multi-period'];
const USUAL_DAYS = 30;

type Demand = keyof typeof DEMANDS;

/** The demands that the charges are billed on. A charge of the period's earlier days shows itself by a refusal. */
export function demandsOf(charges: BillNeeds['charges'], route: Route, problem?: Problem): Demand[] {
  const billed = charges.filter(({ charge }) => !route.all('without').includes(charge));
  return (['mddv', 'mhdv'] as const).filter(
    (demand) => billed.some(({ per }) => per === demand) || problem?.field === demand,
  );
}

function Figure(props: {
  name: string;
  label: string;
  hint?: string;
  many?: boolean;
  wide?: boolean;
  problem?: Problem;
}): VNode {
  const { name, many, problem } = props;
  const value = usePlace().route.get(name);
  return <Entry {...props} type={many ? 'text' : 'figure'} value={value} invalid={problem?.field === name} />;
}

export function DemandFields(props: { demands: readonly Demand[]; wide?: boolean; problem?: Problem }): VNode {
  const { demands, wide, problem } = props;
  return (
    <>
      {demands.map((name) => (
        <Figure key={name} wide={wide} name={name} label={name.toUpperCase()} hint={DEMANDS[name]} problem={problem} />
      ))}
    </>
  );
}

export function readsOf(place: Place): { from: Day; to: Day } {
  const [from, to] = [place.route.get('from'), place.route.get('to')];
  const shifted = (day: Day, days: number): Day => (isDay(day) ? addDays(day, days) : day);
  const start = from ?? (to === undefined ? addDays(openingDay(place), -1) : shifted(to, -USUAL_DAYS));
  return { from: start, to: to ?? shifted(start, USUAL_DAYS) };
}

function unitOf(route: Route): keyof typeof UNITS {
  return (['ccf', 'mcf', 'dth'] as const).find((unit) => unit === route.get('unit')) ?? 'therms';
}

/** The body of the request: only the fields that the form shows, so that nothing hidden moves the total. */
export function billRequest(place: Place, needs: BillNeeds | null): object {
  const { route, rateClass } = place;
  const unit = unitOf(route);
  const given = (...names: string[]): object => Object.fromEntries(names.map((name) => [name, route.get(name)]));
  const ticked = (name: string): object => ({ [name]: route.get(name) === 'true' });
  return {
    class: rateClass.class,
    options: optionsOf(route),
    ...readsOf(place),
    [unit]: route.get('usage'),
    without: route.all('without'),
    ...given('mddv', 'mhdv', 'billType'),
    ...((unit === 'ccf' || unit === 'mcf') && given('thermFactor')),
    ...(needs?.weather && given('hddNormal', 'hddActual')),
    ...(needs?.credits.length && { earlierTherms: route.get('earlierTherms')?.split(/[\s;]+/) }),
    ...(needs?.monthEnd && ticked('monthEnd')),
    ...(needs?.facility && { ...given('facilityCost', 'facilityYear'), ...ticked('bonusDepreciation') }),
    ...(needs?.items.length && { items: route.all('items') }),
    ...(needs?.secondClasses.length && route.get('secondClass') && given('secondClass', 'dailyVolume', 'secondMddv')),
  };
}

const RARE = [
  'billType',
  'monthEnd',
  'items',
  'facilityCost',
  'facilityYear',
  'secondClass',
  'knownOn',
  'includeProposed',
];

function LeaveOut({ charges }: { charges: readonly { charge: string; known: boolean }[] }): VNode {
  const names = new Set([...charges.map(({ charge }) => charge), ...usePlace().route.all('without')]);
  const isUnknown = (name: string): boolean => charges.some(({ charge, known }) => charge === name && !known);
  return (
    <fieldset>
      <legend>Leave out</legend>
      {[...names].map((name) => (
        <ListTick
          key={name}
          name="without"
          value={name}
          label={titled(name) + (isUnknown(name) ? ' (not on record)' : '')}
        />
      ))}
    </fieldset>
  );
}

function RareFields({ needs, problem }: { needs: BillNeeds | null; problem?: Problem }): VNode {
  const { route } = usePlace();
  return (
    <>
      <Choice
        label="Bill type"
        name="billType"
        value={route.get('billType') ?? 'regular'}
        choices={BILL_TYPES.map((it) => [it, titled(it)])}
      />
      {needs?.monthEnd && <Switch label="Billed at month end" name="monthEnd" />}
      {needs && needs.secondClasses.length > 0 && (
        <fieldset>
          <legend>Two services on one meter</legend>
          <Choice
            label="Second class"
            name="secondClass"
            value={route.get('secondClass')}
            choices={[['', 'None'], ...needs.secondClasses.map((code) => [code, code] as const)]}
          />
          {route.get('secondClass') && (
            <>
              <Figure name="dailyVolume" label="First service's therms a day" problem={problem} />
              <Figure name="secondMddv" label="Second service's MDDV" problem={problem} />
            </>
          )}
        </fieldset>
      )}
      {needs?.facility && (
        <fieldset>
          <legend>A facility built for the customer</legend>
          <Figure name="facilityCost" label="Its cost" problem={problem} />
          <Figure name="facilityYear" label="Year of recovery" problem={problem} />
          <Switch label="Bonus depreciation" name="bonusDepreciation" />
        </fieldset>
      )}
      {needs && needs.items.length > 0 && (
        <details>
          <summary>Rentals and services ({route.all('items').length} chosen)</summary>
          {needs.items
            .toSorted((a, b) => compareNames(a.name, b.name))
            .map(({ id, name }) => (
              <ListTick key={id} name="items" value={id} label={name} />
            ))}
        </details>
      )}
      <KnowledgeFields />
    </>
  );
}

/** On a phone the answer is under the form, and would otherwise arrive out of sight. */
function showAnswerBelow(form: HTMLFormElement | null): void {
  const answer = form?.nextElementSibling;
  if (form && answer && answer.getBoundingClientRect().top > form.getBoundingClientRect().bottom)
    answer.scrollIntoView();
}

export function BillForm({ needs, problem }: { needs: BillNeeds | null; problem?: Problem }): VNode {
  const place = usePlace();
  const { route } = place;
  const { from, to } = readsOf(place);
  const unit = unitOf(route);
  const charges = needs?.charges ?? [];
  const credits = needs?.credits.map(({ id, known }) => ({ charge: id, known })) ?? [];
  const omissible = [...charges, ...(route.get('earlierTherms') ? credits : [])];
  const mustLeaveOut = omissible.some(({ known }) => !known);
  const [startsOpen] = useState(() => [...RARE, 'without'].some((name) => route.get(name)));
  return (
    <Toolbar upright>
      <ClassFields />
      <Entry type="date" label="Opening read" name="from" value={from} invalid={problem?.field === 'from'} />
      <Entry type="date" label="Closing read" name="to" value={to} invalid={problem?.field === 'to'} />
      <Entry type="figure" label="Usage" name="usage" value={route.get('usage')} invalid={problem?.field === unit} />
      <Choice label="Unit" name="unit" value={unit} choices={Object.entries(UNITS)} />
      {(unit === 'ccf' || unit === 'mcf') && (
        <Figure
          name="thermFactor"
          label="Therm factor"
          hint="Therms in a CCF, as the bill prints it"
          problem={problem}
        />
      )}
      <DemandFields wide demands={demandsOf(charges, route, problem)} problem={problem} />
      {needs?.weather && (
        <fieldset>
          <legend>Weather adjustment (optional)</legend>
          <Figure name="hddNormal" label="Normal degree days" problem={problem} />
          <Figure name="hddActual" label="Actual degree days" problem={problem} />
        </fieldset>
      )}
      {credits.length > 0 && (
        <fieldset>
          <legend>A yearly credit falls on this bill (optional)</legend>
          <Figure
            many
            wide
            name="earlierTherms"
            label="Earlier therms"
            hint="A total, or each month's with spaces between"
            problem={problem}
          />
        </fieldset>
      )}
      {mustLeaveOut && <LeaveOut charges={omissible} />}
      <details open={startsOpen}>
        <summary>More choices</summary>
        <div class="fields">
          <RareFields needs={needs} problem={problem} />
          {!mustLeaveOut && charges.length > 0 && <LeaveOut charges={omissible} />}
        </div>
      </details>
      <button class="primary" onClick={({ currentTarget }) => showAnswerBelow(currentTarget.form)}>
        Work out the bill
      </button>
    </Toolbar>
  );
}

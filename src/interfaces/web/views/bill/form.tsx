import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { UNITS } from '../../../../../events/values/units';
import type { BillNeeds } from '../../answers';
import { ClassFields, Switch, Toolbar } from '../../parts/controls';
import { Choice, Entry } from '../../parts/fields';
import { usePlace } from '../../place';
import type { Problem } from '../../problem';
import { titled } from '../../words';
import { DemandFields, Figure, LeaveOut, WeatherFields } from './fields';
import { MoreFields } from './more-fields';
import { demandsOf, readsOf, takesFactor, unitOf } from './request';

const RARE = 'billType monthEnd items facilityCost facilityYear secondClass knownOn includeProposed strict without';
const UNIT_CHOICES = Object.values(UNITS).map(
  ({ field, many }) => [field, field === many ? titled(many) : many] as const,
);

/** On a phone the answer is under the form, and would otherwise arrive out of sight. */
function showAnswerBelow(form: HTMLFormElement | null): void {
  const answer = form?.nextElementSibling;
  if (form && answer && answer.getBoundingClientRect().top > form.getBoundingClientRect().bottom)
    answer.scrollIntoView();
}

interface BillFormProps {
  readonly needs: BillNeeds | null;
  readonly problem: Problem | undefined;
  readonly onSubmit: () => void;
}

export function BillForm({ needs, problem, onSubmit }: BillFormProps): VNode {
  const place = usePlace();
  const { route } = place;
  const { from, to } = readsOf(place);
  const unit = unitOf(route);
  const charges = needs?.charges ?? [];
  const credits = needs?.credits.map(({ id, known }) => ({ charge: id, known })) ?? [];
  const omissible = [...charges, ...(route.get('earlierTherms') ? credits : [])];
  const mustLeaveOut = omissible.some(({ known }) => !known);
  const [startsOpen] = useState(() => RARE.split(' ').some((name) => route.get(name)));
  const submit = (form: HTMLFormElement | null): void => {
    onSubmit();
    showAnswerBelow(form);
  };
  return (
    <Toolbar upright>
      <ClassFields />
      <Entry type="date" label="Opening read" name="from" value={from} invalid={problem?.field === 'from'} />
      <Entry type="date" label="Closing read" name="to" value={to} invalid={problem?.field === 'to'} />
      <Entry type="figure" label="Usage" name="usage" value={route.get('usage')} invalid={problem?.field === unit} />
      <Choice label="Unit" name="unit" value={unit} choices={UNIT_CHOICES} />
      {takesFactor(route) && (
        <Figure name="thermFactor" hint="Therms in a Ccf, as the bill prints it" problem={problem} />
      )}
      <DemandFields wide demands={demandsOf(charges, route, problem)} problem={problem} />
      {needs?.weather && <WeatherFields problem={problem} />}
      {credits.length > 0 && (
        <fieldset>
          <legend>A yearly credit falls on this bill (optional)</legend>
          <Figure
            many
            wide
            name="earlierTherms"
            hint="A total, or each month's with spaces between"
            problem={problem}
          />
          {route.get('earlierTherms') && <Switch name="capacityRelease" />}
        </fieldset>
      )}
      {mustLeaveOut && <LeaveOut charges={omissible} />}
      <details open={startsOpen}>
        <summary>More choices</summary>
        <div class="fields">
          <MoreFields needs={needs} problem={problem} />
          {!mustLeaveOut && charges.length > 0 && <LeaveOut charges={omissible} />}
        </div>
      </details>
      <button class="primary" onClick={({ currentTarget }) => submit(currentTarget.form)}>
        Work out the bill
      </button>
    </Toolbar>
  );
}

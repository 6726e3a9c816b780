import type { VNode } from 'preact';
import { UNITS } from '../../../../../events/values/units';
import type { BillNeeds } from '../../answers';
import { usualLabel } from '../../declarations';
import { ClassFields, KnowledgeFields, Switch, Toolbar } from '../../parts/controls';
import { Choice, Entry, Tick } from '../../parts/fields';
import { type DeclaredForm, FieldGroup, MoreFields } from '../../parts/form';
import { componentName, usePlace } from '../../place';
import type { Problem } from '../../problem';
import { change, currentRoute } from '../../route';
import { compareNames, titled } from '../../words';
import { usageField } from './request';

const UNIT_CHOICES = Object.values(UNITS).map(
  ({ field, many }) => [field, field === many ? titled(many) : many] as const,
);

/** On a phone the answer is under the form, and would otherwise arrive out of sight. */
function showAnswerBelow(form: HTMLFormElement | null): void {
  const answer = form?.nextElementSibling;
  if (form && answer && answer.getBoundingClientRect().top > form.getBoundingClientRect().bottom)
    answer.scrollIntoView();
}

function LeaveOut({ charges }: { charges: readonly { charge: string; known: boolean }[] }): VNode {
  const place = usePlace();
  const names = new Set([...charges.map(({ charge }) => charge), ...place.route.all('without')]);
  const note = (name: string): string =>
    charges.some((it) => it.charge === name && !it.known) ? ' (not on record)' : '';
  const tick = (name: string): VNode => (
    <Switch name="without" value={name} label={componentName(place, name) + note(name)} />
  );
  return <FieldGroup legend="Leave out">{[...names].map(tick)}</FieldGroup>;
}

/** The address has an item as `ID`, or as `ID=COUNT`. */
function Item({ id, name }: BillNeeds['items'][number]): VNode {
  const isThis = (item: string): boolean => item.split('=')[0] === id;
  const chosen = usePlace().route.all('items').find(isThis);
  const set = (...items: string[]): void =>
    change({ items: [...currentRoute.value.all('items').filter((item) => !isThis(item)), ...items] });
  const setCount = (count: string): void => set(count === '' ? id : `${id}=${count}`);
  return (
    <>
      <Tick label={name} checked={chosen !== undefined} onChange={(on) => (on ? set(id) : set())} />
      {chosen && (
        <Entry type="figure" label={`How many: ${name}`} value={chosen.split('=')[1] ?? '1'} onChange={setCount} />
      )}
    </>
  );
}

interface BillFormProps {
  readonly form: DeclaredForm<'bill'>;
  readonly needs: BillNeeds | null;
  readonly problem: Problem | undefined;
  readonly onSubmit: () => void;
}

/** An input of `bill` that is not placed here appears under “More choices”. */
export function BillForm({ form, needs, problem, onSubmit }: BillFormProps): VNode {
  const { route } = usePlace();
  const fields = (names: string): VNode[] => form.fields(names, problem);
  const unit = usageField(route);
  const charges = needs?.charges ?? [];
  const credits = needs?.credits.map(({ id, known }) => ({ charge: id, known })) ?? [];
  const omissible = [...charges, ...(route.get('earlierTherms') ? credits : [])];
  const items = needs?.items.toSorted((a, b) => compareNames(a.name, b.name)) ?? [];
  const mustLeaveOut = omissible.some(({ known }) => !known);
  const fileSettings = fields('weatherUnit dateOrder decimal');
  const hasFile = Boolean(form.file('weatherNormal') ?? form.file('weatherActual'));
  const submit = (element: HTMLFormElement | null): void => {
    onSubmit();
    showAnswerBelow(element);
  };
  return (
    <Toolbar look="upright">
      <ClassFields />
      {fields('from to')}
      <Entry type="figure" label="Usage" name="usage" invalid={problem?.field === unit} />
      <Choice label="Unit" name="unit" value={unit} choices={UNIT_CHOICES} />
      {fields('thermFactor mddv mhdv')}
      {needs?.weather && (
        <FieldGroup legend="Weather adjustment (optional)">
          {fields('hddNormal hddActual')}
          <MoreFields summary="Use daily temperatures instead" isSet={hasFile}>
            {fields('weatherNormal weatherActual')}
            {hasFile && fileSettings}
          </MoreFields>
        </FieldGroup>
      )}
      <FieldGroup legend="A yearly credit falls on this bill (optional)">
        {fields('earlierTherms capacityRelease')}
      </FieldGroup>
      {mustLeaveOut && <LeaveOut charges={omissible} />}
      <MoreFields
        isSet={form.isRestSet() || ['items', 'without', 'knownOn', 'includeProposed'].some((it) => route.get(it))}
      >
        {fields('billType monthEnd')}
        <FieldGroup legend="Two services on one meter">{fields('secondClass dailyVolume secondMddv')}</FieldGroup>
        <FieldGroup legend="A facility built for the customer">
          {fields('facilityCost facilityYear bonusDepreciation')}
        </FieldGroup>
        {items.length > 0 && (
          <details>
            <summary>{`${usualLabel('items')} (${route.all('items').length} chosen)`}</summary>
            {items.map((item) => (
              <Item key={item.id} {...item} />
            ))}
          </details>
        )}
        <FieldGroup legend="Which filings count">
          {fields('atFiling at recordedOn')}
          <KnowledgeFields />
          {fields('strict')}
        </FieldGroup>
        {form.rest(problem)}
        {!mustLeaveOut && charges.length > 0 && <LeaveOut charges={omissible} />}
      </MoreFields>
      <button class="primary" onClick={({ currentTarget }) => submit(currentTarget.form)}>
        Work out the bill
      </button>
    </Toolbar>
  );
}

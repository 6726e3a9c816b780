import type { VNode } from 'preact';
import { UNITS } from '../../../../../events/values/units';
import type { BillNeeds } from '../../answers';
import { ClassFields, KnowledgeFields, Switch } from '../../parts/controls';
import { Field, FieldGroup, MoreFields, Tick } from '../../parts/fields';
import type { Form } from '../../parts/form';
import { route } from '../../route';
import { type Choices, compareNames, componentName, titled } from '../../words';
import { usageField } from './inputs';

const UNIT_CHOICES: Choices = Object.values(UNITS).map(({ field, many }) => [
  field,
  field === many ? titled(many) : many,
]);

function leaveOut(charges: readonly { charge: string; known: boolean }[]): VNode {
  const ticks = [...new Set([...charges.map(({ charge }) => charge), ...route.all('without')])].map((name) => {
    const isUnknown = charges.some((it) => it.charge === name && !it.known);
    return <Switch name="without" value={name} label={componentName(name) + (isUnknown ? ' (not on record)' : '')} />;
  });
  return <FieldGroup legend="Leave out">{ticks}</FieldGroup>;
}

/** The address has an item as `ID`, or as `ID=COUNT`. */
function itemFields({ id, name }: BillNeeds['items'][number]): (VNode | false)[] {
  const isThis = (item: string): boolean => item.split('=')[0] === id;
  const chosen = route.all('items').find(isThis);
  const set = (...items: string[]): void =>
    route.change({ items: [...route.all('items').filter((item) => !isThis(item)), ...items] });
  const setCount = (count: string): void => set(count === '' ? id : `${id}=${count}`);
  const count = chosen?.split('=')[1] ?? '1';
  return [
    <Tick label={name} checked={chosen !== undefined} onChange={(on) => (on ? set(id) : set())} />,
    chosen !== undefined && <Field type="figure" label={`How many: ${name}`} value={count} onChange={setCount} />,
  ];
}

/** An input of `bill` that is not placed here appears under “More choices”. */
export function billFields(form: Form<'bill'>, needs: BillNeeds | null): VNode {
  const charges = needs?.charges ?? [];
  const credits = needs?.credits.map(({ id, known }) => ({ charge: id, known })) ?? [];
  const omissible = [...charges, ...(route.get('earlierTherms') ? credits : [])];
  const items = needs?.items.toSorted((a, b) => compareNames(a.name, b.name)) ?? [];
  const mustLeaveOut = omissible.some(({ known }) => !known);
  const fileSettings = form.fields('weatherUnit dateOrder decimal');
  const hasFile = Boolean(form.file('weatherNormal') ?? form.file('weatherActual'));
  return (
    <>
      <ClassFields />
      {form.fields('from to')}
      <Field type="figure" label="Usage" name="usage" invalid={form.problem?.field === usageField()} />
      <Field label="Unit" name="unit" value={usageField()} choices={UNIT_CHOICES} />
      {form.fields('thermFactor mddv mhdv')}
      {needs?.weather && (
        <FieldGroup legend="Weather adjustment (optional)">
          {form.fields('hddNormal hddActual')}
          <MoreFields summary="Use daily temperatures instead" isSet={hasFile}>
            {form.fields('weatherNormal weatherActual')}
            {hasFile && fileSettings}
          </MoreFields>
        </FieldGroup>
      )}
      {form.group('A yearly credit falls on this bill (optional)', 'earlierTherms capacityRelease')}
      {mustLeaveOut && leaveOut(omissible)}
      <MoreFields isSet={form.isRestSet() || ['items', 'without', 'knownOn', 'includeProposed'].some(route.get)}>
        {form.fields('billType monthEnd')}
        {form.group('Two services on one meter', 'secondClass dailyVolume secondMddv')}
        {form.group('A facility built for the customer', 'facilityCost facilityYear bonusDepreciation')}
        {items.length > 0 && (
          <details>
            <summary>{`${form.labels.items} (${route.all('items').length} chosen)`}</summary>
            {items.map(itemFields)}
          </details>
        )}
        <FieldGroup legend="Which filings count">
          {form.fields('atFiling at recordedOn')}
          <KnowledgeFields />
          {form.fields('strict')}
        </FieldGroup>
        {form.rest()}
        {!mustLeaveOut && charges.length > 0 && leaveOut(omissible)}
      </MoreFields>
    </>
  );
}

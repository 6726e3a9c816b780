import type { VNode } from 'preact';
import { UNITS } from '../../../../../events/values/units';
import type { BillNeeds } from '../../answers';
import { ClassFields, KnowledgeFields, Toolbar } from '../../parts/controls';
import { Choice, Entry } from '../../parts/fields';
import { type DeclaredForm, FieldGroup, MoreFields } from '../../parts/form';
import { usePlace } from '../../place';
import type { Problem } from '../../problem';
import { titled } from '../../words';
import { Items, LeaveOut } from './fields';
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
  const mustLeaveOut = omissible.some(({ known }) => !known);
  const fileSettings = fields('weatherUnit dateOrder decimal');
  const hasFile = Boolean(form.file('weatherNormal') ?? form.file('weatherActual'));
  const submit = (element: HTMLFormElement | null): void => {
    onSubmit();
    showAnswerBelow(element);
  };
  return (
    <Toolbar upright>
      <ClassFields />
      {fields('from to')}
      <Entry type="figure" label="Usage" name="usage" value={route.get('usage')} invalid={problem?.field === unit} />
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
        {needs && needs.items.length > 0 && <Items items={needs.items} />}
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

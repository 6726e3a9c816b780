import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { pgaReport } from '../../../features/rate-case/pga/report';
import { today } from '../book';
import { jsonFile } from '../files';
import { inWords } from '../messages';
import { useAnswer } from '../parts/answer';
import { DownloadFile } from '../parts/download';
import { FieldGroup, MoreFields, Toolbar } from '../parts/fields';
import { Form, hide } from '../parts/form';
import { Empty } from '../parts/layout';
import { route, usePinned } from '../route';
import { componentChoices, counted } from '../words';
import { APPROVED, useForecast } from './rate-case/forecast';
import { entryFields, pgaForm, TheRest } from './rate-case/pga-form';
import { Proposal } from './rate-case/proposal';
import { inFormWords, Worked } from './rate-case/worked';

export default function PgaView(): VNode {
  const forecast = useForecast();
  const { determinants } = forecast.values;
  usePinned({ issued: today() });
  const { form, entries, input, labels } = pgaForm();
  const request = new Form('pga', hide('file determinants without'));
  const file = jsonFile(`${form.value('filing')}-input.json`, input);
  const isReady = determinants && route.get('effective');
  const asked = useAnswer('pga', isReady && { ...request.values, ...forecast.values, file });
  form.problem = asked.problem;
  // The list stays while the next answer loads, so that the form does not jump under the pointer.
  const undecided = useRef<readonly string[]>([]);
  const isUnlisted = asked.problem?.code === 'not-listed';
  if (isUnlisted || (!asked.busy && !asked.problem)) undecided.current = asked.faults.flatMap((it) => it.field ?? []);
  const all = useAnswer('catalog', APPROVED).answer?.components ?? [];
  const costs = componentChoices(all.toSorted((a, b) => Number(b.role === 'gas-cost') - Number(a.role === 'gas-cost')));
  const accounts = useAnswer('accounts', { ...APPROVED, on: route.get('effective') });
  const balances = [...new Map(accounts.answer?.accounts.map(({ account, name }) => [account, name]))];
  return (
    <div class="calculator">
      <Toolbar look="upright">
        {forecast.fields}
        {form.fields('filing revenue-sensitive issued effective')}
        <FieldGroup legend="Costs to recover">{entryFields(entries, 'cost', 'Add a cost', costs)}</FieldGroup>
        <FieldGroup legend="Balances to settle">
          {entryFields(entries, 'amortize', 'Add a balance', balances)}
          {accounts.problem && <small>{inWords(accounts.problem)}</small>}
        </FieldGroup>
        <TheRest undecided={undecided.current} />
        <MoreFields isSet={form.isRestSet() || request.isRestSet()}>
          <FieldGroup legend="Earnings test">{form.rest('earnings.')}</FieldGroup>
          <FieldGroup legend="Tax on the change in revenue">{form.rest('cat.')}</FieldGroup>
          <FieldGroup legend="The rest of the filing">{[form.rest(), request.rest()]}</FieldGroup>
          <DownloadFile text="Download the form as an input file" file={file} />
        </MoreFields>
      </Toolbar>
      {!isReady ? (
        <Empty title="Build the year's gas cost filing">
          Choose {!determinants && 'a forecast and '}the effective date. Then add the costs to recover and the balances
          to settle.
        </Empty>
      ) : isUnlisted ? (
        <Empty title={`${counted(undecided.current.length, 'item')} still to settle`}>
          They run out before the new rates start. Add each as a cost or a balance, or say under “What else runs out”
          whether to keep it or end it.
        </Empty>
      ) : (
        <Worked asked={asked} {...inFormWords(file, labels)}>
          {(it) => (
            <Proposal forecast={forecast} filing={it.filing} file={it.proposal} worked={it} report={pgaReport} />
          )}
        </Worked>
      )}
    </div>
  );
}

import type { VNode } from 'preact';
import { recordingReport } from '../../../../features/filings/write-report';
import { declaration } from '../../declarations';
import { Toolbar } from '../../parts/controls';
import { each, FieldGroup, MoreFields, type Typed, useForm } from '../../parts/form';
import { announce } from '../../parts/receipt';
import { ReportView } from '../../parts/report';
import { Empty } from '../../parts/states';
import { useDryRun, Write } from '../../parts/write';
import { componentChoices, usePlace } from '../../place';
import { slug } from '../../words';
import { DownloadFile, formFile, inFormWords } from './form-file';

const HEADING = 'proposal.filing proposal.effective proposal.sheet proposal.revision';

const INPUTS = {
  ...declaration('accounts').fileKeys.account,
  ...Object.fromEntries(
    Object.entries(declaration('allocate').inputs).filter(([key]) => HEADING.split(' ').includes(key)),
  ),
};

/** An account is a rule of the tariff, so a filing opens it. */
export function OpenAccount(): VNode {
  const place = usePlace();
  const { route, api, today } = place;
  const form = useForm<'accounts'>(INPUTS, {
    name: { wide: true },
    ...each('component tracks', { wide: true, choices: [['', 'Choose…'], ...componentChoices(place)] }),
    'proposal.filing': { param: 'number', usual: 'account-1' },
    'proposal.effective': { usual: today },
    ...each('proposal.sheet proposal.revision', { usual: 'unknown' }),
  });
  const { proposal, ...terms } = form.values as Typed & { proposal: Typed };
  const { filing = '', effective = today, sheet: number, revision } = proposal;
  const [id, title] = [slug(terms.name) || terms.component, `Open the account ${terms.name}`];
  const [issued, on] = [today, effective].sort();
  const changes = [{ kind: 'deferral-amortization', sheet: { number, revision }, rule: 'account', id, with: terms }];
  const file = formFile(`${filing}.json`, { format: 1, book: api.book, filing, title, issued, effective, changes });
  const isReady = Boolean(terms.name && terms.component && terms.balance);
  const dryRun = useDryRun(api, 'record', isReady && { files: [file] });
  return (
    <div class="calculator">
      <Toolbar look="upright">
        {form.fields('name component balance interest term-months')}
        <FieldGroup legend="The filing that opens it">{form.fields(HEADING)}</FieldGroup>
        <MoreFields isSet={form.isRestSet()}>{form.rest()}</MoreFields>
        <DownloadFile text="Download the filing file" file={file} />
        <a href={route.to('accounts')}>Back to the accounts</a>
      </Toolbar>
      {isReady ? (
        <Write
          {...{ dryRun, ...inFormWords(file, form.labels) }}
          action="Open the account"
          question={`${title}?`}
          effect={`It is recorded as filing ${filing}, and changes no rate.`}
          onDone={() => announce(`Opened the account ${terms.name}`, route.to('accounts', { account: id, on }))}
        >
          {(answer) => <ReportView report={recordingReport(answer)} />}
        </Write>
      ) : (
        <Empty title="Open an account">
          Give its name, the component that amortizes it, and its balance. A balance that is owed to customers is
          negative.
        </Empty>
      )}
    </div>
  );
}

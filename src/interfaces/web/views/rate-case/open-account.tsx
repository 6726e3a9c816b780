import type { VNode } from 'preact';
import { recordingReport } from '../../../../features/filings/write-report';
import { today } from '../../book';
import { declaration } from '../../declarations';
import { jsonFile } from '../../files';
import { DownloadFile } from '../../parts/download';
import { MoreFields, Toolbar } from '../../parts/fields';
import { each, Form, type Typed } from '../../parts/form';
import { Empty } from '../../parts/layout';
import { useDryRun, Write } from '../../parts/write';
import { route } from '../../route';
import { componentChoices, slug } from '../../words';
import { inFormWords } from './worked';

const HEADING = 'proposal.filing proposal.effective proposal.sheet proposal.revision';
const headingInputs = Object.entries(declaration('allocate').inputs).filter(([key]) =>
  HEADING.split(' ').includes(key),
);
const INPUTS = { ...declaration('accounts').fileKeys.account, ...Object.fromEntries(headingInputs) };

/** An account is a rule of the tariff, so a filing opens it. */
export function OpenAccount(): VNode {
  const form = new Form(INPUTS, {
    name: { wide: true },
    ...each('component tracks', { wide: true, blank: 'Choose…', choices: componentChoices() }),
    'proposal.filing': { param: 'number', usual: 'account-1' },
    'proposal.effective': { usual: today() },
    ...each('proposal.sheet proposal.revision', { usual: 'unknown' }),
  });
  const { proposal, ...terms } = form.values as Typed & { proposal: Typed };
  const { filing, effective, sheet: number, revision } = proposal;
  const [book, id, title] = [route.get('book'), slug(terms.name) || terms.component, `Open the account ${terms.name}`];
  const [issued, on] = [today(), effective].sort();
  const changes = [{ kind: 'deferral-amortization', sheet: { number, revision }, rule: 'account', id, with: terms }];
  const file = jsonFile(`${filing}.json`, { format: 1, book, filing, title, issued, effective, changes });
  const isReady = ['name', 'component', 'balance'].every(route.get);
  const dryRun = useDryRun('record', isReady && { files: [file] });
  return (
    <div class="calculator">
      <Toolbar look="upright">
        {form.fields('name component balance interest term-months')}
        {form.group('The filing that opens it', HEADING)}
        <MoreFields isSet={form.isRestSet()}>{form.rest()}</MoreFields>
        <DownloadFile text="Download the filing file" file={file} />
        <a href={route.to('accounts')}>Back to the accounts</a>
      </Toolbar>
      {isReady ? (
        <Write
          {...{ dryRun, ...inFormWords(file, form.labels) }}
          report={recordingReport}
          action="Open the account"
          question={`${title}?`}
          effect={`It is recorded as filing ${filing}, and changes no rate.`}
          done={`Opened the account ${terms.name}`}
          next={route.to('accounts', { account: id, on })}
        />
      ) : (
        <Empty title="Open an account">
          Give its name, the component that amortizes it, and its balance. A balance that is owed to customers is
          negative.
        </Empty>
      )}
    </div>
  );
}

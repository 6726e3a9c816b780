import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FileText } from '../../files';
import { useKept } from '../../kept';
import { Toolbar } from '../../parts/controls';
import { Download } from '../../parts/download';
import { Button } from '../../parts/fields';
import { type Typed, useForm } from '../../parts/form';
import { Card } from '../../parts/layout';
import { ReportView } from '../../parts/report';
import { useAnswer } from '../../use-answer';
import type { CaseInputs } from './forecast';
import { Worked } from './form-file';

const TITLES = {
  'sheets.docx': 'Tariff sheets',
  'redline.docx': 'Redline',
  'exhibits.xlsx': 'Workbook',
  'notice.docx': 'Customer notice',
};

const decode = (base64 = ''): BlobPart => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));

/** Of a filing on record, or of a proposal's text. They take a while, so they are made only when asked for. */
export function Exhibits({ inputs, of }: { inputs: CaseInputs; of: { filing: string } | { file: FileText } }): VNode {
  const names = useKept<Typed>(`exhibits ${inputs.api.book}`, {});
  const form = useForm('exhibits', {}, names);
  const request = inputs.api.ask('exhibits', { ...of, ...names[0], ...inputs.values });
  // A change to the proposal or to the names puts them away, until they are asked for again.
  const subject = JSON.stringify([of, names[0]]);
  const [wanted, setWanted] = useState('');
  const asked = useAnswer(wanted === subject && request);
  return (
    <Card title="Exhibits" note={`Word and Excel files${inputs.values.determinants ? '' : ', which need a forecast'}`}>
      <Toolbar>
        {'filing' in of && inputs.fields}
        {form.fields('utility contact')}
        <Button text="Make the exhibits" disabled={!inputs.values.determinants} onClick={() => setWanted(subject)} />
      </Toolbar>
      <Worked asked={asked}>
        {({ files, filing, warnings }) => [
          <div class="actions" role="group" aria-label="Download">
            {files.map(({ name, base64 }) => (
              <Download text={TITLES[name]} name={`${filing}-${name}`} content={() => decode(base64)} />
            ))}
          </div>,
          <ReportView blocks={{ type: 'notes', warnings: warnings.filter(({ code }) => code !== 'proposed') }} />,
        ]}
      </Worked>
    </Card>
  );
}

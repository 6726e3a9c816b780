import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Fields } from '../../api';
import { useAnswer } from '../../parts/answer';
import { Download } from '../../parts/download';
import { Toolbar } from '../../parts/fields';
import { Form, type Typed } from '../../parts/form';
import { Button, Card } from '../../parts/layout';
import { ReportView } from '../../parts/report';
import { kept } from '../../work';
import type { ChosenForecast } from './forecast';
import { Worked } from './worked';

const TITLES = {
  'sheets.docx': 'Tariff sheets',
  'redline.docx': 'Redline',
  'exhibits.xlsx': 'Workbook',
  'notice.docx': 'Customer notice',
};

const decode = (base64 = ''): BlobPart => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));

/** Of a filing on record, or of a proposal's text. They take a while, so they are made only when asked for. */
export function Exhibits({ forecast, of }: { forecast: ChosenForecast; of: Fields<'exhibits'> }): VNode {
  const names = kept<Typed>('exhibits', {});
  const { determinants } = forecast.values;
  // A change to the proposal or to the names puts them away, until they are asked for again.
  const subject = JSON.stringify([of, names[0]]);
  const [wanted, setWanted] = useState('');
  const asked = useAnswer('exhibits', wanted === subject && { ...of, ...names[0], ...forecast.values });
  return (
    <Card title="Exhibits" note={`Word and Excel files${determinants ? '' : ', which need a forecast'}`}>
      <Toolbar>
        {'filing' in of && forecast.fields}
        {new Form('exhibits', {}, names).fields('utility contact')}
        <Button text="Make the exhibits" disabled={!determinants} onClick={() => setWanted(subject)} />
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

import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Answers } from '../../../../features/operations';
import { type FileText, keyOf, saveFile } from '../../files';
import { type Typed, useKept } from '../../kept';
import { Toolbar } from '../../parts/controls';
import { Remarks } from '../../parts/dry-run';
import { useForm } from '../../parts/form';
import { Card } from '../../parts/layout';
import { useAnswer } from '../../use-answer';
import { ForecastField } from './forecast';
import { useCaseInputs } from './inputs';
import { Worked } from './worked';

type ExhibitFile = Answers['exhibits']['files'][number];

const TITLES: Record<ExhibitFile['name'], string> = {
  'sheets.docx': 'Tariff sheets',
  'redline.docx': 'Redline',
  'exhibits.xlsx': 'Workbook',
  'notice.docx': 'Customer notice',
};

function save({ name, type, base64 = '' }: ExhibitFile, filing: string): void {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  saveFile(new Blob([bytes], { type }), `${filing}-${name}`);
}

/** Of a filing on record, or of a proposal's text. They take a while, so they are made only when asked for. */
export function Exhibits(of: { filing: string } | { file: FileText }): VNode {
  const { api, determinants, without } = useCaseInputs();
  const [names, update] = useKept<Typed>(`exhibits ${api.book}`, {});
  const [wanted, setWanted] = useState('');
  const subject = keyOf([of, names, determinants]);
  const request = api.post('exhibits', { ...of, ...names, determinants, without });
  const asked = useAnswer(wanted === subject ? request : undefined);
  const form = useForm('exhibits', {}, { values: names, set: update });
  return (
    <Card title="Exhibits" note="Word and Excel files">
      <Toolbar>
        {'filing' in of && <ForecastField />}
        {form.fields('utility contact')}
        <button type="button" disabled={!determinants} onClick={() => setWanted(subject)}>
          Make the exhibits
        </button>
      </Toolbar>
      <Worked asked={asked}>
        {({ files, filing, warnings }) => (
          <>
            <div class="actions" role="group" aria-label="Download">
              {files.map((file) => (
                <button key={file.name} type="button" onClick={() => save(file, filing)}>
                  {TITLES[file.name]}
                </button>
              ))}
            </div>
            <Remarks warnings={warnings.filter(({ code }) => code !== 'proposed')} />
          </>
        )}
      </Worked>
    </Card>
  );
}

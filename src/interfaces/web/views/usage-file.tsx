import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ClassFields, KnowledgeFields, Toolbar } from '../parts/controls';
import { Choice, Entry } from '../parts/fields';
import { Answered } from '../parts/states';
import { classQuery, usePlace } from '../place';
import { readRebilled, upload } from '../rebill';
import { useAnswer } from '../use-answer';
import { titled } from '../words';
import { UsageReport } from './usage-report';

/** What a file may leave unsaid, by the name that the server's messages give it. */
const CHOICES = {
  unit: ['therms', 'ccf', 'mcf', 'dth'],
  dates: ['read', 'service'],
  dateOrder: ['month-first', 'day-first'],
  decimal: ['point', 'comma'],
};
const ENTRIES = { thermFactor: 'Therm factor', mddv: 'MDDV', mhdv: 'MHDV', sheet: 'Sheet', reads: 'Reads' };
const SETTINGS = [...Object.keys(CHOICES), ...Object.keys(ENTRIES), 'from', 'to'];

/** The file is the one thing that a URL cannot hold. It is kept here, so that it outlasts a look at another view. */
let dropped: { file: File; serial: number } | undefined;

function DropZone({ name, onFile }: { name: string | undefined; onFile: (file: File) => void }): VNode {
  const [isOver, setIsOver] = useState(false);
  const take = (files: FileList | null | undefined): void => {
    if (files?.[0]) onFile(files[0]);
  };
  return (
    <div
      class={isOver ? 'drop over' : 'drop'}
      onDragOver={(event) => {
        event.preventDefault();
        setIsOver(true);
      }}
      onDragLeave={() => setIsOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setIsOver(false);
        take(event.dataTransfer?.files);
      }}
    >
      <strong>{name ?? 'Drop a usage file here'}</strong>
      <span class="button" aria-hidden="true">
        {name === undefined ? 'Choose a file' : 'Choose another'}
      </span>
      <small id="drop-hint">
        A utility's download, a Green Button file, or a CSV or Excel table with the columns from, to and therms. With a
        billed column, each bill is checked. The server keeps nothing.
      </small>
      <input
        type="file"
        aria-label="Usage file"
        aria-describedby="drop-hint"
        title=""
        onChange={({ currentTarget }) => {
          take(currentTarget.files);
          // So that the same file can be chosen again once it is mended.
          currentTarget.value = '';
        }}
      />
    </div>
  );
}

function Settings({ isNeeded }: { isNeeded: boolean }): VNode {
  const { route } = usePlace();
  const [startsOpen] = useState(() => SETTINGS.some((name) => route.get(name)));
  return (
    <details class="more" open={startsOpen || isNeeded}>
      <summary>What the file leaves unsaid</summary>
      <div class="fields">
        {Object.entries(CHOICES).map(([name, values]) => (
          <Choice
            key={name}
            label={titled(name.replace('O', '-o'))}
            name={name}
            value={route.get(name)}
            choices={[['', 'As the file shows'], ...values.map((value) => [value, value] as const)]}
          />
        ))}
        {Object.entries(ENTRIES).map(([name, label]) => (
          <Entry
            key={name}
            type="text"
            label={label}
            name={name}
            value={route.get(name)}
            hint={name === 'reads' ? 'Dates as YYYY-MM-DD, with commas between' : undefined}
          />
        ))}
        <Entry type="date" optional label="From" name="from" value={route.get('from')} />
        <Entry type="date" optional label="To" name="to" value={route.get('to')} />
        <button>Apply</button>
      </div>
    </details>
  );
}

export function UsageFile(): VNode {
  const place = usePlace();
  const [chosen, setChosen] = useState(dropped);
  const params = { ...classQuery(place), ...place.route.pick(SETTINGS), name: chosen?.file.name };
  const path = place.api.path('rebill', { ...params, summary: 'last', labels: 'true' });
  const asked = useAnswer(
    chosen && {
      key: `${place.api.seen} ${chosen.serial} ${path}`,
      send: (signal) => upload(path, chosen.file, signal).then(readRebilled),
    },
  );
  const complaints = [asked.problem?.message, ...(asked.answer?.summary.firstErrors ?? []).map(({ error }) => error)];
  return (
    <>
      <Toolbar>
        <ClassFields />
        <KnowledgeFields />
        <small class="more">The class and its options are for rows that name none.</small>
        <Settings isNeeded={complaints.some((message) => message && / --[a-z]|Give m[dh]dv/.test(message))} />
      </Toolbar>
      <DropZone
        name={chosen?.file.name}
        onFile={(file) => setChosen((dropped = { file, serial: (dropped?.serial ?? 0) + 1 }))}
      />
      <Answered asked={asked}>
        {(rebilled) =>
          chosen && (
            <UsageReport
              {...rebilled}
              name={chosen.file.name}
              fetchAll={() =>
                upload(place.api.path('rebill', { ...params, at: rebilled.summary.position }), chosen.file)
              }
            />
          )
        }
      </Answered>
    </>
  );
}

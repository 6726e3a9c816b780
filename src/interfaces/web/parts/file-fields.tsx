import type { VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import type { Control } from './date-entry';
import { Field, type FieldProps } from './fields';
import { Alert, Button, type Titled } from './layout';

interface Taking {
  readonly multiple?: boolean;
  readonly onFiles: (files: File[]) => void;
}

/** It lies unseen over whatever is drawn in its place. */
function FileInput({ onFiles, ...rest }: Partial<Control> & Taking): VNode {
  const take = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    if (currentTarget.files?.length) onFiles([...currentTarget.files]);
    // So that the same file can be chosen again once it is mended.
    currentTarget.value = '';
  };
  return <input {...rest} type="file" title="" onChange={take} />;
}

export function FileField({ file, onFiles, ...field }: FieldProps & Taking & { file?: File }): VNode {
  return (
    <Field {...field} wide>
      {(control) => (
        <div class="file">
          <span class="button">
            <span aria-hidden="true">{file?.name ?? 'Choose a file'}</span>
            <FileInput {...control} onFiles={onFiles} />
          </span>
          {file && <Button look="link" text="Remove" name={`Remove ${file.name}`} onClick={() => onFiles([])} />}
        </div>
      )}
    </Field>
  );
}

/** Its children say what kinds of file will do. Once some are `chosen`, it is one line. */
export function DropZone(props: Titled & Taking & { label: string; chosen: readonly (File | undefined)[] }): VNode {
  const { label, title, chosen, multiple, onFiles, children } = props;
  const id = useId();
  const [isOver, setIsOver] = useState(false);
  const [isTooMany, setIsTooMany] = useState(false);
  const names = chosen.flatMap((file) => file?.name ?? []).join(', ');
  const take = (files: File[]): void => {
    setIsTooMany(files.length > 1 && !multiple);
    if (files.length === 1 || (files.length > 1 && multiple)) onFiles(files);
  };
  const drag = (event: DragEvent): void => {
    event.preventDefault();
    setIsOver(event.type === 'dragover');
    if (event.type === 'drop') take([...(event.dataTransfer?.files ?? [])]);
  };
  return (
    <div class={`drop ${isOver ? 'over' : ''} ${names && 'filled'}`} onDragOver={drag} onDragLeave={drag} onDrop={drag}>
      <strong>{names || title}</strong>
      <span class="button" aria-hidden="true">
        {names ? 'Choose another' : 'Choose a file'}
      </span>
      {!names && <small id={id}>{children}</small>}
      {isTooMany && <Alert>Drop one file at a time.</Alert>}
      <FileInput multiple={multiple} aria-label={label} aria-describedby={names ? undefined : id} onFiles={take} />
    </div>
  );
}

/** A browser would leave the page to show a file that misses its box. */
export function refuseStrayFile(event: DragEvent): void {
  const { dataTransfer, defaultPrevented, target } = event;
  const isForInput = target instanceof HTMLInputElement && target.type === 'file';
  if (defaultPrevented || isForInput || !dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  dataTransfer.dropEffect = 'none';
}

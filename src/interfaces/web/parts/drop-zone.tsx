import type { ComponentChildren, VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import { FileInput } from './fields';
import { Alert } from './layout';

interface DropZoneProps {
  readonly label: string;
  readonly invitation: string;
  /** What is in hand. The box is then one line. */
  readonly chosen: readonly (File | undefined)[];
  readonly several?: boolean;
  readonly onFiles: (files: File[]) => void;
  /** What kinds of file will do. */
  readonly children: ComponentChildren;
}

export function DropZone({ label, invitation, chosen, several, onFiles, children }: DropZoneProps): VNode {
  const id = useId();
  const [isOver, setIsOver] = useState(false);
  const [isTooMany, setIsTooMany] = useState(false);
  const names = chosen.flatMap((file) => file?.name ?? []).join(', ');
  const take = (files: File[]): void => {
    setIsTooMany(files.length > 1 && !several);
    if (files.length === 1 || (files.length > 1 && several)) onFiles(files);
  };
  const drag = (event: DragEvent): void => {
    event.preventDefault();
    setIsOver(event.type === 'dragover');
    if (event.type === 'drop') take([...(event.dataTransfer?.files ?? [])]);
  };
  return (
    <div class={`drop ${isOver ? 'over' : ''} ${names && 'filled'}`} onDragOver={drag} onDragLeave={drag} onDrop={drag}>
      <strong>{names || invitation}</strong>
      <span class="button" aria-hidden="true">
        {names ? 'Choose another' : 'Choose a file'}
      </span>
      {!names && <small id={id}>{children}</small>}
      {isTooMany && <Alert>Drop one file at a time.</Alert>}
      <FileInput multiple={several} aria-label={label} aria-describedby={names ? undefined : id} onFiles={take} />
    </div>
  );
}

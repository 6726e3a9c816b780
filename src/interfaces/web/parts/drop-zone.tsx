import type { ComponentChildren, VNode } from 'preact';
import { useId, useState } from 'preact/hooks';

interface DropZoneProps {
  readonly label: string;
  readonly invitation: string;
  /** What is in hand. The box is then one line. */
  readonly chosen: readonly (File | undefined)[];
  readonly several?: boolean;
  readonly onFiles: (files: [File, ...File[]]) => void;
  /** What kinds of file will do. */
  readonly children: ComponentChildren;
}

export function DropZone({ label, invitation, chosen, several, onFiles, children }: DropZoneProps): VNode {
  const id = useId();
  const [isOver, setIsOver] = useState(false);
  const [complaint, setComplaint] = useState('');
  const names = chosen.flatMap((file) => file?.name ?? []).join(', ');
  const take = (files: FileList | null | undefined): void => {
    const [first, ...rest] = files ?? [];
    const isTooMany = rest.length > 0 && !several;
    setComplaint(isTooMany ? 'Drop one file at a time.' : '');
    if (first && !isTooMany) onFiles([first, ...rest]);
  };
  return (
    <div
      class={['drop', isOver && 'over', names && 'filled'].filter(Boolean).join(' ')}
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
      <strong>{names || invitation}</strong>
      <span class="button" aria-hidden="true">
        {names ? 'Choose another' : 'Choose a file'}
      </span>
      {!names && <small id={id}>{children}</small>}
      {complaint && (
        <small class="fault" role="alert">
          {complaint}
        </small>
      )}
      <input
        type="file"
        multiple={several}
        aria-label={label}
        aria-describedby={names ? undefined : id}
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

import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Request } from '../api';
import { saveFile } from '../files';
import { inWords } from '../messages';
import { asProblem } from '../problem';

/** A button that fetches a file and saves it as `name`, or says why it cannot. */
export function Download({ file, name, children }: { file: Request<Blob>; name: string; children: string }): VNode {
  const [status, setStatus] = useState('');
  const save = async (): Promise<void> => {
    setStatus('Preparing the file…');
    saveFile(await file.send(), name);
    setStatus('');
  };
  return (
    <span>
      <button type="button" onClick={() => void save().catch((error: unknown) => setStatus(inWords(asProblem(error))))}>
        {children}
      </button>{' '}
      <span aria-live="polite">{status}</span>
    </span>
  );
}

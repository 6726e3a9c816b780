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

const FORMATS = { csv: 'Download as CSV', xlsx: 'Download for Excel' };

/** The buttons that save an answer's table. */
export function Downloads({ name, file }: { name: string; file: (format: string) => Request<Blob> }): VNode {
  return (
    <>
      {Object.entries(FORMATS).map(([format, text]) => (
        <Download key={format} name={`${name}.${format}`} file={file(format)}>
          {text}
        </Download>
      ))}
    </>
  );
}

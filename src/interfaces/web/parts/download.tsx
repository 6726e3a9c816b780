import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { OperationName } from '../../../features/operations';
import { download, type Fields } from '../api';
import type { FileText } from '../files';
import { inWords } from '../messages';
import { asProblem } from '../problem';
import { Button } from './layout';

interface DownloadProps {
  readonly text: string;
  readonly name: string;
  readonly look?: 'link';
  readonly content: () => BlobPart | Promise<Blob>;
}

/** A button that hands the browser a file to save as `name`, or says why it cannot. */
export function Download({ text, name, look, content }: DownloadProps): VNode {
  const [status, setStatus] = useState('');
  const save = async (): Promise<void> => {
    setStatus('Preparing the file…');
    const href = URL.createObjectURL(new Blob([await content()], { type: 'application/octet-stream' }));
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    setStatus('');
  };
  const complain = (error: unknown): void => setStatus(inWords(asProblem(error)));
  return (
    <span>
      <Button {...{ text, look }} onClick={() => save().catch(complain)} /> <span aria-live="polite">{status}</span>
    </span>
  );
}

export function DownloadFile({ text, file }: { text: string; file: FileText }): VNode {
  return <Download look="link" text={text} name={file.name} content={() => file.text} />;
}

/** The buttons that save an answer's table. */
export function tableDownloads<Name extends OperationName>(operation: Name, fields: Fields<Name>, name: string): VNode {
  const content = (format: string) => (): Promise<Blob> => download(operation, { ...fields, format });
  return (
    <div class="actions">
      <Download text="Download as CSV" name={`${name}.csv`} content={content('csv')} />
      <Download text="Download for Excel" name={`${name}.xlsx`} content={content('xlsx')} />
    </div>
  );
}

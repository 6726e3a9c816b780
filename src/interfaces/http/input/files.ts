import { once } from 'node:events';
import { appendFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { badField } from '../../../../events/values/error';
import { mention, say } from '../../../../events/values/wording';
import { GivenFile } from '../../../platform/given-file';
import { withTemporaryFile } from '../../../platform/temporary-file';
import { LIMITS } from '../limits';
import type { Route } from '../route';
import { readBytes, receive, unknownField, unsupported } from './body';

type Files = Record<string, GivenFile | GivenFile[]>;

function isForm({ headers }: IncomingMessage): boolean {
  return /^multipart\//i.test(headers['content-type'] ?? '');
}

/** The parts of a form, by field. One that has no file name is called by its field. */
async function readForm({ inForm }: Route, request: IncomingMessage): Promise<Files> {
  if (inForm.size === 0) throw unsupported('Content-Type', 'Send the file itself as the body, not inside a form.');
  const headers = { 'content-type': request.headers['content-type'] ?? '' };
  // `formData` is deprecated on servers because a body may be of any size, but this body's size is limited.
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  const form = await new Response(await readBytes(request, LIMITS.formBytes), { headers }).formData().catch(() => {
    throw unsupported('Content-Type', 'The body cannot be read as multipart/form-data.');
  });
  const parts = [...form];
  if (parts.length > LIMITS.formFiles) throw badField('body', `A form may have at most ${LIMITS.formFiles} files.`);
  const files: Files = {};
  for (const [field, part] of parts) {
    if (!inForm.has(field)) throw unknownField('form', field, inForm.keys());
    const file =
      typeof part === 'string'
        ? new GivenFile(Buffer.from(part), field)
        : new GivenFile(Buffer.from(await part.arrayBuffer()), part.name || field);
    if (inForm.get(field)?.repeats) ((files[field] ??= []) as GivenFile[]).push(file);
    else if (field in files) throw badField(field, say`${mention(field)} is given twice.`);
    else files[field] = file;
  }
  return files;
}

/** The file that a request's body is, as the input `field`, or the files of its form. */
export async function readFiles(route: Route, request: IncomingMessage, field: string): Promise<Files> {
  if (isForm(request)) return readForm(route, request);
  return { [field]: new GivenFile(await readBytes(request, route.operation.bodyBytes ?? LIMITS.bodyBytes), 'body') };
}

/**
 * A usage file. Most clients read nothing until they have sent everything, so it waits in a temporary file, which is
 * removed when the response is `closed`.
 */
export async function readUpload(route: Route, request: IncomingMessage, closed: AbortSignal): Promise<Files> {
  if (isForm(request)) {
    const files = await readForm(route, request);
    if (!files.file) throw badField('file', 'The form needs a part named file.');
    return files;
  }
  return new Promise((resolve, reject) => {
    withTemporaryFile('upload', async (path) => {
      const file = await open(path, 'wx');
      await receive(request, LIMITS.usageBytes, (chunk) => appendFileSync(file.fd, chunk)).finally(() => file.close());
      resolve({ file: new GivenFile(path, 'body') });
      if (!closed.aborted) await once(closed, 'abort');
    }).catch(reject);
  });
}

import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { RatebookError } from '../../../events/values/error';
import { decodeText } from '../../platform/tables/decode-text';
import { accessError } from '../../platform/tables/file-error';

/** A filing file's text, with the name to report its faults under. */
export interface FilingText {
  readonly name: string;
  readonly text: string;
}

/** The path of a filing file or of a folder of them, or a file's text. */
export type FilingSource = string | FilingText;

export const MAX_FILE_BYTES = 1024 * 1024;

export function tooLarge(name: string): RatebookError {
  return new RatebookError(
    'too-large',
    `${name} is larger than ${MAX_FILE_BYTES / 1024 ** 2} MiB, which is the limit.`,
  );
}

/** Reads a small file, or `-` for standard input, and stops as soon as it is past the limit. */
export async function readSmallFile(path: string): Promise<FilingText> {
  const name = path === '-' ? 'standard input' : path;
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of (path === '-' ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > MAX_FILE_BYTES) throw tooLarge(name);
      chunks.push(chunk);
    }
  } catch (error) {
    throw error instanceof RatebookError ? error : accessError('read', path, error);
  }
  return { name, text: decodeText(Buffer.concat(chunks)) };
}

async function filesAt(path: string): Promise<string[]> {
  if (!(await stat(path).catch(() => undefined))?.isDirectory()) return [path];
  const names = (await readdir(path)).filter((name) => /^[^.].*\.(ya?ml|json)$/i.test(name)).sort();
  if (names.length === 0) throw new RatebookError('no-file', `The folder ${path} has no .yaml or .json file.`);
  return names.map((name) => join(path, name));
}

export async function readFilingTexts(sources: readonly FilingSource[]): Promise<FilingText[]> {
  const texts: FilingText[] = [];
  for (const source of sources) {
    if (typeof source === 'string') for (const path of await filesAt(source)) texts.push(await readSmallFile(path));
    else if (Buffer.byteLength(source.text) > MAX_FILE_BYTES) throw tooLarge(source.name);
    else texts.push(source);
  }
  if (texts.length === 0) throw new RatebookError('bad-input', 'Name at least one filing file.');
  return texts;
}

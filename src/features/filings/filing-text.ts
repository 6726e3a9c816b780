import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { RatebookError } from '../../../events/values/error';
import { decodeText } from '../../tables/decode-text';
import { GivenFile } from '../../platform/given-file';

/** A filing file's text, with the name to report its faults under. */
export interface FilingText {
  readonly name: string;
  readonly text: string;
}

export const MAX_FILE_BYTES = 1024 * 1024;

export async function readSmallFile(file: GivenFile): Promise<FilingText> {
  return { name: file.name, text: decodeText(await file.bytes(MAX_FILE_BYTES), file.name) };
}

async function filesAt(path: string): Promise<GivenFile[]> {
  if (!(await stat(path).catch(() => undefined))?.isDirectory()) return [new GivenFile(path, path)];
  const names = (await readdir(path)).filter((name) => /^[^.].*\.(ya?ml|json)$/is.test(name)).sort();
  if (names.length === 0) throw new RatebookError('no-file', `The folder ${path} has no .yaml or .json file.`);
  // Faults are listed one to a line, each under its file's name.
  return names.map((name) => new GivenFile(join(path, name), join(path, name.replaceAll('\n', '\\u000a'))));
}

/** A path may be that of a folder of filings. */
export async function readFilingTexts(files: readonly GivenFile[]): Promise<FilingText[]> {
  const texts: FilingText[] = [];
  for (const file of files) {
    const { source } = file;
    const found = typeof source === 'string' ? await filesAt(source) : [file];
    for (const each of found) texts.push(await readSmallFile(each));
  }
  if (texts.length === 0) throw new RatebookError('bad-input', 'Name at least one filing file.');
  return texts;
}

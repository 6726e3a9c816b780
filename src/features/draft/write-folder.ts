import { existsSync } from 'node:fs';
import { mkdir, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { accessError } from '../../platform/file-error';
import { writeWhole } from '../../platform/output';
import type { DraftedFiling } from './answer';

/** Writes each filing into the folder. Gives a note of any other filing there, which `record` would take too. */
export async function writeFolder(folder: string, filings: readonly DraftedFiling[]): Promise<string[]> {
  let before: string[];
  try {
    if (!existsSync(folder)) await mkdir(folder, { recursive: true });
    before = await readdir(folder);
  } catch (error) {
    throw accessError('write', folder, error);
  }
  for (const { name, text } of filings) await writeWhole(join(folder, name), async (write) => write(Buffer.from(text)));
  const others = before.filter(
    (name) => /^[^.].*\.(ya?ml|json)$/i.test(name) && !filings.some((it) => it.name === name),
  );
  const more = others.length > 5 ? ` and ${others.length - 5} more` : '';
  return others.length > 0
    ? [`The folder also holds ${others.slice(0, 5).join(', ')}${more}, which record would take too.`]
    : [];
}

import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { filesIn, writeEditable } from '../../platform/output';
import type { DraftedFiling } from './answer';

/** A draft's first line names the file that it was made from. */
const firstLine = (text = ''): string => text.slice(0, text.indexOf('\n')).trim();

/**
 * Writes the filings into the folder, all or none. An earlier draft of the same file is obsolete unless it is written
 * again. Gives a note of any other filing there, which `record` would take too.
 */
export async function writeFolder(folder: string, filings: readonly DraftedFiling[], force = false): Promise<string[]> {
  const files = filings.map(({ name, text }) => ({ path: join(folder, name), content: text }));
  const earlier: string[] = [];
  const others: string[] = [];
  for (const path of filesIn(folder, /^[^.].*\.(ya?ml|json)$/i)) {
    if (firstLine(await readFile(path, 'utf8').catch(() => '')) === firstLine(filings[0]?.text)) earlier.push(path);
    else if (!files.some((file) => file.path === path)) others.push(basename(path));
  }
  await writeEditable(files, { force, earlier });
  const named = others.slice(0, 5).join(', ') + (others.length > 5 ? ` and ${others.length - 5} more` : '');
  return others.length > 0 ? [`The folder also holds ${named}, which record would take too.`] : [];
}

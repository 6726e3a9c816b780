import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { firstFew } from '../../../events/values/text';
import { filesIn, writeEditable } from '../../platform/output';
import type { Draft } from './answer';

export const fileName = (filing: string): string => `${filing.replace(/[^\w.-]/g, '-')}.yaml`;

/** A draft's first line names the file that it was made from. */
const firstLine = (text = ''): string => text.slice(0, text.indexOf('\n')).trim();

/** Corrections go into a folder of their own, since `record` would refuse them. */
const CORRECTIONS = 'corrections';
const FILING_FILE = /^[^.].*\.(ya?ml|json)$/i;

/**
 * Writes the filings into the folder, all or none. An earlier draft of the same file is obsolete unless it is written
 * again or is on record. Gives a note of any other filing there, which `record` would take too.
 */
export async function writeFolder(
  folder: string,
  draft: Pick<Draft, 'filings' | 'corrections' | 'onRecord'>,
  force = false,
): Promise<string[]> {
  const { filings, corrections, onRecord } = draft;
  const files = [
    ...filings.map(({ name, text }) => ({ path: join(folder, name), content: text })),
    ...corrections.map(({ name, text }) => ({ path: join(folder, CORRECTIONS, name), content: text })),
  ];
  const recorded = [...onRecord, ...corrections.map(({ filing }) => filing)].map(fileName);
  const earlier: string[] = [];
  const others: string[] = [];
  for (const path of filesIn(folder, FILING_FILE).filter((it) => !recorded.includes(basename(it)))) {
    if (firstLine(await readFile(path, 'utf8').catch(() => '')) === firstLine(files[0]?.content)) earlier.push(path);
    else if (!files.some((file) => file.path === path)) others.push(basename(path));
  }
  await writeEditable(files, { force, earlier });

  return others.length > 0 ? [`The folder also holds ${firstFew(others)}, which record would take too.`] : [];
}

import { readFileSync, statSync } from 'node:fs';
import { badField } from '../../../events/values/error';
import type { FilingText } from '../../features/filings';
import type { AnswerTable } from '../../tables/answer-table';
import { writeWhole } from '../../platform/output';
import type { Session } from './session';
import { exportTable } from './table-output';

export function checkProposePath(path: string | undefined): void {
  if (path === undefined || /\.ya?ml$/i.test(path)) return;
  throw badField('propose', '--propose needs the name of a file that ends in .yaml.');
}

/** Writes the table and the proposed filing, or neither if the filing would replace a file with other content. */
export async function writeProposed(
  session: Session,
  { out, propose }: { out?: string; propose?: string },
  table: AnswerTable,
  proposal: FilingText | null,
): Promise<void> {
  const destination = propose !== undefined && session.destination(propose, { field: 'propose' });
  if (
    destination &&
    statSync(propose, { throwIfNoEntry: false })?.isFile() &&
    readFileSync(propose, 'utf8') !== proposal?.text
  ) {
    throw badField('propose', `${propose} already exists, with other content. Remove it, or name another file.`);
  }
  await exportTable(session, { out }, table);
  if (!destination || !proposal) return;
  await writeWhole(destination, async (write) => write(Buffer.from(proposal.text)));
  session.tell(`Wrote ${propose}. Nothing is recorded until you run ratebook record on it.`);
}

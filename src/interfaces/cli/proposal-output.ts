import { basename, extname } from 'node:path';
import { badField } from '../../../events/values/error';
import type { InputClass } from '../../../events/values/forms/form';
import { named } from '../../../events/values/forms/inputs';
import { declaredFields, merged, Optional, partial } from '../../../events/values/forms/shape';
import { mention, say } from '../../../events/values/wording';
import type { FilingText } from '../../features/filings';
import type { Operation } from '../../platform/operations/operation';
import { ForceField, writeEditable } from '../../platform/output';
import type { Session } from './session';

class ProposeFlags {
  @Optional(named('file'), 'Write the proposed filing to this .yaml file.') readonly propose?: string;
  @ForceField readonly force?: boolean;
}

/** The class of the input `proposal`, where the operation has one. Each of its fields is a flag. */
function proposalTerms({ input }: Operation): InputClass | undefined {
  return declaredFields(input).get('proposal')?.form.type;
}

export function proposalFlags(operation: Operation): InputClass<ProposeFlags> {
  return operation.proposes ? merged(ProposeFlags, partial(proposalTerms(operation) ?? merged())) : merged();
}

/** What the flags add to the operation's input. The filing is named after its file, unless a flag names it. */
export function proposalInput(operation: Operation, { propose, ...rest }: ProposeFlags): { proposal?: object } {
  if (propose === undefined) {
    const [stray] = Object.keys(rest);
    if (stray) throw badField('propose', say`${mention(stray)} goes with ${mention('propose', 'FILE')}.`);
    return {};
  }
  if (!/\.ya?ml$/i.test(propose)) throw badField('propose', '--propose needs the name of a file that ends in .yaml.');
  const terms = Object.entries(rest).filter(([flag]) => flag !== 'force');
  const proposal = { filing: basename(propose, extname(propose)), ...Object.fromEntries(terms) };
  const declared = proposalTerms(operation);
  if (!declared) return {};
  const [missing] = [...declaredFields(declared)].find(([name, { required }]) => required && !(name in proposal)) ?? [];
  if (missing) throw badField('propose', say`${mention('propose')} needs ${mention(missing)}.`);
  return { proposal };
}

export async function writeProposal(
  session: Session,
  { propose, force }: ProposeFlags,
  { proposal }: { proposal?: FilingText | null },
): Promise<void> {
  if (propose === undefined) return;
  if (!proposal)
    throw badField('propose', say`There is no filing to write. Leave out ${mention('propose')} to see why.`);
  session.destination(propose, { field: 'propose' });
  await writeEditable([{ path: propose, content: proposal.text }], { force });
  session.tell(`Wrote ${propose}. Nothing is recorded until you run ratebook record on it.`);
}

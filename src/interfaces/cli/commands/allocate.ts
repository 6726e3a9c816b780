import { basename, extname } from 'node:path';
import { badField } from '../../../../events/values/error';
import { named } from '../../../../events/values/forms/inputs';
import { merged, Optional, partial } from '../../../../events/values/forms/shape';
import operation from '../../../features/rate-case/allocate';
import { ProposalTerms } from '../../../features/rate-case/proposal/allocated';
import { command } from '../command';
import { checkProposePath, writeProposed } from '../proposal-output';
import { withAssurance } from '../show/answer-table';
import { allocationTable, showAllocation } from '../show/rate-case';
import { OutFlag } from '../table-output';

class ProposeFlag {
  @Optional(
    named('file'),
    'Write the rates to this .yaml file, as a proposed filing. The flags after this describe it.',
  )
  readonly propose?: string;
}

function proposalOf(path: string | undefined, terms: Partial<ProposalTerms>): ProposalTerms | undefined {
  if (path === undefined) {
    const [stray] = Object.keys(terms);
    if (stray) throw badField('propose', `--${stray} describes a proposed filing, which needs --propose FILE.`);
    return undefined;
  }
  const { component, sheet } = terms;
  checkProposePath(path);
  if (component === undefined || sheet === undefined)
    throw badField('propose', '--propose needs --component and --sheet.');
  return { filing: basename(path, extname(path)), ...terms, component, sheet };
}

export default command({
  operation,
  flags: merged(OutFlag, ProposeFlag, partial(ProposalTerms)),
  examples: [
    'allocate --amount -2003324 --method equal-margin --revenue-sensitive 2.777 --determinants volumes.csv --on 2014-01-01',
  ],
  async run({ session, flags: { out, propose, ...terms }, ask }) {
    const allocation = await ask({ proposal: proposalOf(propose, terms) });
    const table = withAssurance(allocationTable(allocation), allocation);
    await writeProposed(session, { out, propose }, table, allocation.proposal);
    session.respond(allocation, showAllocation);
  },
});

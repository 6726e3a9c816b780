import { named } from '../../../../events/values/forms/inputs';
import { Optional } from '../../../../events/values/forms/shape';
import operation from '../../../features/rate-case/pga/pga';
import { command } from '../command';
import { checkProposePath, writeProposed } from '../proposal-output';
import { withAssurance } from '../show/answer-table';
import { pgaTable, showPga } from '../show/pga';
import { OutFlag } from '../table-output';

class PgaFlags extends OutFlag {
  @Optional(named('file'), 'Write the proposed filing to this .yaml file.') readonly propose?: string;
}

export default command({
  operation,
  flags: PgaFlags,
  args: ['file'],
  examples: ['pga inputs.yaml --propose 21-12.yaml'],
  async run({ session, flags, ask }) {
    checkProposePath(flags.propose);
    const pga = await ask();
    session.read.push(pga.determinants);
    await writeProposed(session, flags, withAssurance(pgaTable(pga), pga), pga.proposal);
    session.respond(pga, showPga);
  },
});

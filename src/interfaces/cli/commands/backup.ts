import operation from '../../../features/log/backup';
import { command } from '../command';

export default command({
  operation,
  async run({ session, input, ask, show }) {
    session.destination(input().out);
    await show(await ask());
  },
});

import operation from '../../../features/log/export';
import { exportReport } from '../../../features/log/report';
import { command } from '../command';

export default command({
  operation,
  async run({ session, typed, ask, show }) {
    const out = session.destination(typed.out, { format: typed.format });
    const exported = await ask({ out });
    if (typeof out === 'string') await show(exported);
    else session.conclude(exported, exportReport(exported));
  },
});

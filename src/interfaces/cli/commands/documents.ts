import operation from '../../../features/documents/documents';
import { command } from '../command';
import { showDocuments } from '../show/documents';

export default command({
  operation,
  args: ['filing'],
  examples: ['documents', 'documents 20-17'],
  run: async ({ session, typed, ask }) => session.respond(await ask(), (it) => showDocuments(it, typed.filing)),
});

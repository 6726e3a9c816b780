import { join } from 'node:path';
import { needed } from '../../../../events/values/forms/shared-fields';
import operation from '../../../features/exhibits/exhibits';
import { FILE_NAMES } from '../../../features/exhibits/report';
import { fileSize } from '../../../platform/given-file';
import { command } from '../command';

/** Its argument may be a filing's id or a file, and it needs a folder, since a terminal cannot take the files. */
export default command({
  operation,
  async run({ session, typed: { filing = '', out }, ask, show }) {
    const isFile = /\.(ya?ml|json)$/i.test(filing) || fileSize(filing) > 0;
    if (isFile) session.read.push(filing);
    for (const name of FILE_NAMES) session.destination(join(needed('out', out), name));
    await show(await ask(isFile ? { filing: undefined, file: filing } : {}));
  },
});

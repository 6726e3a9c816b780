import { type FunctionComponent, render } from 'preact';
import { App } from './frame/app';
import { keepScrollPositions } from './frame/scroll';
import { refuseStrayFile } from './parts/file-fields';
import { followLinks } from './route';
import { takeTokenFromAddress } from './session';
import { VIEW_NAMES, type ViewName } from './views';
import { watchServer } from './watch';
import { restoreWork } from './work';

/** The bundler takes in every file that this can name, so nothing is fetched. */
async function load(name: ViewName): Promise<[ViewName, FunctionComponent]> {
  return [name, ((await import(`./views/${name}.tsx`)) as { default: FunctionComponent }).default];
}

addEventListener('dragover', refuseStrayFile);
addEventListener('drop', refuseStrayFile);
takeTokenFromAddress();
addEventListener('popstate', takeTokenFromAddress);
followLinks();
watchServer();
keepScrollPositions();
void Promise.all([Promise.all(VIEW_NAMES.map(load)), restoreWork().catch(() => undefined)]).then(([loaded]) =>
  render(<App views={new Map(loaded)} />, document.body),
);

import { type FunctionComponent, render } from 'preact';
import { watchBooks } from './books';
import { App, type Components } from './frame/app';
import { keepScrollPositions } from './frame/scroll';
import { followLinks } from './route';
import { restoreWork } from './stored';
import { takeTokenFromAddress } from './token';
import { VIEW_NAMES, type ViewName } from './views';

/** The bundler takes in every file that this can name, so nothing is fetched. */
async function load(name: ViewName): Promise<[ViewName, FunctionComponent]> {
  return [name, ((await import(`./views/${name}.tsx`)) as { default: FunctionComponent }).default];
}

/** A browser would leave the page to show a file that misses its box. */
function refuseStrayFile(event: DragEvent): void {
  const { dataTransfer, defaultPrevented, target } = event;
  const isForInput = target instanceof HTMLInputElement && target.type === 'file';
  if (defaultPrevented || isForInput || !dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  dataTransfer.dropEffect = 'none';
}

addEventListener('dragover', refuseStrayFile);
addEventListener('drop', refuseStrayFile);
takeTokenFromAddress();
addEventListener('popstate', takeTokenFromAddress);
followLinks();
watchBooks();
keepScrollPositions();
void Promise.all([Promise.all(VIEW_NAMES.map(load)), restoreWork().catch(() => undefined)]).then(([loaded]) =>
  render(<App components={Object.fromEntries(loaded) as Components} />, document.body),
);

import { createStore, delMany, entries, set } from 'idb-keyval';
import { sharedAs, type Update, useKept } from './kept';
import { withStorage } from './token';

interface Stored {
  readonly tab: string;
  readonly name: string;
  readonly value: unknown;
  readonly time: number;
}

const TAB = 'ratebook-tab';
/** Nothing tells the page that a tab has closed, so what one left is cleared away after this long. */
const KEPT_MS = 14 * 24 * 60 * 60 * 1000;

const store = createStore('ratebook', 'work');

/** Work that is not yet in the browser's storage, or that it refused. */
const unsaved = new Map<string, unknown>();

function save(name: string, value: unknown): void {
  unsaved.set(name, value);
  withStorage((storage) => {
    const tab = storage.getItem(TAB) ?? crypto.getRandomValues(new Uint32Array(2)).join();
    storage.setItem(TAB, tab);
    const stored: Stored = { tab, name, value, time: Date.now() };
    const saved = (): unknown => unsaved.get(name) === value && unsaved.delete(name);
    void set(`${tab} ${name}`, stored, store).then(saved, () => undefined);
  });
}

/** Brings back what this tab had in hand before a reload. A browser that cannot keep it asks before it leaves. */
export async function restoreWork(): Promise<void> {
  addEventListener('beforeunload', (event) => unsaved.size > 0 && event.preventDefault());
  const own = withStorage((storage) => storage.getItem(TAB));
  const all = await entries<string, Stored>(store);
  for (const [, { tab, name, value }] of all) if (tab === own) sharedAs(name, value);
  const old = all.filter(([, { time }]) => Date.now() - time > KEPT_MS).map(([key]) => key);
  await delMany(old, store);
}

/** Like `useKept`, but it outlasts a reload too. It is stored whole, so a file never parts from its mends. */
export function useStored<T extends object>(name: string, initial: T): [T, Update<T>] {
  const [value, update] = useKept(name, initial);
  const keep: Update<T> = (changes) => {
    update(changes);
    save(name, sharedAs(name, initial).value);
  };
  return [value, keep];
}

import { type Signal, signal } from '@preact/signals';
import { createStore, delMany, entries, set } from 'idb-keyval';
import { route } from './route';
import { withStorage } from './session';

// Work in hand that an address cannot hold, such as a file. Whatever reads it is drawn again when it is updated.

export type Held<T> = [work: T, update: (changes: Partial<T>) => void];

const TAB = 'ratebook-tab';
/** Nothing tells the page that a tab has closed, so what one left is cleared away after this long. */
const KEPT_MS = 14 * 24 * 60 * 60 * 1000;

const store = createStore('ratebook', 'work');
const inHand = new Map<string, Signal<unknown>>();
/** Work that is not yet in the browser's storage, or that it refused. */
const unsaved = new Map<string, unknown>();

function hold<T>(name: string, initial: T, onUpdate?: typeof save): Held<T> {
  const work = (inHand.get(name) ?? signal(initial)) as Signal<T>;
  inHand.set(name, work);
  const update = (changes: Partial<T>): void => {
    work.value = { ...work.peek(), ...changes };
    onUpdate?.(name, work.peek());
  };
  return [work.value, update];
}

function save(name: string, value: unknown): void {
  unsaved.set(name, value);
  withStorage((storage) => {
    const tab = storage.getItem(TAB) ?? crypto.getRandomValues(new Uint32Array(2)).join();
    storage.setItem(TAB, tab);
    const saved = (): unknown => unsaved.get(name) === value && unsaved.delete(name);
    void set(`${tab} ${name}`, { tab, name, value, time: Date.now() }, store).then(saved, () => undefined);
  });
}

/** Work on this book that outlasts a look at another view, but not a reload. */
export const kept = <T>(name: string, initial: T): Held<T> => hold(`${name} ${route.get('book')}`, initial);

/** Work that outlasts a reload too. It is stored whole, so a file never parts from its mends. */
export const stored = <T>(name: string, initial: T): Held<T> => hold(name, initial, save);

/** Brings back what this tab had in hand before a reload. A browser that cannot keep it asks before it leaves. */
export async function restoreWork(): Promise<void> {
  addEventListener('beforeunload', (event) => unsaved.size > 0 && event.preventDefault());
  const own = withStorage((storage) => storage.getItem(TAB));
  const all = await entries<string, { tab: string; name: string; value: unknown; time: number }>(store);
  for (const [, { tab, name, value }] of all) if (tab === own) hold(name, value);
  const old = all.filter(([, { time }]) => Date.now() - time > KEPT_MS).map(([key]) => key);
  await delMany(old, store);
}

import { StoreError } from '../values/error';
import { EVENT_VERSION, type StoredEvent } from './chain';
import { FAMILY_OF_TYPE, type LedgerEvent } from './event-table';
import { bookLeftOut, LEFT_OUT } from './left-out';

interface Versioned {
  readonly type: string;
  readonly data: unknown;
}

/** Rewrites an event of one version as the next. Stored events never change, so their hashes hold. */
type Upcaster = (event: Versioned) => Versioned;

/** The upcaster from each earlier version. Versions 2 and 3 only add keys and types. */
const UPCASTERS: ReadonlyMap<number, Upcaster> = new Map([1, 2].map((version) => [version, (event) => event]));

/** A stored event in today's shape. One that this release doesn't know is an error, never skipped. */
export function upcast(stored: StoredEvent, upcasters = UPCASTERS, current = EVENT_VERSION): LedgerEvent {
  if (stored.type === LEFT_OUT) throw bookLeftOut(stored);
  const newer = (what: string): StoreError =>
    new StoreError(
      'newer-version',
      `Event ${stored.revision + 1} of ${stored.book} ${what}, so a newer version of ratebook wrote it. ` +
        'Upgrade ratebook to read this ledger.',
    );
  if (stored.version > current) throw newer(`has format version ${stored.version}, and this release reads ${current}`);

  let event: Versioned = { type: stored.type, data: JSON.parse(stored.data) };
  for (let version = stored.version; version !== current; version += 1) {
    const step = upcasters.get(version);
    if (!step) throw new Error(`no release wrote format version ${stored.version}`);
    event = step(event);
  }
  const family = FAMILY_OF_TYPE.get(event.type);
  if (!family) throw newer(`has the unknown type ${JSON.stringify(event.type)}`);
  const { by, ...data } = event.data as { by?: string };
  return { family, type: event.type, data, ...(by !== undefined && { by }) } as LedgerEvent;
}

import { MemoryLog } from '../../src/platform/event-log/memory-log';

const ledgers = new Map();

/** The store of the `unit` project, which jest puts in place of the real ones. It keeps each ledger by its name. */
export async function openEventLog(name: string) {
  ledgers.set(name, ledgers.get(name) ?? new Map());
  return new MemoryLog(name, ledgers.get(name));
}

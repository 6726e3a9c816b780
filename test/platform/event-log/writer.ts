// A process for processes.slow.test.ts: writer LOCATION NOTE COUNT SIZE appends COUNT batches of three events.
import { writeSync } from 'node:fs';
import type { StoredEvent } from '../../../events/log/chain';
import { PositionConflict } from '../../../src/platform/event-log/event-log';
import { openEventLog } from '../../../src/platform/event-log/open-event-log';
import { eventsOf, readAll } from './books';

async function write([location, note, count, size = '0']: string[]) {
  writeSync(1, 'ready\n');
  const log = await openEventLog(location, { create: true });
  const known: StoredEvent[] = [];
  try {
    for (let done = 0; done < Number(count);) {
      known.push(...(await readAll(log, 'gas', known.length)));
      const events = eventsOf('gas', 3, known, `${note}-${done}`.padEnd(Number(size)));
      try {
        await log.append('gas', events);
        writeSync(1, `${events[2].hash}\n`);
        done += 1;
      } catch (error) {
        if (!(error instanceof PositionConflict)) throw error;
      }
    }
  } finally {
    await log.close();
  }
}

write(process.argv.slice(2)).catch((error) => {
  console.error(error);
  process.exitCode = 3;
});

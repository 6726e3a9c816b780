// Keeps a table of a book's events in a database of our own. It can be killed at any moment, and started again.
import { DatabaseSync } from '@photostructure/sqlite';
import { openRatebook } from 'ratebook';

async function follow(book: string, path: string): Promise<void> {
  // Others read the table meanwhile. Without these two settings, a commit fails while they do.
  const database = new DatabaseSync(path, { timeout: 10_000 });
  database.exec('PRAGMA journal_mode = WAL');
  database.exec('CREATE TABLE IF NOT EXISTS events (position, type, filing, summary)');
  database.exec('CREATE TABLE IF NOT EXISTS checkpoints (book PRIMARY KEY, checkpoint)');
  const addEvent = database.prepare('INSERT INTO events VALUES (?, ?, ?, ?)');
  const setCheckpoint = database.prepare('REPLACE INTO checkpoints VALUES (?, ?)');
  const stored = database.prepare('SELECT checkpoint FROM checkpoints WHERE book = ?').get(book);

  const ratebook = await openRatebook();
  for await (const { events, checkpoint } of ratebook.subscribe({ book, checkpoint: stored?.checkpoint })) {
    // The rows and the checkpoint go in one transaction, so no event is lost or repeated.
    database.exec('BEGIN');
    for (const { position, type, filing, summary } of events) {
      addEvent.run(position, type, filing, summary);
      console.log(position, type);
    }
    setCheckpoint.run(book, checkpoint);
    database.exec('COMMIT');
  }
}

void follow(process.argv[2], process.argv[3]);

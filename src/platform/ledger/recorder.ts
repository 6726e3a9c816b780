import { userInfo } from 'node:os';
import { badField } from '../../../events/values/error';
import { recorder } from '../../../events/values/forms/scalars';

function accountName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run as a user that has no entry of its own.
    return `user ${process.getuid?.() ?? 'unknown'}`;
  }
}

/** The name under which a write is recorded when it gives no `by`. */
export function defaultRecorder(): string {
  const named = process.env.RATEBOOK_USER?.trim();
  if (!named) return accountName();
  if (recorder.faults(named).length === 0) return named;
  throw badField('RATEBOOK_USER', `RATEBOOK_USER must be ${recorder.wanted ?? ''}.`);
}

import { Injectable } from '@nestjs/common';
import { type Day, dayFromNumber } from '../../events/calendar';

/** The one place that reads the time. */
@Injectable()
export class Clock {
  now(): string {
    return new Date().toISOString();
  }

  /** The date on the user's own wall. */
  today(): Day {
    const now = new Date();
    return dayFromNumber(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) / 86_400_000);
  }
}

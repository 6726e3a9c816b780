import { Injectable } from '@nestjs/common';
import { type Day, dayFromNumber } from '../../../events/values/calendar';

/** The one place that reads the time. */
@Injectable()
export class Clock {
  now(): string {
    return new Date().toISOString();
  }

  /** Today in the local time zone. */
  today(): Day {
    const now = new Date();
    return dayFromNumber(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) / 86_400_000);
  }
}

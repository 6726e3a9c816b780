import type { Day } from '../calendar';
import { badField } from '../error';
import { mention, say } from '../wording';
import { labelled, named, pairs, several } from './inputs';
import { isoDay } from './scalars';
import { Optional, Required } from './shape';

// Fields that many requests have.

export const ClassField = Required(named('class'), 'The rate class.');
export const ClassesField = Optional(several(named('class'), { each: 'class' }), 'Rate classes. By default, all.');
export const OnField = Optional(labelled('Date', isoDay), 'The day. By default, today.');
export const OptionsField = Optional(pairs('option'), "One of the class's options, as NAME=VALUE.");
export const WithoutField = Optional(
  labelled('Leave out', several(named('charge'), { commas: true }), { hint: 'Charges, with commas between' }),
  'Leave these charges, credits or surcharges out.',
);

export function checkOrder(from: Day, to: Day): void {
  if (to < from) throw badField('to', say`${mention('to')} (${to}) is before ${mention('from')} (${from}).`);
}

/** For a field that is needed only in some cases. */
export function needed<T>(field: string, value: T | undefined): T {
  if (value === undefined) throw badField(field, say`${mention(field)} is missing.`);
  return value;
}

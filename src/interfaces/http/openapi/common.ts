import type { Fault } from '../../../../events/values/error';
import { KINDS } from '../../../../events/filings/kinds';
import type { Warning } from '../../../../projections/timeline/evidence';
import type { Source } from '../../../../projections/timeline/source';
import type { Problem } from '../problem';
import { day, described, integer, listOf, named, object, oneOf, orNull, text } from './schema';

export const answer = {
  book: text,
  position: described(integer, 'Ask again with this as `at` to get the same answer for ever.'),
};

export const paged = { next: described(integer, 'Only if more follows: what to give as `after` for the next page.') };

export const certainty = named('Certainty', oneOf(['filed', 'reported', 'stale']));
export const warning = { code: text, message: text };
export const warnings = listOf(named('Warning', object<Warning>(warning)));
export const assurance = { certainty, warnings };

export const options = named('Options', { type: 'object', additionalProperties: text });
export const kind = named('Kind', oneOf(KINDS));
export const revision = { anyOf: [integer, oneOf(['unknown'])] };
export const sheet = orNull(named('Sheet', object<NonNullable<Source['sheet']>>({ number: text, revision })));

export const source = {
  kind,
  from: day,
  until: orNull(day),
  due: described(orNull(day), 'The day after which a successor is expected.'),
  filing: text,
  sheet,
  basis: oneOf(['filed', 'reported']),
  reason: orNull(text),
};

const fault = object<Fault>({ file: text, line: integer, field: text, reason: text }, ['file', 'line', 'field']);

export const problem = named(
  'Problem',
  object<Problem>(
    {
      type: text,
      title: text,
      status: integer,
      detail: described(text, 'For people.'),
      code: described(text, 'For programs.'),
      field: described(text, 'The parameter, key or header that is wrong.'),
      faults: described(listOf(fault), 'Each thing that is wrong with a file.'),
    },
    ['field', 'faults'],
  ),
);

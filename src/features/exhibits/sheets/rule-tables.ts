import type { RuleChange } from '../../../../events/filings/change';
import { addDays } from '../../../../events/values/calendar';
import { isFigure, UNKNOWN } from '../../../../events/values/figure';
import { isList, isRecord } from '../../../../events/values/forms/form';
import { capitalized, grouped } from '../../../../events/values/text';
import { rulesOn } from '../../../../projections/timeline/rules';
import type { DatedChange } from '../../../../projections/timeline/series';
import type { Block } from '../../../platform/docx/paper';
import { classesNamed, conditionOf, longDate, NOT_ON_RECORD, titleOf } from '../words';
import { markOf } from './marks';
import type { Writing } from './rate-tables';

const isPlain = (value: unknown): value is string | number => typeof value !== 'object';

function wordsOf(value: unknown): string {
  if (isPlain(value)) return String(value);
  if (isList(value)) return value.map(wordsOf).join('; ');
  return Object.entries(value as object)
    .map(([key, each]) => `${key.replaceAll('-', ' ')} ${wordsOf(each)}`)
    .join(', ');
}

/** Each parameter under its name. A term is one line, and so is each item of a list of priced things. */
function linesOf(parameters: object): [string, string][] {
  const { name, type, value, amount, ...rest } = parameters as Record<string, unknown>;
  if (type !== undefined && value !== undefined) return [[titleOf(wordsOf(type)), wordsOf(value)]];
  return Object.entries({ type, value, amount, ...rest }).flatMap(([key, each]): [string, string][] => {
    if (each === undefined || wordsOf(each) === '') return [];
    if (!isRecord(each) || !Object.values(each).every(isRecord)) return [[titleOf(key), wordsOf(each)]];
    return Object.entries(each as Record<string, Record<string, unknown>>).map(([id, item]) => {
      const { name: called = id, amount: price = '', ...terms } = item;
      return [[wordsOf(called), wordsOf(terms)].filter(Boolean).join(', '), wordsOf(price)];
    });
  });
}

const show = (value: string): string => (value === UNKNOWN ? NOT_ON_RECORD : isFigure(value) ? grouped(value) : value);

/** A rule's parameters, against those of the rule that it follows. `isKnown` says that the earlier sheet is on record. */
export function ruleTable({ it, pen }: Writing, dated: DatedChange<RuleChange>, isKnown: boolean): Block[] {
  const { rule, id = rule, classes, when = {}, months, until, with: parameters } = dated.change;
  const isOwn = dated.commit === it.standing.version;
  const { rules } = rulesOn(it.tariff, rule, classes?.[0] ?? '', addDays(dated.start, -1), when);
  const earlier = isOwn ? rules.find((each) => each.id === id)?.with : parameters;
  const [before, after] = [new Map(linesOf(earlier ?? {})), new Map(linesOf(parameters))];
  const rows = [...new Set([...after.keys(), ...before.keys()])].map((name) => {
    const pair = { before: before.get(name) ?? (earlier || isKnown ? null : UNKNOWN), after: after.get(name) ?? null };
    return pen.row([name, pen.value(pair, show), pen.mark(markOf(pair))], [pair]);
  });
  const scope = [
    `For ${classes ? classesNamed(classes) : 'all classes'}`,
    conditionOf(when, months),
    isOwn && dated.start !== it.day && `from ${longDate(dated.start)}`,
    until && `through ${longDate(until)}`,
  ];
  return [
    { heading: 'name' in parameters ? capitalized(String(parameters.name)) : titleOf(id) },
    {
      columns: [
        { title: scope.filter(Boolean).join(', '), width: 5 },
        { title: '', right: true, width: 3 },
        { title: '', width: 0.4 },
      ],
      rows,
    },
  ];
}

import type { RuleChange } from '../../../../events/filings/change';
import { addDays } from '../../../../events/values/calendar';
import { isFigure, UNKNOWN } from '../../../../events/values/figure';
import { isRecord } from '../../../../events/values/forms/form';
import { rulesOn } from '../../../../projections/timeline/rules';
import type { DatedChange } from '../../../../projections/timeline/series';
import type { Block } from '../../../platform/docx/paper';
import { classesNamed, conditionOf, grouped, longDate, NOT_ON_RECORD, titleOf } from '../words';
import { markOf } from './marks';
import type { Writing } from './rate-tables';

/** Each parameter under its name. One that is a mapping gives a line for each of its own. */
function linesOf(parameters: object, above: readonly string[] = []): [string, string][] {
  return Object.entries(parameters).flatMap(([key, value]: [string, unknown]): [string, string][] => {
    if (isRecord(value)) return linesOf(value, typeof value.name === 'string' ? [value.name] : []);
    const text = [value].flat().map((each) =>
      isRecord(each)
        ? linesOf(each)
            .map((line) => line.join(' '))
            .join(', ')
        : String(each),
    );
    return key === 'name' || text.length === 0
      ? []
      : [[titleOf([...above, key.replaceAll('-', ' ')].join(': ')), text.join('; ')]];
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
    { heading: 'name' in parameters ? String(parameters.name) : titleOf(id) },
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

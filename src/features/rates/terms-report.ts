import type { Day } from '../../../events/values/calendar';
import { monthName } from '../../../events/values/text';
import type { Answer } from '../../../projections/answer';
import type { Assurance } from '../../../projections/timeline/evidence';
import type { RuleInForce, Term } from '../../../projections/timeline/terms';
import { facts, headline, lines, paragraph, type Report, report, section, table } from '../../reports/report';
import { ruleFacts, ruleName } from '../../reports/rules';
import type { Column } from '../../reports/table';
import { cite, counted, day, days, joined, options, type Text, text } from '../../reports/text';

export interface Terms extends Answer, Assurance {
  readonly on: Day;
  readonly knownOn: Day | null;
  readonly rules: readonly RuleInForce[];
  readonly terms: readonly Term[];
}

function appliesTo({ classes, when, months }: RuleInForce | Term): Text {
  return joined([classes?.join(' ') ?? 'all', options(when), months?.map(monthName).join(', ')], '; ');
}

const SOURCE_COLUMNS: Column<RuleInForce | Term>[] = [
  { title: 'In force', cell: ({ from, until }) => days(from, until) },
  { title: 'Filing and sheet', cell: cite },
  { title: 'Classes', cell: appliesTo },
];

/** The rules' parameters fill many screens, so they are shown only for the classes that are named, or in `detail`. */
export function termsReport(answer: Terms, asked: { classes?: readonly string[]; detail?: boolean } = {}): Report {
  const { on, rules, terms, unit } = answer;
  const counts = text`${counted(rules.length, 'rule')} and ${counted(terms.length, 'other term')}`;
  const isWhole = asked.detail === true || Boolean(asked.classes?.length);
  return report(answer, [
    headline(text`In force on ${day(on)}: ${counts}`, undefined, answer),
    table<RuleInForce>({
      label: 'Rules',
      rows: rules,
      columns: [{ title: 'Rule', cell: ({ id }) => id }, { title: 'Name', cell: ruleName }, ...SOURCE_COLUMNS],
    }),
    (isWhole ? rules : []).map((rule) => {
      const parameters = ruleFacts(rule, unit);
      const note = text`${rule.id}; classes ${appliesTo(rule)}`;
      return parameters.length > 0 && section(ruleName(rule), facts(...parameters), note);
    }),
    table<Term>({
      heading: 'Other terms',
      rows: terms.filter(({ type }) => type !== 'text'),
      columns: [
        { title: 'Term', cell: ({ name }) => name },
        { title: 'Value', cell: (term) => [' ', ruleFacts({ rule: 'term', with: term }, unit)[0]?.[1]] },
        ...SOURCE_COLUMNS,
      ],
    }),
    // A sentence would make the column of values too wide to read.
    lines(
      terms.map(
        (it) =>
          it.type === 'text' &&
          text`${it.name}: ${it.value} (${joined(
            SOURCE_COLUMNS.map((column) => column.cell(it)),
            '; ',
          )})`,
      ),
    ),
    !isWhole && paragraph(text`For each rule's parameters, name a class or add ${{ field: 'detail' }}.`),
  ]);
}

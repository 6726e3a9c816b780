import type { Measures } from '../../../../projections/catalog/measures';
import type { RuleInForce, Term } from '../../../../projections/timeline/terms';
import type { Terms } from '../../../features/rates/terms';
import { paragraphs, table } from './table';
import { cite, footer, money, notes, staleBanner } from './words';

function appliesTo({ classes, when, months }: RuleInForce | Term): string {
  const conditions = Object.entries(when ?? {}).map((condition) => condition.join('='));
  return [classes?.join(' ') ?? 'all', ...conditions, months && `months ${months.join(' ')}`]
    .filter(Boolean)
    .join('; ');
}

function valueOf({ type, value }: Term, measures: Measures): string {
  if (type === 'money' || type === 'rate') return money(value, measures);
  if (type === 'percent') return `${value}%`;
  return ['therms', 'days', 'months'].includes(type) ? `${value} ${type}` : value;
}

function parameters(value: unknown, indent: string): string[] {
  return Object.entries(value as Record<string, unknown>).flatMap(([key, each]) => {
    if (typeof each !== 'object' || each === null) return `${indent}${key}: ${String(each)}`;
    if (Array.isArray(each)) return each.length > 0 ? `${indent}${key}: ${each.join(', ')}` : [];
    const flat = Object.values(each).every((inner) => typeof inner !== 'object');
    return flat ? `${indent}${key}: ${parameters(each, '').join(', ')}` : parameters(each, indent);
  });
}

function showRule(rule: RuleInForce): string {
  const name = rule.id === rule.rule ? rule.rule : `${rule.rule} ${rule.id}`;
  const dates = `from ${rule.from}${rule.until === null ? '' : ` until ${rule.until}`}`;
  return [`${name} (${cite(rule)}; ${dates})`, `  classes: ${appliesTo(rule)}`, ...parameters(rule.with, '  ')].join(
    '\n',
  );
}

export function showTerms(answer: Terms): string {
  const { on, rules, terms, warnings } = answer;
  return paragraphs(
    staleBanner(warnings),
    rules.length > 0 ? `Rules in force on ${on}` : `No rule is on record for ${on}.`,
    ...rules.map(showRule),
    terms.length > 0 && 'Other terms',
    terms.length > 0 &&
      table(
        ['term', 'source', 'from', 'value', 'classes'],
        terms.map((term) => [term.name, cite(term), term.from, valueOf(term, answer), appliesTo(term)]),
      ),
    notes(warnings),
    footer(answer),
  );
}

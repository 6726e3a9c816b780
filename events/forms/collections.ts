import { arrayUnique } from 'class-validator';
import { Exact } from '../figure';
import { type Form, isList, isRecord, problem, under } from './form';
import { count, figure, orUnknown, positive } from './scalars';

interface ListLimits {
  readonly least?: number;
  readonly most?: number;
  readonly unique?: boolean;
}

export function listOf(item: Form, { least = 0, most = 10_000, unique = false }: ListLimits = {}): Form {
  return {
    tidy: (value) => (isList(value) ? value.map((each) => item.tidy(each)) : value),
    problems(value) {
      if (!isList(value)) return [problem('Must be a list, such as [a, b].')];
      if (value.length < least) return [problem('Must not be empty.')];
      if (value.length > most) return [problem(`Has ${value.length} entries, and the limit is ${most}.`)];
      const problems = value.flatMap((each, index) => under(index, item.problems(each)));
      return unique && !arrayUnique(value) ? [...problems, problem('Has the same entry twice.')] : problems;
    },
    schema: () => ({ type: 'array', items: item.schema(), minItems: least, maxItems: most, uniqueItems: unique }),
  };
}

export function setOf(item: Form): Form {
  return listOf(item, { least: 1, most: 1000, unique: true });
}

export function mapOf(key: Form, entry: Form, { least = 1, most = 1000 }: ListLimits = {}): Form {
  return {
    tidy: (value) =>
      isRecord(value) ? Object.fromEntries(Object.entries(value).map(([k, each]) => [k, entry.tidy(each)])) : value,
    problems(value) {
      if (!isRecord(value)) return [problem('Must be a mapping, such as { name: value }.')];
      const entries = Object.entries(value);
      if (entries.length < least) return [problem('Must not be empty.')];
      if (entries.length > most) return [problem(`Has ${entries.length} entries, and the limit is ${most}.`)];
      return entries.flatMap(([name, each]) => under(name, [...key.problems(name), ...entry.problems(each)]));
    },
    schema: () => ({
      type: 'object',
      propertyNames: key.schema(),
      additionalProperties: entry.schema(),
      minProperties: least,
    }),
  };
}

const MAX_BLOCKS = 50;

/** One value for all blocks, or a list with one a block. */
export function perBlock(one: Form): Form {
  const many = listOf(one, { least: 1, most: MAX_BLOCKS });
  const pick = (value: unknown): Form => (isList(value) ? many : one);
  return {
    tidy: (value) => pick(value).tidy(value),
    problems: (value) => pick(value).problems(value),
    schema: () => ({ anyOf: [one.schema(), many.schema()] }),
  };
}

export const rateValue = perBlock(orUnknown(figure));

export const months = setOf(count(1, 12));

const bounds = listOf(positive, { most: MAX_BLOCKS - 1 });

export const blockBounds: Form = {
  ...bounds,
  problems(value) {
    const problems = bounds.problems(value);
    if (problems.length > 0) return problems;
    const list = value as string[];
    const rising = list.every((bound, index) => new Exact(bound).gt(list[index - 1] ?? 0));
    return rising ? [] : [problem('Bounds must rise: each is the cumulative top of its block, not its width.')];
  },
};

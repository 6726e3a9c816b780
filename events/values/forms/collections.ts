import { Exact } from '../figure';
import { fault, type Form, isList, isRecord, type KeyFault, under } from './form';
import { count, figure, orUnknown, positive } from './scalars';

interface ListLimits {
  readonly least?: number;
  readonly most?: number;
  readonly unique?: boolean;
}

export function listOf(item: Form, { least = 0, most = 10_000, unique = false }: ListLimits = {}): Form {
  return {
    tidy: (value) => (isList(value) ? value.map((each) => item.tidy(each)) : value),
    faults(value) {
      if (!isList(value)) return [fault('Must be a list, such as [a, b].')];
      if (value.length < least) return [fault('Must not be empty.')];
      if (value.length > most) return [fault(`Has ${value.length} entries, and the limit is ${most}.`)];
      const faults: KeyFault[] = [];
      value.forEach((each, index) => item.faults(each).forEach((found) => faults.push(...under(index, [found]))));
      return unique && new Set(value).size < value.length ? [...faults, fault('Has the same entry twice.')] : faults;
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
    faults(value) {
      if (!isRecord(value)) return [fault('Must be a mapping, such as { name: value }.')];
      const entries = Object.entries(value);
      if (entries.length < least) return [fault('Must not be empty.')];
      if (entries.length > most) return [fault(`Has ${entries.length} entries, and the limit is ${most}.`)];
      return entries.flatMap(([name, each]) => under(name, [...key.faults(name), ...entry.faults(each)]));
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

/** One value for all blocks, or a list with one value for each block. */
export function perBlock(one: Form): Form {
  const many = listOf(one, { least: 1, most: MAX_BLOCKS });
  const pick = (value: unknown): Form => (isList(value) ? many : one);
  return {
    tidy: (value) => pick(value).tidy(value),
    faults: (value) => pick(value).faults(value),
    schema: () => ({ anyOf: [one.schema(), many.schema()] }),
  };
}

export const rateValue = perBlock(orUnknown(figure));

export const months = setOf(count(1, 12));

const bounds = listOf(positive, { most: MAX_BLOCKS - 1 });

export const blockBounds: Form = {
  ...bounds,
  faults(value) {
    const faults = bounds.faults(value);
    if (faults.length > 0) return faults;
    const list = value as string[];
    const rising = list.every((bound, index) => new Exact(bound).gt(list[index - 1] ?? 0));
    return rising ? [] : [fault('Bounds must rise: each is the cumulative top of its block, not its width.')];
  },
};

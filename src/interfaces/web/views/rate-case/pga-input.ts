import type { Fault } from '../../../../../events/values/error';
import { declaration } from '../../declarations';
import type { FileText } from '../../files';
import { listOf } from '../../kept';
import { faultText, type Labels } from '../../messages';
import { componentName, type Place } from '../../place';
import { Problem } from '../../problem';
import type { Route } from '../../route';
import { titled } from '../../words';
import { withValue } from '../record/mending';

// The form lives in the address. `cost` and `amortize` list the entries, and `cost/ID/KEY` holds a key of one.

export const USUAL_NUMBER = 'pga-1';
export const INPUT = 'The form';

export const KEYS = declaration('pga').fileKeys;

/** The keys of the input that have another name in the address. */
export const PARAMS: Readonly<Record<string, string>> = { filing: 'number', 'revenue-sensitive': 'revenueSensitive' };

/** The page's frame gives the book, and the forecast is a file beside the input. */
export const HEADING = Object.fromEntries(
  Object.entries(KEYS.heading ?? {}).filter(([key]) => key !== 'book' && key !== 'determinants'),
);

export const entryParam = (list: string, id: string, key = ''): string => `${list}/${id}/${key}`;

export function entryParams(route: Route, list: string, id: string): string[] {
  return Object.keys(route.pick()).filter((name) => name.startsWith(entryParam(list, id)));
}

/** A line a month, as pasted from a spreadsheet. Cells past the third stay in the price, for the server to refuse. */
function readPurchases(text: string): object[] {
  const lines = text.split('\n').filter((line) => line.trim() !== '');
  return lines.map((line) => {
    const between = line.includes('\t') ? '\t' : /\s/.test(line.trim()) ? /[,;]?\s+/ : /[,;]/;
    const [month, therms, ...price] = line.trim().split(between);
    return { month, therms, price: price.join(' ') };
  });
}

/** A mapping with these keys, of which `winter.rate` is one within another. An empty one is left out. */
function mapping(typed: readonly (readonly [key: string, value: string | undefined])[]): object {
  return typed.reduce<object>((all, [key, value]) => {
    if (value === undefined) return all;
    const isList = HEADING[key]?.isList;
    return withValue(all, key.split('.'), key === 'purchases' ? readPurchases(value) : isList ? listOf(value) : value);
  }, {});
}

function entries(route: Route, list: string, idKey: string): object[] {
  return route.all(list).map((id) => {
    const { length } = entryParam(list, id);
    return mapping([
      [idKey, id],
      ...entryParams(route, list, id).map((it) => [it.slice(length), route.get(it)] as const),
    ]);
  });
}

/** The form as the file that `pga` reads. */
export function inputFile(route: Route): FileText {
  const costs = route.all('cost');
  const input = {
    filing: USUAL_NUMBER,
    ...mapping(Object.keys(HEADING).map((key) => [key, route.get(PARAMS[key] ?? key)])),
    costs: entries(route, 'cost', 'component'),
    amortize: entries(route, 'amortize', 'account'),
    keep: route.all('keep').filter((id) => !costs.includes(id)),
    end: route.all('end').filter((id) => !costs.includes(id)),
  };
  return { name: INPUT, text: JSON.stringify(input, null, 2) };
}

function whereIs(place: Place, { field = '' }: Fault, labels: Labels): string {
  const [first = '', ...rest] = field.split(/[[\].]+/).filter(Boolean);
  if (first === 'design') return `Class ${rest.join(', ')}`;
  if (first !== 'costs' && first !== 'amortize') return labels[field] ?? HEADING[field]?.label ?? titled(first);
  const id = place.route.all(first === 'costs' ? 'cost' : first)[Number(rest[0])] ?? '';
  const keys = rest.slice(1).map((key) => (/^\d+$/.test(key) ? `line ${Number(key) + 1}` : key.replaceAll('-', ' ')));
  return [componentName(place, id), ...keys].join(', ');
}

/** A refusal of the input, by the form's fields and not by the lines of a file that nobody saw. */
export function inFormWords(place: Place, problem: Problem, labels: Labels = {}): Problem {
  const own = problem.faults.filter(({ file }) => file === INPUT);
  const lines = own.map((fault) => `${whereIs(place, fault, labels)}: ${faultText(fault, place)}`);
  return own.length > 0 ? new Problem(lines.join('\n'), problem.status, { code: problem.code }) : problem;
}

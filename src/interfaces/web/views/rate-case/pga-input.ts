import type { Fault } from '../../../../../events/values/error';
import type { FileText } from '../../files';
import { listOf } from '../../kept';
import { faultText } from '../../messages';
import { componentName, type Place } from '../../place';
import { Problem } from '../../problem';
import type { Route } from '../../route';
import { titled } from '../../words';
import { withValue } from '../record/mending';
import { LABELS } from './forecast';

// The form lives in the address. `cost` and `amortize` list the entries, and `cost/ID/KEY` holds a key of one.

export const USUAL_NUMBER = 'pga-1';
const INPUT = 'The form';

const HEADING = {
  ...{ filing: 'number', title: 'title', issued: 'issued', effective: 'effective', until: 'until' },
  ...{ 'revenue-sensitive': 'revenueSensitive', decimals: 'decimals' },
};

export const keyOf = (list: string, id: string, key = ''): string => `${list}/${id}/${key}`;

export function keysOf(route: Route, list: string, id: string): string[] {
  return Object.keys(route.pick()).filter((name) => name.startsWith(keyOf(list, id)));
}

/** A line a month, as pasted from a spreadsheet. Cells past the third stay in the price, for the server to refuse. */
function purchasesOf(text: string): object[] {
  const lines = text.split('\n').filter((line) => line.trim() !== '');
  return lines.map((line) => {
    const between = line.includes('\t') ? '\t' : /\s/.test(line.trim()) ? /[,;]?\s+/ : /[,;]/;
    const [month, therms, ...price] = line.trim().split(between);
    return { month, therms, price: price.join(' ') };
  });
}

function entriesOf(route: Route, list: string, idKey: string): object[] {
  return route.all(list).map((id) =>
    keysOf(route, list, id).reduce<object>(
      (entry, name) => {
        const [path, typed = ''] = [name.slice(keyOf(list, id).length).split('.'), route.get(name)];
        const key = path.at(-1);
        return withValue(
          entry,
          path,
          key === 'classes' ? listOf(typed) : key === 'purchases' ? purchasesOf(typed) : typed,
        );
      },
      { [idKey]: id },
    ),
  );
}

/** The form as the file that `pga` reads. */
export function inputOf(route: Route): FileText {
  const costs = route.all('cost');
  const input = {
    ...Object.fromEntries(Object.entries(HEADING).map(([key, name]) => [key, route.get(name)])),
    filing: route.get('number') ?? USUAL_NUMBER,
    dockets: listOf(route.get('dockets')),
    costs: entriesOf(route, 'cost', 'component'),
    amortize: entriesOf(route, 'amortize', 'account'),
    keep: route.all('keep').filter((id) => !costs.includes(id)),
    end: route.all('end').filter((id) => !costs.includes(id)),
  };
  return { name: INPUT, text: JSON.stringify(input, null, 2) };
}

function whereIs(place: Place, { field = '' }: Fault): string {
  const [first = '', ...rest] = field.split(/[[\].]+/).filter(Boolean);
  const labels: Readonly<Record<string, string>> = { ...LABELS, 'revenue-sensitive': LABELS.revenueSensitive };
  if (first !== 'costs' && first !== 'amortize') return labels[first] ?? titled(first);
  const id = place.route.all(first === 'costs' ? 'cost' : first)[Number(rest[0])] ?? '';
  const keys = rest.slice(1).map((key) => (/^\d+$/.test(key) ? `line ${Number(key) + 1}` : key.replaceAll('-', ' ')));
  return [componentName(place, id), ...keys].join(', ');
}

/** A refusal of the input, by the form's fields and not by the lines of a file that nobody saw. */
export function inFormWords(place: Place, problem: Problem): Problem {
  const own = problem.faults.filter(({ file }) => file === INPUT);
  const lines = own.map((fault) => `${whereIs(place, fault)}: ${faultText(fault, place, LABELS)}`);
  return own.length > 0 ? new Problem(lines.join('\n'), problem.status, { code: problem.code }) : problem;
}

import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { RateCase } from '../../../../features/rate-design/report';
import { headline, table } from '../../../../reports/report';
import { joined, money, percent, rateClass, signed, slot, small, type Text, text } from '../../../../reports/text';
import { Entry } from '../../parts/fields';
import { BlocksView } from '../../parts/report';
import { usePlace } from '../../place';
import { change, type Route } from '../../route';
import { type Asked, useAnswer } from '../../use-answer';
import { useCaseInputs } from './inputs';

// The grid lives in the address, as `percent/CLASS`, `amount/CLASS` and `charge/CHARGE/CLASS`.

/** The rest of the name, and the value, of each parameter of one list. */
function cellsIn(route: Route, list: string): [string, string | undefined][] {
  const names = Object.keys(route.pick()).filter((name) => name.startsWith(`${list}/`));
  return names.map((name) => [name.slice(list.length + 1), route.get(name)]);
}

/** The `spread` and `design` of a rate case's input. With no share typed, the spread is the usual one. */
export function gridInput(route: Route): {
  spread?: { classes?: string[]; rest?: string }[];
  design: Record<string, object>;
} {
  const shares = ['percent', 'amount'].flatMap((key) =>
    cellsIn(route, key).map(([code, value]) => ({ classes: [code], [key]: value })),
  );
  const rest = route.get('rest');
  const design: Record<string, object> = {};
  for (const [name, rate] of cellsIn(route, 'charge')) {
    const [, charge = '', code = ''] = /^([^/]*)\/(.*)$/.exec(name) ?? [];
    design[code] = { ...design[code], [charge]: rate };
  }
  return { spread: shares.length > 0 || rest ? [...shares, { rest: rest ?? 'equal-margin' }] : undefined, design };
}

/** Each class's share and customer charge, beside what follows from them. */
export function DesignGrid({ asked: { answer, busy } }: { asked: Asked<RateCase> }): VNode {
  const { route } = usePlace();
  const { api } = useCaseInputs();
  const present = useAnswer(api.get('rates', { on: route.get('issued') }));
  // A figure that is refused must leave the field in which to take it back.
  const designed = useRef<string[]>([]);
  designed.current = answer?.classes.map((each) => each.class) ?? designed.current;
  const { spread = [], design } = gridInput(route);
  const codes = new Set([
    ...designed.current,
    ...spread.flatMap(({ classes = [] }) => classes),
    ...Object.keys(design),
  ]);
  const rows = [...codes].map((code) => ({
    code,
    result: answer?.classes.find((it) => it.class === code),
    fixed: present.answer?.classes
      .find((it) => it.class === code)
      ?.charges.find(({ per }) => per === 'month' || per === 'day'),
    solved: answer?.rates.filter((it) => it.class === code && it.how === 'solved') ?? [],
    bill: answer?.bills.find((it) => it.class === code && it.level === 100),
  }));
  const input = ([label, name, other]: string[]): VNode => (
    <Entry
      type="figure"
      label={label ?? ''}
      name=""
      value={route.get(name ?? '')}
      onChange={(value) => change({ ...(other && { [other]: undefined }), [name ?? '']: value })}
    />
  );
  const typed = (under: Text, ...field: string[]): Text => [slot('input', field), small(under)];
  const grid = table<(typeof rows)[number]>({
    label: 'Spread and design',
    heading: 'Class by class',
    rows,
    columns: [
      { title: 'Class', cell: ({ code }) => rateClass(code) },
      {
        title: 'Share, % of margin',
        fold: true,
        cell: ({ code, result }) =>
          typed(signed(percent(result?.percent)), `Percent for ${code}`, `percent/${code}`, `amount/${code}`),
      },
      {
        title: 'Or a year',
        fold: true,
        cell: ({ code, result }) =>
          typed(signed(money(result?.target)), `Amount for ${code}`, `amount/${code}`, `percent/${code}`),
      },
      {
        title: 'Customer charge',
        fold: true,
        cell: ({ code, fixed }) =>
          fixed &&
          typed(
            text`now ${money(fixed.blocks[0]?.rate)}`,
            `Customer charge of ${code}`,
            `charge/${fixed.charge}/${code}`,
          ),
      },
      {
        title: 'Solved margin',
        fold: 'labelled',
        cell: ({ solved }) =>
          joined(
            solved.map(({ after }) => money(after)),
            ', ',
          ),
      },
      {
        title: 'Average bill',
        fold: 'labelled',
        cell: ({ bill }) => bill && [money(bill.after), ' ', small(signed(money(bill.change)))],
      },
    ],
  });
  return (
    <div class="design stack" aria-busy={busy || present.busy}>
      {rows.length > 0 && (
        <BlocksView
          blocks={[headline('Shares and charges', 'The classes that are given no share take the rest.'), grid]}
          slots={{ input }}
        />
      )}
    </div>
  );
}

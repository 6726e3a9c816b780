import type { VNode } from 'preact';
import type { SampleImpact } from '../../../../features/rate-case';
import type { RateCase } from '../../../../features/rate-design/report';
import { table } from '../../../../reports/report';
import type { Column } from '../../../../reports/table';
import { joined, money, percent, rateClass, signed, slot, small, type Text, text } from '../../../../reports/text';
import { parsePath } from '../../filing-words';
import type { Labels } from '../../messages';
import { useAnswer } from '../../parts/answer';
import { Field } from '../../parts/fields';
import { ReportView } from '../../parts/report';
import { route } from '../../route';
import type { Asked } from '../../use-request';
import { APPROVED } from './forecast';

// The grid lives in the address, as `percent/CLASS`, `amount/CLASS` and `charge/CHARGE/CLASS`.

const LABELS: Labels = { percent: 'Percent for', amount: 'Amount for', charge: 'Customer charge of' };

function readCell(param: string): { list: string; charge?: string; code: string; label: string } {
  const [, charge, list = 'charge', code = ''] = /^(?:charge\/([^/]*)|(percent|amount))\/(.*)$/.exec(param) ?? [];
  return { list, charge, code, label: `${LABELS[list]} ${code}` };
}

/** The `spread` and `design` of a rate case's input, and the parameter of each figure by its path there. */
export function gridInput(): { spread?: object[]; design: object; params: Labels; labels: Labels } {
  const shares: object[] = [];
  const design: Record<string, object> = {};
  const [params, labels]: [Record<string, string>, Record<string, string>] = [{}, {}];
  for (const param of Object.keys(route.pick())) {
    const { list, charge, code, label } = readCell(param);
    if (list === 'charge' && !charge) continue;
    const path = charge ? `design.${code}.${charge}` : `spread.${shares.length}.${list}`;
    [params[path], labels[path]] = [param, label];
    if (charge) design[code] = { ...design[code], [charge]: route.get(param) };
    else shares.push({ classes: [code], [list]: route.get(param) });
  }
  // With no share typed, the spread is the usual one.
  const rest = route.get('rest');
  const spread = shares.length > 0 || rest ? [...shares, { rest: rest ?? 'equal-margin' }] : undefined;
  return { spread, design, params, labels };
}

/** The average bill, and how it moves at that usage and at the lowest and highest levels. */
function billCell(bills: readonly SampleImpact[]): Text {
  const average = bills.find(({ level }) => level === 100);
  const ends = bills.filter((it, at) => it !== average && (at === 0 || at === bills.length - 1));
  const moves = ends.map(({ level, change: by }) => small(text`${signed(money(by))} at ${level}% of its usage`));
  return average && [text`${money(average.after)} (${signed(money(average.change))}) `, moves];
}

/** Each class's share and customer charge, beside what follows from them. */
export function DesignGrid({ asked: { answer, lastAnswer, problem } }: { asked: Asked<RateCase> }): VNode {
  const present = useAnswer('rates', { ...APPROVED, on: route.get('issued') });
  const { params } = gridInput();
  const typed = Object.values(params).map(readCell);
  const faulty = problem?.faults.map(({ field }) => params[parsePath(field).join('.')]) ?? [];
  const designed = lastAnswer?.classes.map((each) => each.class) ?? [];
  const rows = [...new Set([...designed, ...typed.map(({ code }) => code)])].map((code) => {
    const own = <T extends { class: string }>(all: readonly T[] = []): T[] => all.filter((it) => it.class === code);
    const fixed = own(present.answer?.classes)[0]?.charges.find(({ per }) => per === 'month' || per === 'day');
    const solved = own(answer?.rates).flatMap(({ how, after }) => (how === 'solved' ? money(after) : []));
    return { code, fixed, solved, result: own(answer?.classes)[0], bills: own(answer?.bills) };
  });
  type Row = (typeof rows)[number];
  const input = (param: string): VNode => {
    const { list, code, label } = readCell(param);
    // A share is a percent or an amount, and never both.
    const resets = list === 'charge' ? [] : [`percent/${code}`, `amount/${code}`];
    return <Field type="figure" name={param} label={label} invalid={faulty.includes(param)} resets={resets} />;
  };
  const field = (param: string, under: Text): Text => [slot('input', param), small(under)];
  const chargeCell = ({ code, fixed }: Row): Text =>
    fixed && field(`charge/${fixed.charge}/${code}`, text`now ${money(fixed.blocks[0]?.rate)}`);
  const column = (title: string, cell: (row: Row) => Text): Column<Row> => ({ title, fold: 'labelled', cell });
  const grid = table<Row>({
    label: 'Spread and design',
    heading: 'Shares and charges',
    note: 'The classes that are given no share take the rest.',
    rows,
    columns: [
      { title: 'Class', cell: ({ code }) => rateClass(code) },
      column('% of margin', ({ code, result }) => field(`percent/${code}`, signed(percent(result?.percent)))),
      column('Or a year', ({ code, result }) => field(`amount/${code}`, signed(money(result?.target)))),
      column('Customer charge', chargeCell),
      column('Solved margin', ({ solved }) => joined(solved)),
      column('Left over', ({ result }) => result && money(result.leftOver)),
      column('Average bill', ({ bills }) => billCell(bills)),
    ],
  });
  return (
    <div class="design stack">
      <ReportView blocks={grid} slots={{ input }} />
    </div>
  );
}

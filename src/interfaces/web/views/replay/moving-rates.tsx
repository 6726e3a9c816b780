import type { VNode } from 'preact';
import type { Day } from '../../../../../events/values/calendar';
import { type Figure, sameFigure, subtractFigures } from '../../../../../events/values/figure';
import type { ClassRates } from '../../answers';
import type { BookApi, Request } from '../../api';
import { Badge } from '../../parts/assurance';
import { Switch, Toolbar } from '../../parts/controls';
import { Card, Paged } from '../../parts/layout';
import { Answered } from '../../parts/states';
import { Table } from '../../parts/table';
import { usePlace } from '../../place';
import { Problem } from '../../problem';
import { cleared, POSITIONS } from '../../route';
import { together, useAnswer } from '../../use-answer';
import {
  className,
  counted,
  date,
  money,
  rangeName,
  signedMoney,
  standingOf,
  titled,
  unit,
  usageUnit,
} from '../../words';

interface Line {
  readonly rates: ClassRates;
  readonly name: string;
  readonly rate: Figure;
}

interface Row extends Omit<Line, 'rate'> {
  readonly before: Figure | null;
  readonly after: Figure | null;
}

/** A day with no rates is an empty table here, since a step may be what gives it some. */
function tableAt(api: BookApi, at: number, question: object): Request<readonly ClassRates[]> {
  const request = api.get('rates', { ...question, ...cleared(POSITIONS), at });
  const orNone = (error: unknown): { classes: [] } => {
    if (error instanceof Problem && error.code === 'no-rates') return { classes: [] };
    throw error;
  };
  return {
    key: request.key,
    send: async (signal) => (at === 0 ? [] : (await request.send(signal).catch(orNone)).classes),
  };
}

/** A block is known by its bounds, so that one is never set against another that bills other usage. */
function linesOf(classes: readonly ClassRates[]): Map<string, Line> {
  const lines = classes.flatMap((rates) =>
    rates.charges.flatMap(({ charge, per, blocks }) =>
      blocks.map(({ upTo, rate }, at) => {
        const range = blocks.length > 1 && `${rangeName(blocks[at - 1]?.upTo ?? null, upTo)} ${usageUnit()}`;
        return { rates, rate, name: [titled(charge), unit(per), range].filter(Boolean).join(', ') };
      }),
    ),
  );
  return new Map(lines.map((line) => [`${line.rates.class} ${line.name}`, line]));
}

function rowsOf(earlier: readonly ClassRates[], later: readonly ClassRates[]): Row[] {
  const [old, current] = [linesOf(earlier), linesOf(later)];
  const order = [...later, ...earlier].map((each) => each.class);
  return [...new Map([...current, ...old, ...current])]
    .map(([key, line]) => ({ ...line, before: old.get(key)?.rate ?? null, after: current.get(key)?.rate ?? null }))
    .sort((a, b) => order.indexOf(a.rates.class) - order.indexOf(b.rates.class));
}

const hasMoved = ({ before, after }: Row): boolean => !sameFigure(before, after);

function changeOf(row: Row): string {
  const { before, after } = row;
  if (before === null || after === null) return before === null ? 'New' : 'Gone';
  return hasMoved(row) ? signedMoney(subtractFigures(after, before)) : '';
}

/** The rate table on one day, at the positions on each side of a step. */
export function MovingRates(props: { before: number; after: number; on: Day; isProposal: boolean }): VNode {
  const { before, after, on, isProposal } = props;
  const { route, api } = usePlace();
  const question = { on, ...(isProposal && { includeProposed: 'true' }) };
  const asked = useAnswer(together(tableAt(api, before, question), tableAt(api, after, question)));
  return (
    <Answered asked={asked}>
      {([earlier, later]) => {
        const all = rowsOf(earlier, later);
        const moved = all.filter(hasMoved);
        const shown = route.get('whole') === 'true' || moved.length === 0 ? all : moved;
        const title = `${moved.length === 0 ? 'No rate' : counted(moved.length, 'rate')} moved on ${date(on)}`;
        if (all.length === 0) return <Card title={title}>The book has no rates for that day yet.</Card>;
        const name = ({ rates, name: charge }: Row): VNode => (
          <>
            <a
              href={route.to('rates', {
                ...question,
                class: rates.class,
                option: undefined,
                ...cleared(POSITIONS),
                at: after,
              })}
            >
              {className(rates)}
            </a>{' '}
            {standingOf(rates) !== 'filed' && <Badge of={standingOf(rates)} />}
            <small>{charge}</small>
          </>
        );
        return (
          <Card
            title={title}
            note={`of ${all.length}, with each class's usual options${isProposal ? ' and pending proposals counted' : ''}`}
          >
            {moved.length > 0 && moved.length < all.length && (
              <Toolbar>
                <Switch label="Show the whole rate table" name="whole" />
              </Toolbar>
            )}
            <Paged rows={shown}>
              {(rows) => (
                <Table
                  label="The rate table"
                  rows={rows}
                  classOf={(row) => hasMoved(row) && 'chosen'}
                  columns={[
                    { title: 'Rate', cell: name },
                    { title: 'Before', kind: 'figure', fold: 'labelled', cell: (row) => money(row.before) },
                    { title: 'After', kind: 'figure', cell: (row) => money(row.after) },
                    { title: 'Change', kind: 'figure', cell: changeOf },
                  ]}
                />
              )}
            </Paged>
          </Card>
        );
      }}
    </Answered>
  );
}

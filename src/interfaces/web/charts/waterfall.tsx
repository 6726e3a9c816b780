import type { VNode } from 'preact';
import { type Figure, UNKNOWN } from '../../../../events/values/figure';
import type { Cause, ChangePart } from '../answers';
import { Citation } from '../parts/citation';
import { Table } from '../parts/table';
import { counted, ENDINGS, kindName, money, signedMoney, titled } from '../words';
import { linear, magnitude } from './scale';

type Part = ChangePart & { readonly charge?: string | null };

interface WaterfallProps {
  readonly label: string;
  readonly before: readonly [name: string, figure: Figure | null];
  readonly after: readonly [name: string, figure: Figure | null];
  readonly parts: readonly Part[];
  /** To tell a part that a filing set from one that ran out. */
  readonly causes?: readonly Cause[];
}

interface Row {
  readonly name: string;
  readonly figure: string;
  readonly part?: Part;
  /** Where the running total stands before and after the row. A total has no `start`. */
  readonly start?: number;
  readonly end: number;
}

function causeOf({ component, kind, charge, unsplit, covers }: Part, causes: readonly Cause[]): string {
  const how = causes.find((cause) => cause.component === component)?.how ?? 'set';
  const why =
    unsplit === 'unitemized'
      ? `Cannot be split${covers.length > 0 ? `: net of ${counted(covers.length, 'item')}` : ''}`
      : kind && kindName(kind);
  return [why, !unsplit && ENDINGS[how], charge && `${titled(charge)} charge`].filter(Boolean).join(' · ');
}

/** From one figure to another, a cause at a time. It is a table, so that it reads as well as it looks. */
export function Waterfall({ label, before, after, parts, causes = [] }: WaterfallProps): VNode {
  let level = magnitude(before[1]);
  const kinds = parts.map(({ kind }) => kind);
  const byCause = parts.toSorted((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind));
  const rows: Row[] = [
    { name: before[0], figure: money(before[1]), end: level },
    ...byCause.map((part) => ({
      name: part.name === part.component ? titled(part.name) : part.name,
      figure: signedMoney(part.change),
      part,
      start: level,
      end: (level += magnitude(part.change)),
    })),
    { name: after[0], figure: money(after[1]), end: magnitude(after[1]) },
  ];
  const isDrawn = ![before[1], after[1], ...parts.map(({ change }) => change)].includes(UNKNOWN);
  const [least, most] = [Math.min(...rows.map(({ end }) => end)), Math.max(...rows.map(({ end }) => end))];
  // Small changes to a large figure would be slivers on a scale from zero.
  const floor = least - (most - least) / 2;
  const isCut = most > least && floor > 0;
  const scale = linear([isCut ? floor : Math.min(0, least), Math.max(0, most)], [0, 99.5]);
  const at = (value: number): string => `${Math.max(0, scale(value))}%`;

  const bar = (row: Row): VNode => {
    const { start = 0, end } = row;
    const [from, to] = [Math.max(0, scale(Math.min(start, end))), scale(Math.max(start, end))];
    return (
      <svg class="fall" aria-hidden="true">
        {row !== rows[0] && <line x1={at(row.start ?? end)} x2={at(row.start ?? end)} y1="0" y2="50%" />}
        {row !== rows.at(-1) && <line x1={at(end)} x2={at(end)} y1="50%" y2="100%" />}
        <svg y="50%" overflow="visible">
          <rect
            class={row.part ? (end < start ? 'down' : 'up') : 'whole'}
            x={`${from}%`}
            width={`${Math.max(to - from, start === end ? 0 : 0.3)}%`}
            y="-10"
            height="20"
          />
          {isCut && !row.part && <path d="M18-11l-8 22M25-11l-8 22" />}
        </svg>
      </svg>
    );
  };

  return (
    <>
      <Table<Row>
        label={label}
        rows={rows}
        classOf={({ part }) => !part && 'total'}
        columns={[
          {
            title: 'Cause',
            cell: ({ name, part }) => (
              <>
                {name}
                {part && (
                  <small>
                    {causeOf(part, causes)} {part.filing !== null && <Citation {...part} filing={part.filing} />}
                  </small>
                )}
              </>
            ),
          },
          isDrawn && { title: 'Step by step', kind: 'picture', fold: true, cell: bar },
          { title: 'Amount', kind: 'figure', cell: ({ figure }) => figure },
        ]}
      />
      {!isDrawn && <p class="aside">A figure is not on record, so the change cannot be drawn.</p>}
      {isDrawn && isCut && <p class="aside">The first and last bars are cut short, so that the steps can be seen.</p>}
    </>
  );
}

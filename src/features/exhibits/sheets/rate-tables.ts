import { addFigures, type Figure, UNKNOWN } from '../../../../events/values/figure';
import { capitalized } from '../../../../events/values/text';
import { classOn } from '../../../../projections/catalog/classes';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { type Charge, type Part, rateOfPart } from '../../../../projections/timeline/charges';
import type { Block, PaperColumn, PaperRow, Text } from '../../../platform/docx/paper';
import type { Case } from '../case';
import { blockName, conditionOf, longDate, money, titleOf, unitOf } from '../words';
import { markOf, type Pair, type Pen } from './marks';
import { blocksIn, componentIn, pairOf, partsIn, type Version } from './versions';

/** What a sheet's tables are written with. */
export interface Writing {
  readonly it: Case;
  readonly pen: Pen;
  readonly isOriginal: boolean;
}

const BLOCKS_ACROSS = 6;

function chargeName({ charge, per }: Charge, condition: string): string {
  return `${titleOf(charge)}, per ${unitOf(per)}${condition && ` (${condition})`}`;
}

function classHeading({ tariff, day }: Case, code: string): string {
  const { name } = classOn(tariff, code, day);
  return `Class ${code}${name === code ? '' : `: ${name}`}`;
}

/** A rate sheet prints these only as one sum. A charge's first part is its base, whatever its role. */
export function isAdjustment({ tariff }: Case, { parts }: Charge, { component, dated }: Part): boolean {
  const adds = dated.change.within === undefined;
  return adds && component !== parts[0]?.component && tariff.component(component).role === 'adjustment';
}

function adjustmentsIn(it: Case, block: number): (charge: Charge) => Figure | undefined {
  return (charge) => {
    const parts = charge.parts.filter((part) => isAdjustment(it, charge, part));
    if (parts.length === 0 || !charge.blocks[block]) return undefined;
    // A quoted total may stand among them, and is no adjustment.
    if (parts.some(({ dated }) => dated.change.basis === 'reported')) return UNKNOWN;
    return addFigures(parts.map((part) => rateOfPart(part, block, charge.blocks.length)));
  };
}

/** One class's billing rates, each built up from its parts. */
export function billingTable({ it, pen, isOriginal }: Writing, all: readonly Version[]): Block[] {
  const versions = all.filter(
    ({ charge, when }) => charge.blocks[0]?.rate !== UNKNOWN || Object.keys(when).length === 0,
  );
  const [first] = versions;
  if (!first) return [];
  const own = versions.flatMap((version) =>
    partsIn(version).filter((part) => !part.dated.change.within && !isAdjustment(it, version.charge, part)),
  );
  const components = [...new Set(own.map(({ component }) => component))];
  const isAdjusted = versions.some((version) =>
    partsIn(version).some((part) => isAdjustment(it, version.charge, part)),
  );
  const titles = [
    ...components.map((id) => capitalized(it.tariff.component(id).name)),
    ...(isAdjusted ? ['Adjustments'] : []),
  ];
  const show = (figure: Figure): string => money(figure, it.currency);
  const rows = versions.flatMap((version) =>
    blocksIn(version).flatMap((block): PaperRow[] => {
      const { charge, when, months, before, after } = version;
      const readers = [
        ...components.map((id) => componentIn(id, block)),
        ...(isAdjusted ? [adjustmentsIn(it, block)] : []),
      ];
      const parts = readers.map((read) => pairOf(version, isOriginal, read));
      const total = pairOf(version, isOriginal, ({ blocks }) => blocks[block]?.rate);
      const [old, current] = [before, after].map((side) =>
        side?.blocks[block] ? blockName(side.blocks, block) : undefined,
      );
      const bounds = { before: old ?? current ?? '', after: current ?? old ?? '' };
      const mark = markOf(total) ?? (total.before !== UNKNOWN && [...parts, bounds].some(markOf) ? 'C' : undefined);
      const name = chargeName(charge, conditionOf(when, months));
      const isBlocked = blocksIn(version).length > 1;
      const label: Text = isBlocked ? ['   ', ...pen.value(bounds)] : name;
      const billed = pen.value(total, show).map((span) => ({ ...span, bold: true }));
      const row = pen.row([label, ...parts.map((pair) => pen.value(pair, show)), billed, pen.mark(mark)], [total]);
      return isBlocked && block === 0 ? [pen.row([name], [total]), row] : [row];
    }),
  );
  const figures = [...titles, 'Billing rate'].map((title) => ({
    title,
    right: true,
    width: title === 'Adjustments' ? 1.15 : 1,
  }));
  return [
    { heading: classHeading(it, first.code) },
    { columns: [{ title: 'Charge', width: 2.3 }, ...figures, { title: '', width: 0.4 }], rows },
  ];
}

interface Line {
  readonly labels: readonly string[];
  readonly pairs: readonly Pair[];
  readonly bold?: boolean;
}

/** A line for each thing and a column for each block, in as many tables as that takes. */
function byBlock({ it, pen }: Writing, labels: readonly PaperColumn[], lines: readonly Line[]): Block[] {
  const count = Math.max(0, ...lines.map(({ pairs }) => pairs.length));
  return Array.from({ length: Math.ceil(count / BLOCKS_ACROSS) }, (_, table): Block => {
    const blocks = [...Array(count).keys()].slice(table * BLOCKS_ACROSS, (table + 1) * BLOCKS_ACROSS);
    const figures = blocks.map((at) => ({ title: count === 1 ? 'Rate' : `Block ${at + 1}`, right: true, width: 1.3 }));
    const rows = lines.map(({ labels: cells, pairs, bold }) => {
      const shown = blocks.map((at) =>
        pairs[at] ? pen.marked(pairs[at], (figure) => money(figure, it.currency)) : '',
      );
      return { ...pen.row([...cells, ...shown], pairs), bold };
    });
    return { columns: [...labels, ...figures], rows };
  });
}

function pairsOf({ isOriginal }: Writing, version: Version, { component, dated }: Part): Pair[] {
  const isNew = isOriginal || dated.change.sheet?.revision === 0;
  return blocksIn(version).map((block) => pairOf(version, isNew, componentIn(component, block)));
}

/** A table for each component, with the classes that pay the same on one line. */
export function componentTables(writing: Writing, found: readonly { version: Version; part: Part }[]): Block[] {
  const { tariff } = writing.it;
  const once = groupBy(found, ({ version: { code, charge }, part }) =>
    [code, charge.charge, part.component, part.dated.scope].join(),
  );
  const entries = [...once.values()].flatMap(([first]) => first ?? []);
  return [...groupBy(entries, ({ part }) => part.component)].flatMap(([component, some]) => {
    const lines = some.map(({ version, part }) => {
      const { when, months, until } = part.dated.change;
      const pairs = pairsOf(writing, version, part);
      const isFlat = new Set(pairs.map((pair) => JSON.stringify(pair))).size === 1;
      const name = chargeName(version.charge, conditionOf(when, months));
      return {
        code: version.code,
        name,
        until: pairs[0]?.after === null ? undefined : until,
        pairs: isFlat ? pairs.slice(0, 1) : pairs,
      };
    });
    const ends = new Set(lines.map(({ until }) => until));
    const [end] = ends.size === 1 ? ends : [];
    const merged = [
      ...groupBy(lines, ({ name, until, pairs }) => JSON.stringify([name, until, pairs])).values(),
    ].flatMap((same) =>
      same.slice(0, 1).map(({ name, until, pairs }) => {
        const through = until && !end ? `, through ${longDate(until)}` : '';
        return { labels: [same.map(({ code }) => code).join(', '), name + through], pairs };
      }),
    );
    const within = some[0]?.part.dated.change.within;
    const notes = [
      end && `In effect through ${longDate(end)}.`,
      within && `Already included in: ${tariff.component(within).name}.`,
      merged.some(({ pairs }) => pairs.length > 1) &&
        merged.some(({ pairs }) => pairs.length === 1) &&
        'A single figure holds for all blocks.',
    ].filter(Boolean);
    return [
      { heading: capitalized(tariff.component(component).name) },
      ...byBlock(
        writing,
        [
          { title: 'Classes', width: 1.2 },
          { title: 'Charge', width: 1.7 },
        ],
        merged,
      ),
      ...(notes.length > 0 ? [{ note: notes.join(' ') }] : []),
    ];
  });
}

/** One charge's adjustments and their sum, which is the figure on its rate sheet. */
export function adjustmentTable(writing: Writing, version: Version): Block[] {
  const { it } = writing;
  const parts = partsIn(version).filter((part) => isAdjustment(it, version.charge, part));
  if (parts.length === 0) return [];
  const lines = parts.map((part) => ({
    labels: [capitalized(it.tariff.component(part.component).name), part.dated.change.sheet?.number ?? ''],
    pairs: pairsOf(writing, version, part),
  }));
  const sums = blocksIn(version).map((block) => pairOf(version, false, adjustmentsIn(it, block)));
  const title = chargeName(version.charge, conditionOf(version.when, version.months));
  const labels = [
    { title, width: 2.2 },
    { title: 'Sheet', width: 0.7 },
  ];
  return [
    { heading: classHeading(it, version.code) },
    ...byBlock(writing, labels, [...lines, { labels: ['Total adjustments', ''], pairs: sums, bold: true }]),
  ];
}

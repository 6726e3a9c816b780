import { addFigures, UNKNOWN } from '../../../../events/values/figure';
import { classOn } from '../../../../projections/catalog/classes';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { type Charge, type Part, rateOfPart } from '../../../../projections/timeline/charges';
import { type Block, type Blocks, smallPrint } from '../../../reports/report';
import { component as componentName, day, joined, money, strong, text } from '../../../reports/text';
import type { Subject } from '../subject';
import { blockName, chargeInWords, conditionInWords, unitName } from '../words';
import {
  byBlock,
  changeMark,
  MARK_COLUMN,
  markText,
  type Pair,
  type SheetRow,
  sheetRow,
  sheetTable,
  tracked,
} from './marks';
import type { RevisedSheet } from './revised';
import { billingRate, blockPairs, componentRate, type FigureIn, isAdjustment, partsIn, type Version } from './versions';

function chargeName({ charge, per }: Charge, { when, months }: Partial<Pick<Version, 'when' | 'months'>>): string {
  const condition = conditionInWords(when, months);
  return `${chargeInWords(charge)}, per ${unitName(per)}${condition && ` (${condition})`}`;
}

function classHeading({ tariff, day: on }: Subject, code: string): string {
  const { name } = classOn(tariff, code, on);
  return `Class ${code}${name === code ? '' : `: ${name}`}`;
}

function adjustments({ tariff }: Subject): FigureIn {
  return (charge, block) => {
    const parts = charge.parts.filter((part) => isAdjustment(tariff, charge, part));
    if (parts.length === 0) return undefined;
    // A quoted total may stand among them, and is no adjustment.
    if (parts.some(({ dated }) => dated.change.basis === 'reported')) return UNKNOWN;
    return addFigures(parts.map((part) => rateOfPart(part, block, charge.blocks.length)));
  };
}

/** A charge's row, or its name and then a row for each block. */
function billingRows(sheet: RevisedSheet, version: Version, summands: readonly FigureIn[]): SheetRow[] {
  const name = chargeName(version.charge, version);
  const columns = summands.map((read) => blockPairs(version, read, sheet));
  return blockPairs(version, billingRate, sheet).flatMap((total, block, totals) => {
    const pairs = columns.map((column) => column[block] as Pair);
    const [old, current] = [version.before, version.after].map(
      (it) => it?.blocks[block] && blockName(it.blocks, block),
    );
    const bounds = { before: sheet.followsGap ? UNKNOWN : (old ?? current ?? ''), after: current ?? old ?? '' };
    const movesWithin = total.before !== UNKNOWN && [...pairs, bounds].some(changeMark);
    const mark = markText(changeMark(total) ?? (movesWithin ? 'C' : undefined));
    const figures = [...pairs.map((pair) => tracked(pair, money)), strong(tracked(total, money)), mark];
    if (totals.length === 1) return sheetRow([name, ...figures], [total]);
    const row = sheetRow([['   ', tracked(bounds)], ...figures], [total]);
    return block === 0 ? [sheetRow([name], [total]), row] : row;
  });
}

/** A table for each class of its billing rates, each built up from its parts. */
export function billingTables(subject: Subject, sheet: RevisedSheet): Block[] {
  const shown = sheet.billing.filter(
    (it) => it.charge.blocks[0]?.rate !== UNKNOWN || Object.keys(it.when).length === 0,
  );
  return [...groupBy(shown, ({ code }) => code)].map(([code, versions]) => {
    const parts = versions.flatMap((version) =>
      partsIn(version).map((part) => ({ part, adjusts: isAdjustment(subject.tariff, version.charge, part) })),
    );
    const own = parts.flatMap(({ part, adjusts }) => (adjusts || part.dated.change.within ? [] : part.component));
    const summands = [...new Set(own)].map((id) => ({ title: componentName(id), read: componentRate(id) }));
    if (parts.some(({ adjusts }) => adjusts)) summands.push({ title: 'Adjustments', read: adjustments(subject) });
    const figures = [...summands, { title: 'Billing rate' }].map(({ title }) => ({ title, right: true }));
    const readers = summands.map(({ read }) => read);
    const rows = versions.flatMap((version) => billingRows(sheet, version, readers));
    return sheetTable(classHeading(subject, code), [{ title: 'Charge', share: 2 }, ...figures, MARK_COLUMN], rows);
  });
}

function partByBlock(version: Version, { component, dated }: Part, sheet?: RevisedSheet): Pair[] {
  const own = dated.change.sheet?.revision === 0 ? { ...sheet, isOriginal: true } : sheet;
  return blockPairs(version, componentRate(component), own);
}

/** A table for each component, with the classes that pay the same on one line. */
export function componentTables(sheet: RevisedSheet): Blocks {
  const once = groupBy(sheet.components, ({ version: { code, charge }, part }) =>
    [code, charge.charge, part.component, part.dated.scope].join(),
  );
  const entries = [...once.values()].flatMap(([first]) => first ?? []);
  return [...groupBy(entries, ({ part }) => part.component)].map(([component, some]) => {
    const lines = some.map(({ version, part }) => {
      const pairs = partByBlock(version, part, sheet);
      const isFlat = new Set(pairs.map((pair) => JSON.stringify(pair))).size === 1;
      return {
        code: version.code,
        name: chargeName(version.charge, part.dated.change),
        until: pairs[0]?.after === null ? undefined : part.dated.change.until,
        pairs: isFlat ? pairs.slice(0, 1) : pairs,
      };
    });
    const ends = new Set(lines.map(({ until }) => until));
    const [end] = ends.size === 1 ? ends : [];
    const alike = groupBy(lines, ({ name, until, pairs }) => JSON.stringify([name, until, pairs]));
    const merged = [...alike.values()].flatMap((same) =>
      same.slice(0, 1).map(({ name, until, pairs }) => ({
        labels: [same.map(({ code }) => code).join(', '), [name, until && !end && text`, through ${day(until)}`]],
        pairs,
      })),
    );
    const within = some[0]?.part.dated.change.within;
    const notes = [
      end && text`In effect through ${day(end)}.`,
      within && text`Already included in: ${componentName(within)}.`,
      new Set(merged.map(({ pairs }) => pairs.length > 1)).size > 1 && 'A single figure holds for all blocks.',
    ];
    const labels = [
      { title: 'Classes', share: 1.2 },
      { title: 'Charge', share: 1.7 },
    ];
    return [byBlock(componentName(component), labels, merged), smallPrint(joined(notes, ' '))];
  });
}

/** One charge's adjustments and their sum, which is the figure on its rate sheet. */
export function adjustmentTable(subject: Subject, version: Version): Block[] {
  const parts = partsIn(version).filter((part) => isAdjustment(subject.tariff, version.charge, part));
  if (parts.length === 0) return [];
  const lines = parts.map((part) => ({
    labels: [componentName(part.component), part.dated.change.sheet?.number.replace(UNKNOWN, '')],
    pairs: partByBlock(version, part),
  }));
  const labels = [
    { title: chargeName(version.charge, version), share: 2.2 },
    { title: 'Sheet', share: 0.7 },
  ];
  const total = { labels: ['Total adjustments', ''], pairs: blockPairs(version, adjustments(subject)), isTotal: true };
  return byBlock(classHeading(subject, version.code), labels, [...lines, total]);
}

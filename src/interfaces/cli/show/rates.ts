import { describeSheet } from '../../../../events/filings/change-summary';
import type { Figure } from '../../../../events/values/figure';
import { grouped } from '../../../../events/values/text';
import type { Measures } from '../../../../projections/catalog/measures';
import type { Alternative, ChargeRates, ClassRates, ComponentRate } from '../../../../projections/timeline/rate-table';
import type { Rates } from '../../../features/rates/rates';
import { paragraphs, type Row, table } from './table';
import { footer, money, notes, pageOf, perName, staleBanner } from './words';

function blockTitles({ blocks, blocksPer }: ChargeRates): string[] {
  if (blocks.length === 1) return ['>rate'];
  const span = blocksPer ? ' a day' : '';
  return blocks.map(({ upTo }, at) =>
    upTo === null ? `>over ${grouped(blocks[at - 1]?.upTo ?? '')}${span}` : `>to ${grouped(upTo)}${span}`,
  );
}

const isCited = ({ source, includes }: ComponentRate): boolean => source !== null || includes.some(isCited);

/** One row a component, with one column a block. `byBlock` has the same components in each block. */
function componentRows(byBlock: readonly (readonly ComponentRate[])[], cited: boolean, depth = 0): Row[] {
  return (byBlock[0] ?? []).flatMap(({ component, name, filing, sheet, source, from, until }, at) => [
    [
      depth === 0 ? component : `${'  '.repeat(depth)}incl. ${component}`,
      ...byBlock.map((components) => components[at]?.rate),
      describeSheet(sheet),
      filing,
      ...(cited ? [pageOf(source)] : []),
      from,
      until,
      name === component ? '' : name,
    ],
    ...componentRows(
      byBlock.map((components) => components[at]?.includes ?? []),
      cited,
      depth + 1,
    ),
  ]);
}

function showRate(figures: readonly Figure[], per: string, measures: Measures): string {
  return `${figures.map((figure) => money(figure, measures)).join(' / ')} per ${perName(per)}`;
}

function showCharge(charge: ChargeRates, measures: Measures): string {
  const rates = charge.blocks.map(({ rate }) => rate);
  const priced = (figures: readonly Figure[]): string => showRate(figures, charge.per, measures);
  const filed = charge.blocks.flatMap(({ lastFiled }) => lastFiled ?? []);
  const heading =
    filed[0] && filed.length === rates.length
      ? `${charge.charge}: last filed ${priced(filed.map(({ rate }) => rate))}, until ${filed[0].until}\n` +
        `  carried forward, less what has ended: ${priced(rates)}`
      : `${charge.charge}: ${priced(rates)}`;
  const byBlock = charge.blocks.map(({ components }) => components);
  const cited = byBlock.flat().some(isCited);
  const rows = componentRows(byBlock, cited);
  const titles = [
    'component',
    ...blockTitles(charge),
    'sheet',
    'filing',
    ...(cited ? ['source'] : []),
    'from',
    'until',
    'name',
  ];
  const total = (charge.blocks[0]?.components.length ?? 0) > 1 ? [['total', ...rates]] : [];
  return `${heading}\n${table(titles, [...rows, ...total]).replace(/^/gm, '  ')}`;
}

function showAlternative({ option, value, charges, without }: Alternative, measures: Measures): string {
  const effects = [
    ...charges.map(({ charge, per, rates }) => `${charge} ${showRate([...new Set(rates)], per, measures)}`),
    ...without.map((charge) => `no ${charge}`),
  ];
  return `  --option ${option}=${value}: ${effects.join('; ') || 'the same rates'}`;
}

function showClass(rates: ClassRates, answer: Rates): string {
  const options = Object.entries(rates.options).map((option) => option.join('='));
  return paragraphs(
    [
      `Class ${rates.class}, ${rates.name}, on ${answer.on} (${rates.certainty})`,
      staleBanner(rates.warnings),
      options.length > 0 && `Options: ${options.join(', ')}`,
    ]
      .filter(Boolean)
      .join('\n'),
    ...rates.charges.map((charge) => showCharge(charge, answer)),
    rates.alternatives.length > 0 &&
      ['Alternatives:', ...rates.alternatives.map((each) => showAlternative(each, answer))].join('\n'),
    notes(rates.warnings),
  );
}

export function showRates(rates: Rates): string {
  const stale = rates.classes.filter(({ certainty }) => certainty === 'stale').map((each) => each.class);
  return paragraphs(
    rates.classes.length > 1 && stale.length > 0 && `STALE: a newer filing is overdue for ${stale.join(', ')}.`,
    ...rates.classes.map((each) => showClass(each, rates)),
    footer(rates) + (rates.knownOn === null ? '' : `, as known on ${rates.knownOn}`),
  );
}

import { daysBetween } from '../../../events/values/calendar';
import { isZero } from '../../../events/values/figure';
import { aUnit, UNITS } from '../../../events/values/units';
import type { Bill, BillWeather } from '../../pricing/bill';
import type { BillLine } from '../../pricing/line';
import { chargeNamer, classTitle } from '../../reports/charges';
import {
  type Blocks,
  facts,
  headline,
  lines,
  notes,
  only,
  paragraph,
  type Report,
  report,
  table,
} from '../../reports/report';
import { asFigures, assuranceColumns, asText, type Column, keyedColumns } from '../../reports/table';
import {
  cite,
  counted,
  day,
  days,
  either,
  figure,
  id,
  joined,
  money,
  options,
  per,
  signed,
  slot,
  small,
  strong,
  type Text,
  text,
  trimmed,
} from '../../reports/text';
import { working } from '../../reports/working';

function lineColumns(bill: Bill): Column<BillLine>[] {
  const chargeName = chargeNamer<BillLine>(bill.lines);
  const hasTwoClasses = bill.lines.some((line) => line.class !== bill.class);
  const name = (line: BillLine): Text => strong([hasTwoClasses && [line.class, either(' ', ': ')], chargeName(line)]);
  const explained = (line: BillLine): Text => {
    const isPart = daysBetween(line.firstDay, line.lastDay) + 1 < bill.days;
    return [either('', isPart && [days(line.firstDay, line.lastDay), ': ']), working(line.calculation)];
  };
  return [
    { title: 'Charge', cell: name, total: bill.totalLabel },
    { title: 'Service days', only: 'terminal', cell: (line) => days(line.firstDay, line.lastDay) },
    { title: 'Quantity', fold: 'labelled', cell: ({ quantity }) => trimmed(quantity) },
    { title: 'Rate', fold: 'labelled', cell: (line) => [money(line.rate), either('', [' ', small(per(line.per))])] },
    { title: 'Amount', cell: ({ amount }) => money(amount), total: money(bill.total) },
    { title: 'Working', under: 'Charge', cell: (line) => [explained(line), slot('sources', line)] },
    ...keyedColumns<BillLine>({
      ...asText('class', 'charge', 'block'),
      first_day: ({ firstDay }) => day(firstDay),
      last_day: ({ lastDay }) => day(lastDay),
      ...asText('per'),
      ...asFigures('quantity', 'rate', 'amount'),
      working: ({ calculation }) => working(calculation),
      sources: ({ sources }) => joined(sources.map(cite), '; '),
    }),
    ...assuranceColumns(bill),
  ];
}

function weatherBlocks(weather: BillWeather): Blocks {
  const effects = weather.rules ?? [{ ...weather, rule: undefined }];
  const steps = effects.flatMap((it): [Text, Text][] => {
    const named = (step: string): Text => [step, it.rule && text` (${id(it.rule)})`];
    const capped: [Text, Text][] = [
      [named('Within the caps'), signed(money(it.adjustment))],
      [named('Held back for a later rate'), money(it.deferred)],
    ];
    return [
      [named('Degree days, normal and actual'), text`${figure(it.hddNormal)} and ${figure(it.hddActual)}`],
      [named(`The difference, in ${UNITS[it.per].many}`), figure(it.equivalentTherms)],
      [named('At the margin rate'), signed(money(it.uncapped))],
      ...(isZero(it.deferred) ? [] : capped),
      [named(`Added to the rate ${aUnit(it.per)}`), signed(money(it.perTherm))],
    ];
  });
  return [
    table({
      heading: 'Weather adjustment',
      note: 'inside the rate',
      rows: [...steps, ['On the bill, once that rate and its line are rounded', signed(money(weather.billed))]],
      columns: [
        { title: 'Step', cell: ([step]) => step },
        { title: 'Figure', cell: ([, value]) => value },
      ],
    }),
    paragraph(text`Without the adjustment the bill is ${money(weather.totalWithout)}.`),
  ];
}

export function billReport(bill: Bill): Report {
  const { many } = UNITS[bill.unit];
  const usage = text`: ${counted(bill.days, 'day')}, ${figure(bill.therms)} ${many}`;
  const sources = bill.lines.flatMap((line) => line.sources);
  const distinct = new Map(sources.map((source) => [JSON.stringify(source), cite(source)]));
  const chosen = options(bill.options);
  return report(bill, [
    headline(classTitle(bill.class), text`read ${days(bill.from, bill.to)}${either(usage)}`, bill),
    only('terminal', lines([chosen && text`Options: ${chosen}`])),
    only('page', [
      facts(
        [bill.totalLabel, money(bill.total)],
        ['Usage', figure(bill.therms), many],
        ['Period', bill.days, bill.days === 1 ? 'day' : 'days'],
      ),
      notes(bill.warnings),
    ]),
    table({
      label: 'Lines of the bill',
      heading: either('', 'Line by line'),
      note: 'Each line is rounded once, to cents',
      rows: bill.lines,
      columns: lineColumns(bill),
    }),
    bill.weather && weatherBlocks(bill.weather),
    only('terminal', [notes(bill.warnings), paragraph(text`Sources: ${joined([...distinct.values()], '; ')}`)]),
  ]);
}

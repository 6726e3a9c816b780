import type { VNode } from 'preact';
import { UNITS } from '../../../../../events/values/units';
import { table } from '../../../../reports/report';
import { slot } from '../../../../reports/text';
import type { Review } from '../../answers';
import { OptionFields } from '../../parts/controls';
import { Field, FieldGroup } from '../../parts/fields';
import type { Typed } from '../../parts/form';
import { ReportView } from '../../parts/report';
import { choices, classChoices, titled } from '../../words';
import { type Held, kept } from '../../work';

/** A file of bills, and how it is to be read. The next file starts afresh. */
export const AS_FOUND = {
  file: undefined as File | undefined,
  settings: {} as Typed,
  /** Each field's column, or `none`. */
  columns: {} as Typed,
  /** The class of each of the file's labels. */
  classMap: {} as Typed,
  options: {} as Typed,
  /** By the account's name. */
  accountTerms: {} as Readonly<Record<string, Typed>>,
  isConfirmed: false,
  showsAll: false,
};

export const reading = (): Held<typeof AS_FOUND> => kept('review', AS_FOUND);

const FIELDS: Typed = {
  from: 'Opening read',
  to: 'Closing read',
  start: 'Start date',
  end: 'End date',
  period: 'Both dates',
  billed: 'Amount billed',
  with_tax: 'Total with tax',
  service: 'Kind of service',
  mddv: 'MDDV',
  mhdv: 'MHDV',
  hdd_normal: 'Normal degree days',
  hdd_actual: 'Actual degree days',
  ...Object.fromEntries(Object.values(UNITS).map(({ field, many }) => [field, `Usage in ${many}`])),
};

function fieldName(field: string): string {
  return FIELDS[field] ?? titled(field.replaceAll('_', ' ').replace(/^option /, 'option: '));
}

/** A list for each column. A file that could not be read has its first `rows` under them. */
export function columnFields(found?: Pick<Review, 'columns' | 'fields'>, rows?: readonly (readonly string[])[]): VNode {
  const [{ columns: told }, update] = reading();
  const { columns = [], fields = [] } = found ?? {};
  const lists = columns.map((column, at) => {
    // A title that two columns have is told apart by its place.
    const isRepeated = columns.some((other) => other !== column && other.title === column.title);
    const [title, label] = isRepeated
      ? [`#${at + 1}`, `${column.title} (column ${at + 1})`]
      : [column.title, column.title];
    const [chosen] = Object.entries(told).find(([, each]) => each === title) ?? [];
    const value = chosen ?? (told[column.field ?? ''] ? '' : (column.field ?? ''));
    const hint = !value && column.holds ? `Seems to hold ${column.holds}` : undefined;
    const others = Object.fromEntries(Object.entries(told).filter(([, each]) => each !== title));
    // To leave a column out, its field is barred, or the reader would find the column again.
    const onChange = (next: string): void => update({ columns: { ...others, [next || value]: next ? title : 'none' } });
    return (
      <Field key={at} {...{ label, value, hint, onChange }} blank="Not used" choices={choices(fields, fieldName)} />
    );
  });
  if (!rows) return <FieldGroup legend="Columns">{lists}</FieldGroup>;
  const grid = table<readonly string[]>({
    label: 'The first rows of the file',
    rows,
    columns: lists.map((list, at) => ({ title: slot('list', list), cell: (row) => row[at] || '—' })),
  });
  return (
    <div class="first-rows">
      <ReportView blocks={grid} slots={{ list: (list: VNode) => list }} />
    </div>
  );
}

/** The options of the file's class, and a class for each of its own labels. */
export function classFields(labels: Review['classLabels'] = []): VNode[] {
  const [{ settings, classMap, options }, update] = reading();
  const lists = labels.slice(0, 50).map(({ label, class: code }) => {
    const value = Object.hasOwn(classMap, label) ? classMap[label] : (code ?? '');
    const field = { wide: true, label: `“${label}”`, value, blank: 'Choose its class', choices: classChoices() };
    return <Field key={label} {...field} onChange={(next) => update({ classMap: { ...classMap, [label]: next } })} />;
  });
  const choose = (changes: Typed): void => update({ options: { ...options, ...changes } });
  return [<OptionFields code={settings.class} chosen={options} onChange={choose} />, ...lists];
}

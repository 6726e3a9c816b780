import type { VNode } from 'preact';
import type { Answers } from '../../../../features/operations';
import { table } from '../../../../reports/report';
import { slot } from '../../../../reports/text';
import type { Review } from '../../answers';
import { KnowledgeFields, OptionFields, Toolbar } from '../../parts/controls';
import { Button, Choice } from '../../parts/fields';
import { type DeclaredForm, FieldGroup, MoreFields } from '../../parts/form';
import { ReportView } from '../../parts/report';
import { classChoices, usePlace } from '../../place';
import { fieldName, type Reading, withColumn } from './reading';

interface FormProps {
  readonly form: DeclaredForm<'review'>;
  readonly reading: Reading;
  /** The last that the server made of the file. */
  readonly understood: Pick<Review, 'columns' | 'fields' | 'classLabels'> | undefined;
  /** Only for a file that was refused before anything was made of it. */
  readonly top: Answers['columns'] | undefined;
  readonly onChange: (changes: Partial<Reading>) => void;
}

/** A list for each column. A file that could not be read has its first rows under them. */
function Columns({ reading, understood, top, onChange }: FormProps): VNode | null {
  const { columns = [], fields = [] } = understood ?? top ?? {};
  const choices = fields.map((field) => [field, fieldName(field)] as const);
  const lists = columns.map((column, at) => {
    // A title that two columns have is told apart by its place.
    const isRepeated = columns.some((other) => other !== column && other.title === column.title);
    const title = isRepeated ? `#${at + 1}` : column.title;
    const [chosen] = Object.entries(reading.columns).find(([, each]) => each === title) ?? [];
    const field = chosen ?? (reading.columns[column.field ?? ''] ? null : column.field);
    return (
      <Choice
        key={at}
        label={isRepeated ? `${column.title} (column ${at + 1})` : title}
        value={field ?? ''}
        hint={!field && column.holds ? `Seems to hold ${column.holds}` : undefined}
        choices={[['', 'Not used'], ...choices]}
        onChange={(next) => onChange({ columns: withColumn(reading.columns, { ...column, title, field }, next) })}
      />
    );
  });
  if (!top) return <FieldGroup legend="Columns">{lists}</FieldGroup>;
  const grid = table<readonly string[]>({
    label: 'The first rows of the file',
    rows: top.rows,
    columns: lists.map((_, at) => ({ title: slot('list', at), cell: (row) => row[at] || '—' })),
  });
  return (
    <div class="first-rows">
      <ReportView blocks={grid} slots={{ list: (at: number) => lists[at] }} />
    </div>
  );
}

function Classes({ reading, understood, onChange, children }: FormProps & { children: VNode[] }): VNode {
  const { settings, classMap, options } = reading;
  const choices = [['', 'Choose its class'] as const, ...classChoices(usePlace())];
  return (
    <FieldGroup legend="Classes">
      {children}
      <OptionFields
        code={settings.class}
        chosen={options}
        onChange={(it, value) => onChange({ options: { ...options, [it]: value } })}
      />
      {understood?.classLabels.slice(0, 50).map(({ label, class: code }) => (
        <Choice
          key={label}
          wide
          label={`“${label}”`}
          value={Object.hasOwn(classMap, label) ? classMap[label] : (code ?? '')}
          choices={choices}
          onChange={(next) => onChange({ classMap: { ...classMap, [label]: next } })}
        />
      ))}
    </FieldGroup>
  );
}

export function ReadingForm(
  props: FormProps & { showsAll: boolean; lacksWeather: boolean; onShowAll: () => void; onConfirm?: () => void },
): VNode {
  const { form } = props;
  const weather = form.fields('weatherNormal weatherActual weatherUnit');
  const showsWeather =
    props.showsAll || props.lacksWeather || (form.file('weatherNormal') ?? form.file('weatherActual'));
  return (
    <Toolbar>
      <Columns {...props} />
      <Classes {...props}>{form.fields('class')}</Classes>
      {showsWeather && <FieldGroup legend="Weather, to judge the bills that it adjusts">{weather}</FieldGroup>}
      {props.showsAll && (
        <FieldGroup legend="What the file leaves unsaid">
          {form.fields('ignore unit dates dateOrder decimal taxPercent thermFactor mddv sheet')}
          <KnowledgeFields />
          <MoreFields isSet={form.isRestSet()}>{form.rest()}</MoreFields>
        </FieldGroup>
      )}
      <div class="actions">
        {props.onConfirm && <Button look="primary" text="That is right" onClick={props.onConfirm} />}
        {!props.showsAll && <Button text="More settings" onClick={props.onShowAll} />}
      </div>
    </Toolbar>
  );
}

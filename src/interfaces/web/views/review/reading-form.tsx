import type { VNode } from 'preact';
import { UNITS } from '../../../../../events/values/units';
import type { Review } from '../../answers';
import { binder } from '../../kept';
import { KnowledgeFields, Toolbar } from '../../parts/controls';
import { Choice, Entry } from '../../parts/fields';
import { AS_SHOWN, TableSettings } from '../../parts/file-settings';
import { classOf, usePlace } from '../../place';
import { className, titled } from '../../words';
import { fieldName, LABELS, type Reading, withColumn } from './reading';

interface FormProps {
  readonly reading: Reading;
  /** The last that the server made of the file. */
  readonly understood: Pick<Review, 'columns' | 'fields' | 'classLabels'> | undefined;
  readonly onChange: (changes: Partial<Reading>) => void;
}

/** With no reading to start from, the titles of these are typed. */
const NEEDED = ['from', 'to', 'period', 'usage', 'billed', 'account', 'class'];

function Columns({ reading, understood, onChange }: FormProps): VNode | null {
  const bind = binder(reading.columns, (columns) => onChange({ columns }));
  const choices = (understood?.fields ?? []).map((field) => [field, fieldName(field)] as const);
  const chosenFor = (title: string): string | undefined =>
    Object.entries(reading.columns).find(([, each]) => each === title)?.[0];
  if (understood?.columns.length === 0) return null;
  return (
    <fieldset>
      <legend>Columns</legend>
      {understood?.columns.map((column, at) => {
        const field = chosenFor(column.title) ?? (reading.columns[column.field ?? ''] ? null : column.field);
        return (
          <Choice
            key={at}
            label={column.title}
            name=""
            value={field ?? ''}
            hint={!field && column.holds ? `Seems to hold ${column.holds}` : undefined}
            choices={[['', 'Not used'], ...choices]}
            onChange={(next) => onChange({ columns: withColumn(reading.columns, { ...column, field }, next) })}
          />
        );
      }) ??
        NEEDED.map((field) => (
          <Entry key={field} type="text" label={fieldName(field)} hint="Its column's title" {...bind(field)} />
        ))}
    </fieldset>
  );
}

function Classes({ reading, understood, onChange }: FormProps): VNode {
  const place = usePlace();
  const { settings, classMap, options } = reading;
  const choices = place.classes.map((each) => [each.class, className(each)] as const);
  const bindOption = binder(options, (it) => onChange({ options: it }));
  return (
    <fieldset>
      <legend>Classes</legend>
      <Choice
        wide
        label={LABELS.class}
        name=""
        value={settings.class}
        choices={[['', 'None'], ...choices]}
        onChange={(code) => onChange({ settings: { ...settings, class: code || undefined }, options: {} })}
      />
      {Object.entries(classOf(place, settings.class ?? '').options).map(([option, values]) => (
        <Choice
          key={option}
          label={titled(option)}
          {...bindOption(option)}
          value={options[option] ?? values[0]}
          choices={values.map((value) => [value, titled(value)])}
        />
      ))}
      {understood?.classLabels.slice(0, 50).map(({ label, class: code }) => (
        <Choice
          key={label}
          wide
          label={`“${label}”`}
          name=""
          value={Object.hasOwn(classMap, label) ? classMap[label] : (code ?? '')}
          choices={[['', 'Choose its class'], ...choices]}
          onChange={(next) => onChange({ classMap: { ...classMap, [label]: next || undefined } })}
        />
      ))}
    </fieldset>
  );
}

function Unsaid({ reading, onChange }: FormProps): VNode {
  const bind = binder(reading.settings, (settings) => onChange({ settings }));
  return (
    <fieldset>
      <legend>What the file leaves unsaid</legend>
      <Choice
        label="Unit"
        {...bind('unit')}
        choices={[AS_SHOWN, ...Object.values(UNITS).map(({ field, many }) => [field, many] as const)]}
      />
      <Choice
        label="Dates"
        {...bind('dates')}
        choices={[AS_SHOWN, ['read', 'Meter reads'], ['service', 'Days of service']]}
      />
      <TableSettings bind={bind} />
      <Entry type="figure" label={LABELS.taxPercent} {...bind('taxPercent')} />
      <Entry type="figure" label="Therm factor" {...bind('thermFactor')} />
      <Entry type="figure" label="MDDV" {...bind('mddv')} />
      <Entry type="figure" label="MHDV" {...bind('mhdv')} />
      <Entry type="text" label="Leave out" {...bind('without')} />
      <Entry type="text" label="Sheet" {...bind('sheet')} />
      <Entry type="date" optional label="From" {...bind('from')} />
      <Entry type="date" optional label="To" {...bind('to')} />
      <Entry wide type="text" label="Reads" hint="Dates to add daily readings up between" {...bind('reads')} />
      <KnowledgeFields />
    </fieldset>
  );
}

export function ReadingForm(
  props: FormProps & { showsAll: boolean; onShowAll: () => void; onConfirm?: () => void },
): VNode {
  return (
    <Toolbar>
      <Columns {...props} />
      <Classes {...props} />
      {props.showsAll && <Unsaid {...props} />}
      <div class="actions">
        {props.onConfirm && (
          <button type="button" class="primary" onClick={props.onConfirm}>
            That is right
          </button>
        )}
        {!props.showsAll && (
          <button type="button" onClick={props.onShowAll}>
            More settings
          </button>
        )}
      </div>
    </Toolbar>
  );
}

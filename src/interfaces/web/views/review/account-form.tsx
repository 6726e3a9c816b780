import type { VNode } from 'preact';
import type { Review } from '../../answers';
import { binder, type Typed } from '../../kept';
import { Toolbar } from '../../parts/controls';
import { Choice, Entry } from '../../parts/fields';
import { classOf, usePlace } from '../../place';
import { className, titled } from '../../words';

const AS_SHOWN = ['', 'As its bills show'] as const;

interface AccountFormProps {
  readonly account: Review['accounts'][number];
  readonly terms: Typed;
  readonly onChange: (terms: Typed) => void;
}

/** One account's class, options and tax. */
export function AccountForm({ account, terms, onChange }: AccountFormProps): VNode {
  const place = usePlace();
  const bind = binder(terms, onChange);
  return (
    <Toolbar>
      <Choice
        wide
        label="This account's class"
        {...bind('class')}
        choices={[AS_SHOWN, ...place.classes.map((each) => [each.class, className(each)] as const)]}
        onChange={(code) => onChange({ class: code || undefined, tax: terms.tax })}
      />
      {Object.entries(classOf(place, account.class ?? '').options).map(([option, values]) => (
        <Choice
          key={option}
          label={`Its ${titled(option).toLowerCase()}`}
          {...bind(option)}
          choices={[AS_SHOWN, ...values.map((value) => [value, titled(value)] as const)]}
        />
      ))}
      <Entry type="figure" label="Its tax percent" {...bind('tax')} />
    </Toolbar>
  );
}

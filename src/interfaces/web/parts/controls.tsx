import type { ComponentChildren, VNode } from 'preact';
import type { FilingSummary } from '../answers';
import { findClass } from '../book';
import { usualLabel } from '../declarations';
import { chosenOptions, OF_THE_CLASS, optionPairs, route } from '../route';
import { type Choices, choices, classChoices, titled } from '../words';
import { Field, Tick, Toolbar } from './fields';

interface OptionFieldsProps {
  readonly code: string | null | undefined;
  readonly chosen: Readonly<Record<string, string | undefined>>;
  /** What an option that is not chosen is called. By default it shows the class's usual value. */
  readonly blank?: string;
  readonly onChange: (changes: Record<string, string>) => void;
}

/** A list for each option of a class. */
export function OptionFields({ code, chosen, blank, onChange }: OptionFieldsProps): VNode[] {
  return Object.entries(findClass(code ?? '').options).map(([option, values]) => {
    const usual = blank ? '' : values[0];
    const value = Object.hasOwn(chosen, option) ? chosen[option] : usual;
    const field = { key: option, label: titled(option), value, blank, choices: choices(values) };
    return <Field {...field} onChange={(next) => onChange({ [option]: next })} />;
  });
}

export function ClassFields(): VNode {
  const code = route.get('class') ?? '';
  const choose = (changes: object): void => route.change({ option: optionPairs({ ...chosenOptions(), ...changes }) });
  return (
    <>
      <Field wide label="Class" name="class" choices={classChoices()} resets={OF_THE_CLASS} />
      <OptionFields code={code} chosen={chosenOptions()} onChange={choose} />
      {Object.keys(findClass(code).options).length > 1 && <div class="break" />}
    </>
  );
}

/** Whether a parameter of the address has this value, perhaps among others. */
export function Switch({ name, value = 'true', label }: { name: string; value?: string; label?: string }): VNode {
  const others = route.all(name).filter((each) => each !== value);
  const toggle = (on: boolean): void => route.change({ [name]: on ? [...others, value] : others });
  return <Tick label={label ?? usualLabel(name)} checked={route.all(name).includes(value)} onChange={toggle} />;
}

export function KnowledgeFields({ proposals = true }: { proposals?: boolean }): VNode {
  return (
    <>
      <Field type="date" optional label="Known on (optional)" name="knownOn" />
      {proposals && <Switch name="includeProposed" />}
      {route.get('allowStale') && <Switch name="allowStale" />}
    </>
  );
}

/** A view's own fields, then those that say which filings count, and then perhaps a link onward. */
export function Question(props: {
  proposals?: boolean;
  onward?: [text: string, href: string];
  children?: ComponentChildren;
}): VNode {
  const { proposals, onward, children } = props;
  return (
    <Toolbar>
      {children}
      <KnowledgeFields proposals={proposals} />
      {onward && <a class="button" href={onward[1]} children={onward[0]} />}
    </Toolbar>
  );
}

export function filingChoices(filings: readonly FilingSummary[]): Choices {
  return filings.toReversed().map(({ filing, title }) => [filing, `${filing} · ${title}`]);
}

export function FilingChoice(props: { filings: readonly FilingSummary[]; children?: ComponentChildren }): VNode {
  const all = filingChoices(props.filings);
  return (
    <Toolbar>
      <Field wide label="Filing" name="filing" blank="Choose a filing" choices={all} resets={['page']} />
      {props.children}
    </Toolbar>
  );
}

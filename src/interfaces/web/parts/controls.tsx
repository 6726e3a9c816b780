import type { ComponentChildren, VNode } from 'preact';
import { usualLabel } from '../declarations';
import { chosenOptions, classChoices, findClass, optionPairs, usePlace } from '../place';
import { change, cleared, currentRoute, OF_THE_CLASS } from '../route';
import { namedChoices, titled } from '../words';
import { Choice, Entry, Tick } from './fields';

/** An `upright` one has two columns of fields. In an `even` one the fields share the width, four to a row. */
export function Toolbar({
  children,
  look = '',
}: {
  children: ComponentChildren;
  look?: '' | 'upright' | 'even';
}): VNode {
  return (
    <form class={`toolbar ${look}`} noValidate onSubmit={(event) => event.preventDefault()}>
      {children}
      {/* Without one, Enter does nothing in a form of several fields. */}
      <button hidden />
    </form>
  );
}

interface OptionFieldsProps {
  readonly code: string | null | undefined;
  readonly chosen: Readonly<Record<string, string | undefined>>;
  /** What an option that is not chosen is called. By default it shows the class's usual value. */
  readonly unsaid?: string;
  readonly onChange: (option: string, value: string) => void;
}

/** A list for each option of a class. */
export function OptionFields({ code, chosen, unsaid, onChange }: OptionFieldsProps): VNode {
  const fields = Object.entries(findClass(usePlace(), code ?? '').options).map(([option, all]) => {
    const values = unsaid ? ['', ...all] : all;
    return (
      <Choice
        key={option}
        label={titled(option)}
        value={Object.hasOwn(chosen, option) ? chosen[option] : values[0]}
        choices={namedChoices(values, unsaid)}
        onChange={(value) => onChange(option, value)}
      />
    );
  });
  return <>{fields}</>;
}

export function ClassFields(): VNode {
  const place = usePlace();
  const { class: code, options } = findClass(place);
  const choose = (option: string, value: string): void =>
    change({ option: optionPairs({ ...chosenOptions(currentRoute.value), [option]: value }) });
  const start = (next: string): void => change({ ...cleared(OF_THE_CLASS), class: next });
  return (
    <>
      <Choice wide label="Class" value={code} choices={classChoices(place)} onChange={start} />
      <OptionFields code={code} chosen={chosenOptions(place.route)} onChange={choose} />
      {Object.keys(options).length > 1 && <div class="break" />}
    </>
  );
}

/** Whether a parameter of the address has this value, perhaps among others. */
export function Switch({
  name,
  value = 'true',
  label = usualLabel(name),
}: Record<'name', string> & { value?: string; label?: string }): VNode {
  const chosen = usePlace().route.all(name);
  const others = chosen.filter((each) => each !== value);
  const toggle = (on: boolean): void => change({ [name]: on ? [...others, value] : others });
  return <Tick label={label} checked={chosen.includes(value)} onChange={toggle} />;
}

export function KnowledgeFields({ proposals = true }: { proposals?: boolean }): VNode {
  return (
    <>
      <Entry type="date" optional label="Known on (optional)" name="knownOn" />
      {proposals && <Switch name="includeProposed" />}
      {usePlace().route.get('allowStale') && <Switch name="allowStale" />}
    </>
  );
}

export type Tab = readonly [text: ComponentChildren, href: string, isCurrent: boolean];

export const tabLinks = (tabs: readonly Tab[]): VNode[] =>
  tabs.map(([text, href, isCurrent], at) => (
    <a key={at} href={href} aria-current={isCurrent || undefined}>
      {text}
    </a>
  ));

/** Links to the other states of one view. */
export function Tabs({ label, caption, tabs }: { label: string; caption?: boolean; tabs: readonly Tab[] }): VNode {
  return (
    <nav class="tabs" aria-label={label}>
      {caption && <small aria-hidden="true">{label}</small>}
      {tabLinks(tabs)}
    </nav>
  );
}

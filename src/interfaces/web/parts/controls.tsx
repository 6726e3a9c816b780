import type { ComponentChildren, VNode } from 'preact';
import { usualLabel } from '../declarations';
import { classOf, optionsOf, usePlace } from '../place';
import { change, cleared, currentRoute, OF_THE_CLASS } from '../route';
import { className, titled } from '../words';
import { Choice, Entry, Tick } from './fields';

interface ToolbarProps {
  readonly children: ComponentChildren;
  readonly upright?: boolean;
  /** Its fields share the width, four to a row. */
  readonly even?: boolean;
}

export function Toolbar({ children, upright, even }: ToolbarProps): VNode {
  return (
    <form
      class={upright ? 'toolbar upright' : even ? 'toolbar even' : 'toolbar'}
      noValidate
      onSubmit={(event) => event.preventDefault()}
    >
      {children}
      {/* Without one, Enter does nothing in a form of several fields. */}
      <button hidden />
    </form>
  );
}

export function ClassFields(): VNode {
  const place = usePlace();
  const { route, classes } = place;
  const rateClass = classOf(place);
  const options = optionsOf(route);
  const choose = (option: string, value: string): void => {
    const others = currentRoute.value.all('option').filter((pair) => !pair.startsWith(`${option}=`));
    change({ class: rateClass.class, option: [...others, `${option}=${value}`] });
  };
  return (
    <>
      <Choice
        wide
        label="Class"
        name="class"
        value={rateClass.class}
        choices={classes.map((each) => [each.class, className(each)])}
        onChange={(code) => change({ ...cleared(OF_THE_CLASS), class: code })}
      />
      {Object.entries(rateClass.options).map(([option, values]) => (
        <Choice
          key={option}
          label={titled(option)}
          name="option"
          value={Object.hasOwn(options, option) ? options[option] : values[0]}
          choices={values.map((value) => [value, titled(value)])}
          onChange={(value) => choose(option, value)}
        />
      ))}
      {Object.keys(rateClass.options).length > 1 && <div class="break" />}
    </>
  );
}

/** A field that is `true` or absent. */
export function Switch({ name, label = usualLabel(name) }: { name: string; label?: string }): VNode {
  const checked = usePlace().route.get(name) === 'true';
  return <Tick label={label} checked={checked} onChange={(on) => change({ [name]: on ? 'true' : undefined })} />;
}

/** One value of a parameter that may repeat. */
export function ListTick({ label, name, value }: { label: string; name: string; value: string }): VNode {
  const chosen = usePlace().route.all(name);
  const others = chosen.filter((each) => each !== value);
  return (
    <Tick
      label={label}
      checked={chosen.includes(value)}
      onChange={(on) => change({ [name]: on ? [...others, value] : others })}
    />
  );
}

export function KnowledgeFields({ proposals = true }: { proposals?: boolean }): VNode {
  const { route } = usePlace();
  return (
    <>
      <Entry type="date" optional label="Known on (optional)" name="knownOn" value={route.get('knownOn')} />
      {proposals && <Switch name="includeProposed" />}
      {route.get('allowStale') && <Switch name="allowStale" />}
    </>
  );
}

/** Links to the other states of one view. */
export function Tabs(props: {
  label: string;
  caption?: boolean;
  tabs: readonly [text: string, href: string, current: boolean][];
}): VNode {
  return (
    <nav class="tabs" aria-label={props.label}>
      {props.caption && <small aria-hidden="true">{props.label}</small>}
      {props.tabs.map(([text, href, current]) => (
        <a key={text} href={href} aria-current={current || undefined}>
          {text}
        </a>
      ))}
    </nav>
  );
}

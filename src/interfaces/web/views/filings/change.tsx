import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Change, RateChange } from '../../../../../events/filings/change';
import { changedClasses, componentValues, isRuleChange } from '../../../../../events/filings/change-values';
import type { Day } from '../../../../../events/values/calendar';
import { ruleFacts } from '../../../../reports/rules';
import { book } from '../../book';
import { changeTitle, describeScope } from '../../filing-words';
import { useAnswer } from '../../parts/answer';
import { makeWriter } from '../../parts/report-text';
import { firstDay, type Version } from '../../versions';
import { blockName, className, componentName, money, phrase, unit, usageUnit } from '../../words';

interface ChangeProps<Made = Change> {
  readonly made: Made;
  readonly version: Version;
  readonly effective: Day;
}

const fact = (label: string, value: ComponentChildren): VNode => (
  <div>
    <dt>{label}</dt>
    <dd>{value}</dd>
  </div>
);

function Figures({ made, version, effective }: ChangeProps<RateChange>): VNode[] {
  const { answer } = useAnswer('rates', { on: firstDay(made, effective), options: made.when, includeProposed: 'true' });
  return componentValues(made).map(({ code, component, value }) => {
    // A change need not repeat its charge's unit and blocks. They are elsewhere in the filing, or in the rates of the day.
    const stating = [made, ...version.changes].filter(
      (it): it is RateChange => !isRuleChange(it) && it.charge === made.charge && changedClasses(it).includes(code),
    );
    const inForce = answer?.classes.find((it) => it.class === code)?.charges.find((it) => it.charge === made.charge);
    const figures = [value].flat();
    const per = stating.find((it) => it.per)?.per ?? inForce?.per;
    const stated = [made.blocks, inForce?.blocks.flatMap(({ upTo }) => upTo ?? []), ...stating.map((it) => it.blocks)];
    const tops = stated.find((each) => each?.length === figures.length - 1);
    const counting = figures.length > 1 && `by ${usageUnit()} a ${made['blocks-per'] ?? inForce?.blocksPer ?? 'month'}`;
    return fact(phrase([className(code), made.restates && componentName(component)], ': '), [
      figures.map((figure, at) => (
        <span>
          {figures.length > 1 && <small>{blockName(tops, at)}</small>}
          {money(figure)}{' '}
        </span>
      )),
      per && <small>{phrase([unit(per), counting], ', ')}</small>,
    ]);
  });
}

/** One change of a filing, which opens to show what it sets. */
export function FilingChange(props: ChangeProps & { startsOpen: boolean }): VNode {
  const { made, version, startsOpen } = props;
  const [isOpen, setIsOpen] = useState(startsOpen);
  const event = version.events[version.changes.indexOf(made)];
  const rule = isRuleChange(made) ? ruleFacts(made, book.value.unit) : [];
  return (
    <details open={isOpen} onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}>
      <summary>
        {changeTitle(made)} <small>{describeScope(made)}</small>
      </summary>
      {isOpen && (
        <div class="stack contents">
          {made.reason && <p>{made.reason}</p>}
          <dl>
            {rule.map(([label, value]) => fact(label, makeWriter().write(value)))}
            {!isRuleChange(made) && <Figures {...props} made={made} />}
          </dl>
          <small>
            Event {event?.position}, with the hash <code class="hash">{event?.hash}</code>
          </small>
        </div>
      )}
    </details>
  );
}

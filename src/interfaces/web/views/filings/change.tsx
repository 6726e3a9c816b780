import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Change, RateChange } from '../../../../../events/filings/change';
import { changedClasses, isRuleChange, componentValues } from '../../../../../events/filings/change-values';
import type { Day } from '../../../../../events/values/calendar';
import { ruleFacts, ruleName } from '../../../../reports/rules';
import type { LoggedEvent } from '../../answers';
import { useWriter } from '../../parts/report-text';
import { findClass, componentName, type Place, usePlace } from '../../place';
import { useAnswer } from '../../use-answer';
import { firstDay, type Version } from '../../versions';
import { blockName, bookUnit, className, date, kindName, money, monthName, phrase, titled } from '../../words';
import { unit, usageUnit, wordOptions } from '../../words';

export function headline(place: Place, made: Change): string {
  if (isRuleChange(made)) return ruleName(made);
  const charge = `${titled(made.charge) || 'A new'} charge`;
  if (made.component === undefined) return `${charge}, set afresh`;
  return phrase([componentName(place, made.component), charge]);
}

export function describeScope(place: Place, made: Change): string {
  const classes = changedClasses(made);
  const within = !isRuleChange(made) && made.within;
  return phrase([
    within && `Part of ${componentName(place, within)}, and not added to it`,
    made.kind !== 'rule' && kindName(made.kind),
    classes.length > 4
      ? `${classes.length} classes`
      : classes.length > 0
        ? `Class ${classes.join(', ')}`
        : 'All classes',
    wordOptions(made.when),
    made.months && `in ${made.months.map(monthName).join(', ')}`,
    made.effective && `from ${date(made.effective)}`,
    made.until && `until ${date(made.until)}`,
  ]);
}

interface ChangeProps<Made = Change> {
  readonly made: Made;
  readonly version: Version;
  readonly effective: Day;
}

function Figures({ made, version, effective }: ChangeProps<RateChange>): VNode {
  const place = usePlace();
  // A change need not repeat its charge's unit and blocks. They are elsewhere in the filing, or in the rates of the day.
  const stating = (code: string): RateChange[] =>
    [made, ...version.changes.map(({ change }) => change)].filter(
      (it): it is RateChange => !isRuleChange(it) && it.charge === made.charge && changedClasses(it).includes(code),
    );
  const day = { on: firstDay(made, effective), options: made.when, includeProposed: 'true' };
  const { answer, busy } = useAnswer(place.api.ask('rates', day));
  return (
    <dl aria-busy={busy}>
      {componentValues(made).map(({ code, component, value }) => {
        const inForce = answer?.classes
          .find((it) => it.class === code)
          ?.charges.find((it) => it.charge === made.charge);
        const figures = [value].flat();
        const per = stating(code).find((it) => it.per)?.per ?? inForce?.per;
        const stated = [
          ...(made.blocks ? [made.blocks] : []),
          inForce?.blocks.flatMap(({ upTo }) => upTo ?? []),
          ...stating(code).map((it) => it.blocks),
        ];
        const blocks = stated.find((bounds) => bounds?.length === figures.length - 1)?.map((upTo) => ({ upTo }));
        return (
          <div key={`${code} ${component}`}>
            <dt>
              {className(findClass(place, code))}
              {made.restates && `: ${componentName(place, component)}`}
            </dt>
            <dd>
              {figures.map((figure, at) => (
                <span key={at}>
                  {figures.length > 1 && <small>{blocks ? blockName(blocks, at) : `Block ${at + 1}`}</small>}
                  {money(figure)}{' '}
                </span>
              ))}
              {per && (
                <small>
                  {unit(per)}
                  {figures.length > 1 && `, by ${usageUnit()} a ${made['blocks-per'] ?? inForce?.blocksPer ?? 'month'}`}
                </small>
              )}
            </dd>
          </div>
        );
      })}
    </dl>
  );
}

/** One change of a filing, which opens to show what it sets. */
export function FilingChange(props: ChangeProps & { event: LoggedEvent; startsOpen: boolean }): VNode {
  const { made, event, startsOpen } = props;
  const place = usePlace();
  const { write } = useWriter();
  const [isOpen, setIsOpen] = useState(startsOpen);
  return (
    <details open={isOpen} onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}>
      <summary>
        {headline(place, made)} <small>{describeScope(place, made)}</small>
      </summary>
      {isOpen && (
        <div class="stack contents">
          {made.reason && <p>{made.reason}</p>}
          {isRuleChange(made) ? (
            <dl>
              {ruleFacts(made, bookUnit()).map(([label, value], at) => (
                <div key={at}>
                  <dt>{label}</dt>
                  <dd>{write(value)}</dd>
                </div>
              ))}
            </dl>
          ) : (
            <Figures {...props} made={made} />
          )}
          <small>
            Event {event.position}, with the hash <code class="hash">{event.hash}</code>
          </small>
        </div>
      )}
    </details>
  );
}

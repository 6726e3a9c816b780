import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Day } from '../../../../events/values/calendar';
import { standing } from '../../../reports/report';
import type { Period } from '../answers';
import { today } from '../book';
import { Afresh, Answered, useAnswer } from '../parts/answer';
import { ClassFields, Question } from '../parts/controls';
import { Field } from '../parts/fields';
import { Badge } from '../parts/layout';
import { RatesAnswer } from '../parts/rates-answer';
import { asClasses, route } from '../route';
import { days } from '../words';

function joinPeriods(all: readonly Period[]): { from: Day; to: Day | null; certainty: string }[] {
  const periods = all.map((it) => ({ ...it, certainty: standing(it) }));
  const starts = periods.filter(({ certainty }, at) => certainty !== periods[at - 1]?.certainty);
  const ends = periods.filter(({ certainty }, at) => certainty !== (periods[at + 1]?.certainty ?? certainty));
  return starts.map(({ from, certainty }, at) => ({ from, to: ends[at]?.to ?? null, certainty }));
}

/** The class's spans of filed, reported, stale and missing rates, each leading to its first day. */
function Coverage({ on }: { on: Day }): VNode {
  // Only the timeline tells a proposal's days from those that are filed. If either is refused, the rates say why.
  const hasProposals = route.get('includeProposed') === 'true';
  const timeline = useAnswer('timeline', hasProposals && { class: route.get('class') }).answer;
  const overview = useAnswer('classes', !hasProposals && { classes: route.get('class') }).answer;
  const spans = timeline ? joinPeriods(timeline.periods) : overview?.classes[0]?.coverage;
  const strip = useRef<HTMLElement>(null);
  // On a phone the strip scrolls sideways.
  useLayoutEffect(() => {
    const current = strip.current?.querySelector<HTMLElement>('[aria-current]');
    strip.current?.scrollTo({ left: (current?.offsetLeft ?? 0) - 48 });
  }, [on, timeline, overview]);
  const isCurrent = (from: Day, to: Day | null): true | undefined => (from <= on && on <= (to ?? on)) || undefined;
  return (
    <nav class="coverage" ref={strip} aria-label="Dates on record">
      {spans?.map(({ from, to, certainty }) => (
        <a key={from} class={certainty} href={route.with({ on: from })} aria-current={isCurrent(from, to)}>
          <Badge of={certainty} /> <span>{days(from, to)}</span>
        </a>
      ))}
    </nav>
  );
}

export default function RatesView(): VNode {
  const on = route.get('on') ?? today();
  const asked = useAnswer('rates', { ...asClasses(), on });
  return (
    <>
      <Question>
        <ClassFields />
        <Field type="date" label="Date" name="on" />
      </Question>
      <Coverage on={on} />
      <Answered asked={asked} remedy={<Afresh>Go to the latest rates on record</Afresh>}>
        {(answer) => <RatesAnswer rates={answer} />}
      </Answered>
    </>
  );
}

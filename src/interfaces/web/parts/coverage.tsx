import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Day } from '../../../../events/values/calendar';
import { usePlace } from '../place';
import { days } from '../words';
import { Badge } from './assurance';

/** The class's spans of filed, reported, stale and missing rates, each leading to its first day. */
export function Coverage({ on }: { on: Day }): VNode | null {
  const { route, rateClass } = usePlace();
  const strip = useRef<HTMLElement>(null);
  // On a phone the strip scrolls sideways.
  useLayoutEffect(() => {
    const current = strip.current?.querySelector<HTMLElement>('[aria-current]');
    strip.current?.scrollTo({ left: (current?.offsetLeft ?? 0) - 48 });
  }, [on, rateClass.class]);
  if (rateClass.coverage.length === 0) return null;
  return (
    <nav class="coverage" ref={strip} aria-label="Dates on record">
      {rateClass.coverage.map(({ from, to, certainty }) => (
        <a
          key={from}
          class={certainty}
          href={route.with({ on: from })}
          aria-current={(from <= on && on <= (to ?? on)) || undefined}
        >
          <Badge of={certainty} /> <span>{days(from, to)}</span>
        </a>
      ))}
    </nav>
  );
}

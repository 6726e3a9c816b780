import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Day } from '../../../../events/values/calendar';
import type { Request } from '../api';
import { type Place, usePlace } from '../place';
import { useAnswer } from '../use-answer';
import { days, standing } from '../words';
import { Badge } from './layout';

interface Span {
  readonly from: Day;
  readonly to: Day | null;
  readonly certainty: string;
}

/** Only the timeline tells a proposal's days from those that are filed. */
function askSpans({ api, route }: Place): Request<readonly Span[]> {
  const code = route.get('class');
  const [overview, timeline] = [api.ask('classes', { classes: code }), api.ask('timeline', { class: code })];
  return {
    key: overview.key,
    async send(signal) {
      if (route.get('includeProposed') !== 'true') return (await overview.send(signal)).classes[0]?.coverage ?? [];
      const periods = (await timeline.send(signal)).periods.map((it) => ({ ...it, certainty: standing(it) }));
      const starts = periods.filter(({ certainty }, at) => certainty !== periods[at - 1]?.certainty);
      const ends = periods.filter(({ certainty }, at) => certainty !== (periods[at + 1]?.certainty ?? certainty));
      return starts.map(({ from, certainty }, at) => ({ from, to: ends[at]?.to ?? null, certainty }));
    },
  };
}

/** The class's spans of filed, reported, stale and missing rates, each leading to its first day. */
export function Coverage({ on }: { on: Day }): VNode {
  const place = usePlace();
  // If this is refused, so are the rates, which say why.
  const { answer: spans = [], busy } = useAnswer(askSpans(place));
  const strip = useRef<HTMLElement>(null);
  // On a phone the strip scrolls sideways.
  useLayoutEffect(() => {
    const current = strip.current?.querySelector<HTMLElement>('[aria-current]');
    strip.current?.scrollTo({ left: (current?.offsetLeft ?? 0) - 48 });
  }, [on, spans]);
  return (
    <nav class="coverage" ref={strip} aria-label="Dates on record" aria-busy={busy}>
      {spans.map(({ from, to, certainty }) => (
        <a
          key={from}
          class={certainty}
          href={place.route.with({ on: from })}
          aria-current={(from <= on && on <= (to ?? on)) || undefined}
        >
          <Badge of={certainty} /> <span>{days(from, to)}</span>
        </a>
      ))}
    </nav>
  );
}

import type { VNode } from 'preact';
import type { Request } from '../api';
import { Answered } from '../parts/states';
import { latestDay, type Place, usePlace } from '../place';
import { isRefusal } from '../problem';
import { lastClass, type Params, usePinned } from '../route';
import { useAnswer } from '../use-answer';

/** The reader's last class, or else the first that has rates, on a day when it has them. */
function openingOf({ api, route, classes, today }: Place): Request<Params> {
  const given = route.get('class');
  const all = classes.map((each) => each.class);
  const codes = given === undefined ? [...all.filter((code) => code === lastClass()), ...all] : [given];
  const requests = codes.map((code) => [code, api.get('classes', { class: code })] as const);
  return {
    key: requests.map(([, { key }]) => key).join(),
    async send(signal) {
      let unfiled: Params | undefined;
      for (const [code, request] of requests) {
        // The view will be refused in the same way, and can offer a way out.
        const answer = await request.send(signal).catch((error: unknown) => {
          if (!isRefusal(error)) throw error;
        });
        const overview = answer?.classes[0];
        const on = overview && latestDay(overview, today);
        if (overview?.nearestFiled) return { class: code, on };
        if (on) unfiled ??= { class: code, on };
      }
      return unfiled ?? { class: codes[0], on: today };
    },
  };
}

/** Stands in for a view until the address has a class and a date. */
export function Opening({ isCurrent }: { isCurrent: boolean }): VNode {
  const place = usePlace();
  const asked = useAnswer(isCurrent ? openingOf(place) : undefined);
  usePinned(place.route, (!asked.busy && asked.answer) || {});
  return <Answered asked={{ ...asked, answer: undefined, busy: !asked.problem }}>{() => null}</Answered>;
}

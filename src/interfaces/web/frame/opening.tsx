import type { VNode } from 'preact';
import { orElse, type Request } from '../api';
import { Answered } from '../parts/states';
import { latestDay, type Place } from '../place';
import { currentRoute, lastClass, type Params, usePinned } from '../route';
import { useAnswer } from '../use-answer';

/** The reader's last class, or else the first that has rates, on a day when it has them. */
export function askOpening({ api, route, classes, today }: Place): Request<Params> {
  const given = route.get('class');
  const all = classes.map((each) => each.class);
  const codes = given === undefined ? [...all.filter((code) => code === lastClass()), ...all] : [given];
  return {
    key: api.ask('classes', { classes: codes }).key,
    async send(signal) {
      let unfiled: Params | undefined;
      for (const code of codes) {
        // The view will be refused in the same way, and can offer a way out.
        const answer = await orElse(api.ask('classes', { classes: code }), null, (it) => it.isRefusal).send(signal);
        const overview = answer?.classes[0];
        const on = overview && latestDay(overview, today);
        if (overview?.nearestFiled) return { class: code, on };
        if (on) unfiled ??= { class: code, on };
      }
      return unfiled ?? { class: codes[0], on: today };
    },
  };
}

/** Stands in for a view until what its address lacks has been found and written there. */
export function Opening({ request }: { request: Request<Params> | false }): VNode {
  const asked = useAnswer(request);
  usePinned(currentRoute.value, (!asked.busy && asked.answer) || {});
  return <Answered asked={{ ...asked, answer: undefined, busy: !asked.problem }} />;
}

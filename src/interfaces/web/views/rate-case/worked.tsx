import type { ComponentChildren, VNode } from 'preact';
import type { Labels } from '../../messages';
import { Answered } from '../../parts/states';
import { usePlace } from '../../place';
import { plainly } from '../../plainly';
import { Problem } from '../../problem';
import type { Asked } from '../../use-answer';
import { titled } from '../../words';
import { LABELS, useFooting } from './forecast';

/** The sentence with which a refusal names the charges that stand in the way. */
const ADVICE = / To [^.]*“Leave out” \((.*?)\)\./;

interface WorkedProps<T> {
  readonly asked: Asked<T>;
  readonly labels?: Labels;
  readonly children: (answer: T) => ComponentChildren;
}

/** An answer of the rate case. Where some charges cannot be priced, one link leaves them out. */
export function Worked<T>({ asked, labels, children }: WorkedProps<T>): VNode {
  const place = usePlace();
  const { without = [] } = useFooting();
  const said = asked.problem?.labelled({ ...LABELS, ...labels }) ?? '';
  const charges = ADVICE.exec(said)?.[1]?.split(',') ?? [];
  const named = charges.reduce((text, id) => text.replace(id, `“${titled(id)}”`), said.replace(ADVICE, ''));
  const message = plainly(place, named).replace('The determinants give', 'The forecast gives');
  const problem = asked.problem && new Problem(message, asked.problem.status, { code: asked.problem.code });
  const remedy = charges.length > 0 && (
    <a href={place.route.with({ leaveOut: [...without, ...charges].join(', ') })}>Leave those charges out</a>
  );
  return (
    <Answered asked={{ ...asked, problem }} remedy={remedy}>
      {children}
    </Answered>
  );
}

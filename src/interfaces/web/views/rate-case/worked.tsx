import type { ComponentChildren, VNode } from 'preact';
import type { Labels } from '../../messages';
import { Answered } from '../../parts/states';
import { usePlace } from '../../place';
import type { Asked } from '../../use-answer';
import { useCaseInputs } from './inputs';

interface WorkedProps<T> {
  readonly asked: Asked<T>;
  readonly labels?: Labels;
  readonly children: (answer: T) => ComponentChildren;
}

/** An answer of the rate case. Where some charges cannot be priced, one link leaves them out. */
export function Worked<T>({ asked, labels, children }: WorkedProps<T>): VNode {
  const place = usePlace();
  const { form, without = [] } = useCaseInputs();
  const charges = asked.problem?.suggested('without')?.split(',') ?? [];
  const remedy = charges.length > 0 && (
    <a href={place.route.with({ leaveOut: [...new Set([...without, ...charges])].join(', ') })}>
      Leave those charges out
    </a>
  );
  return (
    <Answered asked={asked} labels={{ ...form.labels, ...labels }} remedy={remedy}>
      {children}
    </Answered>
  );
}

import type { VNode } from 'preact';
import { firstOfMonth } from '../../../../../events/values/calendar';
import { today } from '../../book';
import type { FileText } from '../../files';
import { parsePath } from '../../filing-words';
import type { Labels } from '../../messages';
import { Answered, type AnsweredProps, type Refusal, useAnswer } from '../../parts/answer';
import { route } from '../../route';
import { date, phrase } from '../../words';

/** Names a fault by the form's fields, and not by the lines of a file that nobody saw. */
export function inFormWords({ name }: FileText, labels: Labels): Refusal {
  const where: Refusal['where'] = ({ file, field }) => {
    const path = parsePath(field);
    const depth = path.findLastIndex((_, at) => path.slice(0, at + 1).join('.') in labels) + 1;
    const rest = path.slice(depth).map((key) => (typeof key === 'number' ? `line ${key + 1}` : key));
    const label =
      depth > 0 ? phrase([labels[path.slice(0, depth).join('.')], ...rest], ', ') : labels[path.at(-1) ?? ''];
    return file === name && (label ?? 'The form');
  };
  return { labels, where };
}

/**
 * An answer of the rate case. Where some charges cannot be priced, one link leaves them out. On a book that is out of
 * date, a proposal that `canMove` can still be tried from the month after its last filed rates began.
 */
export function Worked<T>({ canMove, ...props }: AnsweredProps<T> & { canMove?: boolean }): VNode {
  const { problem } = props.asked;
  const [charges, isStale] = [problem?.suggested('without'), problem?.code === 'stale-rate'];
  const overview = useAnswer('classes', canMove && (isStale || charges) && {}).answer;
  const [start = today()] = overview?.classes.flatMap(({ nearestFiled }) => nearestFiled ?? []).sort() ?? [];
  const day = firstOfMonth(start, 1);
  const isOffered = overview && (isStale || (start < today() && day !== route.get('effective')));
  const leaveOut = phrase([route.get('leaveOut'), charges], ',');
  const text = `Or ${charges ? 'do that, and ' : ''}try it from ${date(day)}`;
  const move = isOffered && <a href={route.with({ leaveOut, issued: day, effective: day })}>{text}</a>;
  const leave = <a href={route.with({ leaveOut })}>Leave those charges out</a>;
  const remedy = charges ? [leave, move && ['. ', move]] : move || props.remedy;
  return <Answered {...props} labels={{ ...props.labels, determinants: 'Forecast' }} remedy={remedy} />;
}

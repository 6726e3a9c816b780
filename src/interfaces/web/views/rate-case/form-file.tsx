import type { VNode } from 'preact';
import { firstOfMonth } from '../../../../../events/values/calendar';
import type { FileText } from '../../files';
import type { Labels } from '../../messages';
import { Download } from '../../parts/download';
import { Answered, type AnsweredProps, type Refusal } from '../../parts/states';
import { usePlace } from '../../place';
import type { Problem } from '../../problem';
import { useAnswer } from '../../use-answer';
import { date, phrase } from '../../words';
import { parsePath } from '../record/key-words';

/** A form's values as the file that its operation reads. */
export const formFile = (name: string, values: object): FileText => ({ name, text: JSON.stringify(values, null, 2) });

export function DownloadFile({ text, file }: { text: string; file: FileText }): VNode {
  return <Download look="link" text={text} name={file.name} content={() => file.text} />;
}

/** Names a fault by the form's fields, and not by the lines of a file that nobody saw. */
export function inFormWords({ name }: FileText, labels: Labels): Refusal {
  const where: Refusal['where'] = ({ file, field = '' }) => {
    const path = parsePath(field);
    const depth = path.findLastIndex((_, at) => path.slice(0, at + 1).join('.') in labels) + 1;
    const rest = path.slice(depth).map((key) => (typeof key === 'number' ? `line ${key + 1}` : key));
    const label =
      depth > 0 ? phrase([labels[path.slice(0, depth).join('.')], ...rest], ', ') : labels[path.at(-1) ?? ''];
    return file === name && (label ?? 'The form');
  };
  return { labels, where };
}

/** On a book that is out of date, a proposal can still be tried from the month after its last filed rates began. */
export function FiledDays({ problem }: { problem: Problem | undefined }): VNode | undefined {
  const { route, api } = usePlace();
  const { answer, busy } = useAnswer(problem?.code === 'stale-rate' && api.ask('classes'));
  const [start] = (answer?.classes ?? []).flatMap(({ nearestFiled }) => nearestFiled ?? []).sort();
  if (start === undefined) return busy ? <span aria-busy /> : undefined;
  const day = firstOfMonth(start, 1);
  return <a href={route.with({ issued: day, effective: day })}>Or try it from {date(day)}</a>;
}

/** An answer of the rate case. Where some charges cannot be priced, one link leaves them out. */
export function Worked<T>(props: AnsweredProps<T>): VNode {
  const { route } = usePlace();
  const charges = props.asked.problem?.suggested('without');
  const leaveOut = phrase([route.get('leaveOut'), charges], ',');
  const remedy = charges ? <a href={route.with({ leaveOut })}>Leave those charges out</a> : props.remedy;
  return <Answered {...props} labels={{ ...props.labels, determinants: 'Forecast' }} remedy={remedy} />;
}

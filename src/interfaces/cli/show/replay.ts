import { plural } from '../../../../events/values/text';
import { isPending } from '../../../../projections/register/filing-register';
import type { Replay } from '../../../features/log/replay';
import type { Step } from '../../../features/log/steps';
import { countMoves, movesTable } from './moves';
import { paragraphs, printable } from './table';
import { footer } from './words';

function showStep(
  { position, action, filing, status, summary, by, changes }: Step,
  classes?: readonly string[],
): string {
  const what = [action, filing, by !== null && `by ${by}`].filter(Boolean).join(' ');
  const heading = printable(`Position ${position}, ${what}: ${summary}`);
  if (changes.length === 0) return `${heading}\nNo rate${classes ? ` of class ${classes.join(' or ')}` : ''} moved.`;
  const verb = status !== null && isPending(status) ? 'If approved, it would move' : 'It moved';
  return paragraphs(`${heading}\n${verb} ${countMoves(changes)}.`, movesTable(changes, 'without it'));
}

export function showReplay(replay: Replay): string {
  const { events, digest, steps, classes } = replay;
  const outcome = `Replayed ${plural(events, 'event')}${steps ? ` in ${plural(steps.length, 'step')}` : ''}, digest ${digest}`;
  return steps
    ? paragraphs(outcome, steps.map((step) => showStep(step, classes)).join('\n\n'), footer(replay))
    : `${outcome}\n${footer(replay)}`;
}

import type { VNode } from 'preact';
import { rateCaseReport } from '../../../features/rate-design/report';
import { declaration } from '../declarations';
import { Toolbar } from '../parts/controls';
import { hide, MoreFields, useForm } from '../parts/form';
import { ReportView } from '../parts/report';
import { Answered, Empty } from '../parts/states';
import { usePlace } from '../place';
import { usePinned } from '../route';
import { useAnswer } from '../use-answer';
import { namedChoices } from '../words';
import { DesignGrid, gridInput } from './rate-case/design-grid';
import { Exhibits } from './rate-case/exhibits';
import { useCaseInputs } from './rate-case/forecast';
import { DownloadFile, FiledDays, formFile, inFormWords, Worked } from './rate-case/form-file';
import { SaveProposal } from './rate-case/proposal';

const { heading = {}, spread } = declaration('rateCase').fileKeys;
const INPUTS = { ...heading, ...(spread?.rest && { rest: { ...spread.rest, label: 'The rest is shared by' } }) };
const within = (start: string): string =>
  Object.keys(heading)
    .filter((key) => key.startsWith(start))
    .join(' ');

export default function DesignView(): VNode {
  const { route, today } = usePlace();
  const inputs = useCaseInputs();
  usePinned(route, { issued: today, effective: today });
  const hasDocket = route.get('docket') !== undefined;
  const isPosition = hasDocket && route.get('stage') !== undefined;
  const form = useForm<'rateCase'>(INPUTS, {
    ...hide(within('position.'), !isPosition),
    // A position's results are lists of lines, which only a file can give.
    ...hide(`determinants without pga ${within('position.results.')}`),
    'position.stage': {
      hidden: !hasDocket,
      choices: namedChoices(['', ...(heading['position.stage']?.choices ?? [])], 'None'),
    },
    filing: { param: 'number', usual: 'case-1' },
  });
  const filing = form.value('filing') ?? '';
  const { determinants, without } = inputs.values;
  const { labels, ...grid } = gridInput(route);
  const file = formFile(`${filing}-input.json`, { ...form.values, without, rest: undefined, ...grid });
  const isReady = determinants && (form.value('increase') ?? hasDocket) && route.get('issued');
  const asked = useAnswer(isReady && inputs.api.ask('rateCase', { file, determinants }));
  // The grid stands between the proof's totals and its tables, and stays while a figure in it is refused.
  const blocks = asked.answer ? rateCaseReport(asked.answer).blocks : [];
  const tablesAt = blocks.findIndex(({ type }) => type === 'table');
  return (
    <>
      <Toolbar>
        {form.fields('increase docket position.stage filing issued effective retroactive-to replaces', asked.problem)}
        {inputs.fields}
        {isPosition && (
          <MoreFields summary="What the position rests on" isSet={form.isRestSet('position.')}>
            {form.rest(asked.problem, 'position.')}
          </MoreFields>
        )}
        <MoreFields isSet={form.isRestSet()}>
          {form.rest(asked.problem)}
          <DownloadFile text="Download the form as an input file" file={file} />
        </MoreFields>
      </Toolbar>
      {isReady ? (
        <>
          <Worked
            asked={asked}
            remedy={<FiledDays problem={asked.problem} />}
            {...inFormWords(file, { ...form.labels, ...labels })}
          >
            {() => <ReportView blocks={blocks.slice(0, tablesAt)} />}
          </Worked>
          <DesignGrid asked={asked} api={inputs.api} />
          <Answered asked={{ ...asked, problem: undefined, busy: asked.busy && blocks.length > 0 }}>
            {({ proposal }) => [
              <ReportView blocks={blocks.slice(tablesAt)} />,
              proposal && <SaveProposal filing={filing} file={proposal} isOutdated={asked.busy} />,
              proposal && <Exhibits inputs={inputs} of={{ file: proposal }} />,
            ]}
          </Answered>
        </>
      ) : (
        <Empty title="Design a general rate case">
          {determinants ? 'Enter' : 'Choose a forecast, and enter'} the increase, or a docket whose last position has
          it.
        </Empty>
      )}
    </>
  );
}

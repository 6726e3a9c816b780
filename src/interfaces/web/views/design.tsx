import type { VNode } from 'preact';
import { rateCaseReport } from '../../../features/rate-design/report';
import { declaration } from '../declarations';
import { saveFile } from '../files';
import { Toolbar } from '../parts/controls';
import { MoreFields, useForm } from '../parts/form';
import { ReportView } from '../parts/report';
import { Empty } from '../parts/states';
import { usePlace } from '../place';
import { usePinned } from '../route';
import { useAnswer } from '../use-answer';
import { DesignGrid, gridInput } from './rate-case/design-grid';
import { Exhibits } from './rate-case/exhibits';
import { ForecastField } from './rate-case/forecast';
import { SHARED, useCaseInputs } from './rate-case/inputs';
import { inFormWords, INPUT } from './rate-case/pga-input';
import { Saved, SaveProposal } from './rate-case/proposal';
import { Worked } from './rate-case/worked';

const { heading, spread } = declaration('rateCase').fileKeys;
const INPUTS = { ...heading, ...(spread?.rest && { rest: { ...spread.rest, label: 'The rest is shared by' } }) };

export default function DesignView(): VNode {
  const place = usePlace();
  const { route, today } = place;
  const { api, determinants } = useCaseInputs();
  usePinned(route, { issued: today, effective: today });
  const hasDocket = route.get('docket') !== undefined;
  const position = Object.keys(INPUTS).filter((key) => key.startsWith('position.'));
  const form = useForm<'rateCase'>(INPUTS, {
    ...SHARED,
    ...Object.fromEntries(position.map((key) => [key, { hidden: !hasDocket || !route.get('stage') }])),
    'position.stage': {
      hidden: !hasDocket,
      choices: [
        ['', 'No new position'],
        ['filed', 'Filed'],
        ['settled', 'Settled'],
        ['ordered', 'Ordered'],
      ],
    },
    filing: { param: 'number', usual: 'case-1' },
    determinants: { own: true },
    pga: { hidden: true },
  });
  const filing = form.value('filing') ?? '';
  const file = { name: INPUT, text: JSON.stringify({ ...form.values, rest: undefined, ...gridInput(route) }, null, 2) };
  const isSaved = route.get('saved') === filing;
  const isReady = determinants && (form.value('increase') ?? hasDocket) && route.get('issued') && !isSaved;
  const asked = useAnswer(isReady ? api.post('rateCase', { file, determinants }) : undefined);
  if (isSaved) return <Saved filing={filing} />;
  return (
    <>
      <Toolbar>
        {form.fields('increase docket position.stage filing issued effective retroactive-to')}
        <ForecastField problem={asked.problem} />
        <MoreFields isSet={form.isRestSet()}>
          {form.rest()}
          <button type="button" class="link" onClick={() => saveFile(new Blob([file.text]), `${filing}-input.json`)}>
            Download the form as an input file
          </button>
        </MoreFields>
      </Toolbar>
      {isReady ? (
        <>
          <DesignGrid asked={asked} />
          <Worked
            labels={form.labels}
            asked={{ ...asked, problem: asked.problem && inFormWords(place, asked.problem, form.labels) }}
          >
            {(answer) => (
              <>
                <ReportView report={rateCaseReport(answer)} />
                {answer.proposal && <SaveProposal filing={filing} proposal={answer.proposal} isOutdated={asked.busy} />}
                {answer.proposal && <Exhibits file={answer.proposal} />}
              </>
            )}
          </Worked>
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

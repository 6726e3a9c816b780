import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { VERDICTS } from '../../../../events/filings/kinds';
import type { Answers } from '../../../features/operations';
import type { FilingSummary } from '../answers';
import { Badge } from '../parts/assurance';
import { ConfirmWrite } from '../parts/confirm-write';
import { DRY_RUN, DryRun, Effects, Recorded, useDryRun } from '../parts/dry-run';
import { Choice, Entry } from '../parts/fields';
import { Subject } from '../parts/layout';
import { Answered, Empty } from '../parts/states';
import { PlaceContext, usePlace } from '../place';
import { change, cleared } from '../route';
import { useAnswer } from '../use-answer';
import { date, isPending, titled } from '../words';
import { FilingChoice, useFilings } from './record/filing-choice';

const LABELS = { date: 'Decided on', effective: 'New effective date' };

type Done = Answers['decide'];

function Deciding({ pending, onDone }: { pending: readonly FilingSummary[]; onDone: (done: Done) => void }): VNode {
  const place = usePlace();
  const { route, api, today } = place;
  // A proposal may bring classes and components of its own.
  const { classes, components } = useAnswer(api.knowing({ includeProposed: 'true' }).get('catalog')).answer ?? place;
  const proposal = pending.find(({ filing }) => filing === route.get('filing'));
  const [decision, day] = [route.get('decision') ?? 'approve', route.get('date') ?? today];
  const effective = decision === 'approve' ? route.get('effective') : undefined;
  const fields = { filing: proposal?.filing, decision, date: day, order: route.get('order'), effective };
  const asked = useDryRun(proposal && api.write('decide', fields, DRY_RUN));
  return (
    <>
      <FilingChoice filings={pending}>
        <Choice label="Decision" name="decision" value={decision} choices={VERDICTS.map((it) => [it, titled(it)])} />
        <Entry type="date" label={LABELS.date} name="date" value={day} />
        <Entry type="text" label="Order" name="order" value={fields.order} />
        {decision === 'approve' && (
          <Entry
            type="date"
            optional
            label={LABELS.effective}
            name="effective"
            value={effective}
            hint="If it has moved"
          />
        )}
      </FilingChoice>
      {proposal ? (
        <>
          <Subject title={`${proposal.filing} · ${proposal.title}`}>
            <Badge of={proposal.status} /> to take effect on {date(proposal.effective)}
          </Subject>
          <DryRun asked={asked} labels={LABELS}>
            {(answer) => (
              <>
                <PlaceContext.Provider value={{ ...place, classes, components }}>
                  <Effects {...answer} />
                </PlaceContext.Provider>
                <ConfirmWrite
                  action={titled(decision)}
                  question={`${titled(decision)} filing ${answer.filing}?`}
                  write={asked.busy ? undefined : api.write('decide', fields)}
                  onDone={onDone}
                >
                  <p>
                    It will stand as {answer.status} from {date(day)}.
                  </p>
                </ConfirmWrite>
              </>
            )}
          </DryRun>
        </>
      ) : (
        <Empty title="Choose a proposal">Only a filing that is proposed or suspended can be decided.</Empty>
      )}
    </>
  );
}

export default function DecideView(): VNode {
  const { route } = usePlace();
  const [done, setDone] = useState<Done>();
  const onDone = (answer: Done): void => {
    setDone(answer);
    change(cleared(['filing', 'decision', 'date', 'order', 'effective']), true);
  };
  return (
    <>
      {done && route.get('filing') === undefined && (
        <Recorded title={`Filing ${done.filing} is ${done.status}`}>
          <a href={route.to('filings', { filing: done.filing })}>See the filing</a>
        </Recorded>
      )}
      <Answered asked={useFilings()} steady>
        {({ filings }) => {
          const pending = filings.filter(({ status }) => isPending(status));
          if (pending.length > 0) return <Deciding {...{ pending, onDone }} />;
          return <Empty title="Nothing to decide">No filing is proposed or suspended.</Empty>;
        }}
      </Answered>
    </>
  );
}

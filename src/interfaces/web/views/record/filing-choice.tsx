import type { ComponentChildren, VNode } from 'preact';
import type { Answers } from '../../../../features/operations';
import type { FilingSummary } from '../../answers';
import { Toolbar } from '../../parts/controls';
import { Choice, type Choices } from '../../parts/fields';
import { usePlace } from '../../place';
import { change } from '../../route';
import { type Asked, useAnswer } from '../../use-answer';

/** A write is always to the whole book, whatever the address leaves out. */
export function useFilings(): Asked<Answers['filings']> {
  return useAnswer(usePlace().api.knowing().ask('filings'));
}

export function filingChoices(filings: readonly FilingSummary[]): Choices {
  return filings.toReversed().map(({ filing, title }) => [filing, `${filing} · ${title}`]);
}

export function FilingChoice(props: { filings: readonly FilingSummary[]; children?: ComponentChildren }): VNode {
  return (
    <Toolbar>
      <Choice
        wide
        label="Filing"
        name="filing"
        choices={[['', 'Choose a filing'], ...filingChoices(props.filings)]}
        onChange={(filing) => change({ filing, page: undefined })}
      />
      {props.children}
    </Toolbar>
  );
}

import type { ComponentChildren, VNode } from 'preact';
import type { Answers } from '../../../../features/operations';
import type { FilingSummary } from '../../answers';
import { Toolbar } from '../../parts/controls';
import { Choice } from '../../parts/fields';
import { usePlace } from '../../place';
import { change } from '../../route';
import { type Asked, useAnswer } from '../../use-answer';

/** A write is always to the whole book, whatever the address leaves out. */
export function useFilings(): Asked<Answers['filings']> {
  return useAnswer(usePlace().api.knowing().get('filings'));
}

export function FilingChoice(props: { filings: readonly FilingSummary[]; children?: ComponentChildren }): VNode {
  return (
    <Toolbar>
      <Choice
        wide
        label="Filing"
        name="filing"
        value={usePlace().route.get('filing')}
        choices={[
          ['', 'Choose a filing'],
          ...props.filings.toReversed().map(({ filing, title }) => [filing, `${filing} · ${title}`] as const),
        ]}
        onChange={(filing) => change({ filing, page: undefined })}
      />
      {props.children}
    </Toolbar>
  );
}

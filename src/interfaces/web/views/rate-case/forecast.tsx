import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Answers } from '../../../../features/operations';
import type { BookApi } from '../../api';
import { listOf, sharedAs } from '../../kept';
import { Entry, FileField } from '../../parts/fields';
import { usePlace } from '../../place';
import type { Shared } from '../../shared';
import { usageUnit } from '../../words';

export const LABELS = {
  determinants: 'Forecast',
  revenueSensitive: 'Revenue-sensitive (%)',
  filing: 'Filing number',
  issued: 'Issued',
  effective: 'Effective',
  on: 'Effective',
  until: 'Last day',
};

/** What every question of a rate case starts from. */
export interface CaseInputs {
  readonly api: BookApi;
  readonly determinants: File | undefined;
  readonly without: readonly string[] | undefined;
}

function forecastOf({ book }: BookApi): Shared<File | undefined> {
  return sharedAs<File | undefined>(`forecast ${book}`, undefined);
}

/** A new proposal builds on what is approved, whatever another view was counting. */
export function useCaseInputs(): CaseInputs {
  const { api, route } = usePlace();
  return {
    api: api.knowing({ ...api.knowledge, includeProposed: undefined }),
    determinants: forecastOf(api).use(),
    without: listOf(route.get('leaveOut')),
  };
}

export function ForecastField(): VNode {
  const hint = `CSV or Excel: class, block, ${usageUnit()} a year and customers`;
  return <FileField label={LABELS.determinants} hint={hint} chosen={forecastOf(usePlace().api)} />;
}

/** It starts open if any of these parameters is set, so that none is in force unseen. */
export function More({ names, children }: { names: readonly string[]; children: ComponentChildren }): VNode {
  const { route } = usePlace();
  const wasSet = useRef(false);
  wasSet.current ||= [...names, 'leaveOut'].some((name) => route.get(name));
  return (
    <details open={wasSet.current}>
      <summary>More</summary>
      <div class="fields">
        <LeaveOutField />
        {children}
      </div>
    </details>
  );
}

function LeaveOutField(): VNode {
  const value = usePlace().route.get('leaveOut');
  return <Entry wide type="text" label="Leave out" name="leaveOut" value={value} hint="Charges, with commas between" />;
}

/** Ties a field to its parameter in the address. */
export function useBound(): (name: string, usual?: string) => { name: string; value: string | undefined } {
  const { route } = usePlace();
  return (name, usual) => ({ name, value: route.get(name) ?? usual });
}

export const METHODS: readonly (readonly [Answers['allocate']['method'], string])[] = [
  ['equal-cent', 'The same rate for all'],
  ['equal-margin', 'An equal percent of margin'],
  ['equal-revenue', 'An equal percent of revenue'],
];

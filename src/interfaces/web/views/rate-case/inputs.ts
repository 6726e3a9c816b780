import type { BookApi } from '../../api';
import { type DeclaredForm, type InputSetting, useForm } from '../../parts/form';
import { usePlace } from '../../place';

/** The forms of a rate case share one forecast, and the charges that are left out of it. */
export const SHARED: Readonly<Record<string, InputSetting>> = {
  determinants: { param: 'forecast' },
  without: { param: 'leaveOut', wide: true },
};

/** What every question of a rate case starts from. */
export interface CaseInputs {
  readonly api: BookApi;
  readonly form: DeclaredForm<'pga'>;
  readonly determinants: File | undefined;
  readonly without: readonly string[] | undefined;
}

/** A new proposal builds on what is approved, whatever another view was counting. */
export function useCaseInputs(): CaseInputs {
  const { api } = usePlace();
  const form = useForm('pga', { ...SHARED, file: { own: true } });
  return {
    api: api.knowing({ ...api.knowledge, includeProposed: undefined }),
    form,
    determinants: form.file('determinants'),
    without: form.values.without as string[] | undefined,
  };
}

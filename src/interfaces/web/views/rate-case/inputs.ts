import type { BookApi } from '../../api';
import type { FileText } from '../../files';
import { sharedAs } from '../../kept';
import { type DeclaredForm, type InputSetting, useForm } from '../../parts/form';
import { usePlace } from '../../place';
import type { Shared } from '../../shared';

/** The forms of a rate case share one forecast, and the charges that are left out of it. */
export const SHARED: Readonly<Record<string, InputSetting>> = {
  determinants: { param: 'forecast' },
  without: { param: 'leaveOut', wide: true },
};

/** `ForecastField` asks for it once, and every part of the view reads it here. */
export const usualForecast = (book: string): Shared<FileText | undefined> =>
  sharedAs<FileText | undefined>(`forecast ${book}`, undefined);

/** What every question of a rate case starts from. */
export interface CaseInputs {
  readonly api: BookApi;
  readonly form: DeclaredForm<'pga'>;
  readonly determinants: File | FileText | undefined;
  readonly without: readonly string[] | undefined;
}

/** A new proposal builds on what is approved, whatever another view was counting. */
export function useCaseInputs(): CaseInputs {
  const { api } = usePlace();
  const usual = usualForecast(api.book).use();
  const form = useForm('pga', { ...SHARED, file: { own: true } });
  return {
    api: api.knowing({ ...api.knowledge, includeProposed: undefined }),
    form,
    determinants: form.file('determinants') ?? usual,
    without: form.values.without as string[] | undefined,
  };
}

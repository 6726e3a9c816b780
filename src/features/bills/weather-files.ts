import { badField } from '../../../events/values/error';
import { Optional } from '../../../events/values/forms/shape';
import type { Checked } from '../../platform/operations/operation';
import { file, type FileInput } from '../../platform/tables/given-file';
import { TableSettings } from '../../platform/tables/settings';
import { BillInputs } from '../../pricing/inputs';

export class WeatherFiles extends TableSettings {
  @Optional(file('weatherNormal'), 'Daily normal temperatures, or years of history to average.')
  readonly weatherNormal?: FileInput;
  @Optional(file('weatherActual'), 'Daily temperatures, as NOAA exports them.') readonly weatherActual?: FileInput;
}

/** The request, with the temperatures that its files hold. */
export async function withTemperatures<Request extends Checked<WeatherFiles & BillInputs>>(
  request: Request,
): Promise<Request> {
  const { weatherNormal, weatherActual, dateOrder, decimal } = request;
  if (!weatherNormal && !weatherActual) return request;
  if ((weatherNormal && request.normalTemperatures) ?? (weatherActual && request.actualTemperatures)) {
    throw badField('weatherActual', 'Give temperatures as a file or as figures, not both.');
  }
  const { readActualTemperatures, readNormalTemperatures } = await import('./temperature-file');
  return {
    ...request,
    ...(weatherNormal && { normalTemperatures: await readNormalTemperatures(weatherNormal, { dateOrder, decimal }) }),
    ...(weatherActual && { actualTemperatures: await readActualTemperatures(weatherActual, { dateOrder, decimal }) }),
  };
}

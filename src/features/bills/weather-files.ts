import { badField } from '../../../events/values/error';
import type { Form } from '../../../events/values/forms/form';
import { labelled } from '../../../events/values/forms/inputs';
import { oneOf } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import type { Checked } from '../../platform/operations/operation';
import { file, type FileInput } from '../../platform/given-file';
import { TableSettings } from '../../tables/settings';
import { BillInputs } from '../../pricing/inputs';
import { WEATHER_UNITS, type WeatherUnit, weatherUnitIn } from './temperature-unit';

const unit = oneOf('a unit', WEATHER_UNITS);
const weatherUnit: Form = { ...unit, tidy: (it) => (typeof it === 'string' ? (weatherUnitIn(it) ?? it) : it) };

export class WeatherFiles extends TableSettings {
  @Optional(
    labelled('Normal temperatures', file('weatherNormal'), { hint: 'Daily normals, or years to average' }),
    'Daily normal temperatures, or years of history to average.',
  )
  readonly weatherNormal?: FileInput;
  @Optional(
    labelled('Actual temperatures', file('weatherActual'), { hint: 'Daily temperatures, as NOAA exports them' }),
    'Daily temperatures, as NOAA exports them.',
  )
  readonly weatherActual?: FileInput;
  @Optional(
    labelled('Weather unit', weatherUnit, {
      choiceNames: { '': 'As the file shows', f: '°F', c: '°C', 'tenths-c': 'Tenths of °C' },
    }),
    'Of a weather file that names none.',
  )
  readonly weatherUnit?: WeatherUnit;
}

/** The request, with the temperatures that its files hold. */
export async function withTemperatures<Request extends Checked<WeatherFiles & BillInputs>>(
  request: Request,
): Promise<Request> {
  const { weatherNormal, weatherActual, dateOrder, decimal } = request;
  const settings = { dateOrder, decimal, weatherUnit: request.weatherUnit };
  if (!weatherNormal && !weatherActual) return request;
  if ((weatherNormal && request.normalTemperatures) ?? (weatherActual && request.actualTemperatures)) {
    throw badField('weatherActual', 'Give temperatures as a file or as figures, not both.');
  }
  const { readActualTemperatures, readNormalTemperatures } = await import('./temperature-file');
  return {
    ...request,
    ...(weatherNormal && { normalTemperatures: await readNormalTemperatures(weatherNormal, settings) }),
    ...(weatherActual && { actualTemperatures: await readActualTemperatures(weatherActual, settings) }),
  };
}

export { WeatherFiles, withTemperatures } from './weather-files';

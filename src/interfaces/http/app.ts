import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyInstance } from 'fastify';
import { createAdapter } from './adapter';
import { HttpModule } from './http.module';
import { ProblemFilter } from './problem';
import { loadRoutes } from './route';
import type { ServerSettings } from './settings';
import { STREAMS } from './streams';

/** Every route, on the ledger that the settings name. */
export async function createApp(
  settings: ServerSettings,
): Promise<{ app: NestFastifyApplication; fastify: FastifyInstance }> {
  const options = { logger: false, abortOnError: false, bodyParser: false } as const;
  const module = HttpModule.forRoot(settings, await loadRoutes((name) => STREAMS[name]?.query));
  const adapter = createAdapter(settings);
  const app = await NestFactory.create<NestFastifyApplication>(module, adapter, options);
  return { app: app.useGlobalFilters(new ProblemFilter(settings.report)), fastify: adapter.getInstance() };
}

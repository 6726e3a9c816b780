import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { packageVersion } from '../../../platform/package-root';
import { PROBLEM_TYPE } from '../problem';
import { problem } from './common';
import { COMPONENTS } from './schema';

const PROBLEM = { description: 'An RFC 9457 problem.', content: { [PROBLEM_TYPE]: { schema: problem } } };
const UNCHANGED = { description: 'The answer is still the one whose ETag is in If-None-Match.' };

export function describeApi(app: INestApplication): OpenAPIObject {
  const heading = new DocumentBuilder()
    .setOpenAPIVersion('3.1.0')
    .setTitle('ratebook')
    .setDescription('Exact, cited gas rates and bills for any date. Every figure is a decimal string.')
    .setVersion(packageVersion())
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: undefined, description: 'RATEBOOK_TOKEN' })
    .build();
  const document = SwaggerModule.createDocument(app, heading, { operationIdFactory: (_, method) => method });
  for (const [path, { get, post }] of Object.entries(document.paths)) {
    if (get && path.startsWith('/v1/')) get.responses['304'] = UNCHANGED;
    for (const operation of [get, post]) if (operation) operation.responses.default = PROBLEM;
  }
  Object.assign(document.components?.schemas ?? {}, COMPONENTS);
  return document;
}

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Controller, Get, NotFoundException, Param, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PACKAGE_ROOT } from '../../platform/package-root';

const BUNDLE = join(PACKAGE_ROOT, 'dist/web');

/** Only these are served, so no request can name a path. */
const ASSETS = new Map([
  ['page.js', 'text/javascript; charset=utf-8'],
  ['page.css', 'text/css; charset=utf-8'],
  ['icon.svg', 'image/svg+xml'],
]);

@Controller()
export class PageController {
  /** Each view has its own address and the same document. */
  @Get(['', 'rates', 'timeline', 'compare', 'bill', 'filings', 'audit'])
  async page(@Res() reply: FastifyReply): Promise<void> {
    const html = await readFile(join(BUNDLE, 'index.html'));
    await reply.type('text/html; charset=utf-8').send(html);
  }

  @Get('assets/:name')
  async asset(@Param('name') name: string, @Res() reply: FastifyReply): Promise<void> {
    const type = ASSETS.get(name);
    if (type === undefined) throw new NotFoundException('The page has no such file');
    const bytes = await readFile(join(BUNDLE, name));
    await reply.type(type).send(bytes);
  }
}

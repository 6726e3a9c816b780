import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Controller, Get, Header, Headers, Inject, NotFoundException, Param, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { RatebookError } from '../../../events/values/error';
import { PACKAGE_ROOT } from '../../platform/package-root';
import { VIEW_NAMES } from '../web/views';
import { type ServerSettings, SETTINGS } from './settings';
import { writerOf } from './tokens';

const BUNDLE = join(PACKAGE_ROOT, 'dist/web');

/** Only these are served, so no request can name a path. */
const ASSETS = new Map([
  ['page.js', 'text/javascript; charset=utf-8'],
  ['page.css', 'text/css; charset=utf-8'],
  ['icon.svg', 'image/svg+xml'],
]);

export interface Session {
  readonly readOnly: boolean;
  /** The name that a write with this request's token would be recorded under. */
  readonly by: string | null;
}

@Controller()
export class PageController {
  constructor(@Inject(SETTINGS) private readonly settings: ServerSettings) {}

  @Get('session')
  @Header('cache-control', 'no-store')
  session(@Headers('authorization') authorization?: string): Session {
    const { tokens = [] } = this.settings;
    try {
      return { readOnly: false, by: writerOf(tokens, authorization) };
    } catch (error) {
      if (!(error instanceof RatebookError)) throw error;
      return { readOnly: tokens.length === 0, by: null };
    }
  }

  /** Each view has its own address and the same document. */
  @Get(['', ...VIEW_NAMES])
  async page(@Res() reply: FastifyReply): Promise<void> {
    const html = await readFile(join(BUNDLE, 'index.html'));
    await reply.type('text/html; charset=utf-8').send(html);
  }

  /** The page's own addresses are relative, so it cannot be served under a closing slash. */
  @Get(VIEW_NAMES.map((view) => `${view}/*`))
  async slashed(@Res() reply: FastifyReply): Promise<void> {
    const [, view, query = ''] = /^\/([^/]+)\/(\?.*)?$/.exec(reply.request.url) ?? [];
    if (view === undefined) throw new NotFoundException('The page has no such view');
    await reply.redirect(`../${view}${query}`, 308);
  }

  @Get('assets/:name')
  async asset(@Param('name') name: string, @Res() reply: FastifyReply): Promise<void> {
    const type = ASSETS.get(name);
    if (type === undefined) throw new NotFoundException('The page has no such file');
    const bytes = await readFile(join(BUNDLE, name));
    await reply.type(type).send(bytes);
  }
}

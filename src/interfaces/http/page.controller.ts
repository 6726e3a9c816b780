import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Controller, Get, Header, Headers, NotFoundException, Param, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { PACKAGE_ROOT } from '../../platform/package-root';
import { VIEW_NAMES } from '../web/views';
import { Reply } from './reply';
import { ServerSettings } from './settings';
import { findHolder } from './tokens';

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
  constructor(private readonly settings: ServerSettings) {}

  @Get('session')
  @Header('cache-control', 'no-store')
  session(@Headers('authorization') authorization?: string): Session {
    const { tokens = [] } = this.settings;
    return { readOnly: tokens.length === 0, by: findHolder(tokens, authorization) ?? null };
  }

  /** Each view has its own address and the same document. */
  @Get(['', ...VIEW_NAMES])
  async page(): Promise<Reply> {
    return new Reply(await readFile(join(BUNDLE, 'index.html')), { 'content-type': 'text/html; charset=utf-8' });
  }

  /** The page's own addresses are relative, so it cannot be served under a closing slash. */
  @Get(VIEW_NAMES.map((view) => `${view}/*`))
  slashed(@Req() { url }: FastifyRequest): Reply {
    const [, view, query = ''] = /^\/([^/]+)\/(\?.*)?$/.exec(url) ?? [];
    if (view === undefined) throw new NotFoundException('The page has no such view');
    return new Reply(Buffer.alloc(0), { location: `../${view}${query}`, 'content-type': 'text/plain' }, 308);
  }

  @Get('assets/:name')
  async asset(@Param('name') name: string): Promise<Reply> {
    const type = ASSETS.get(name);
    if (type === undefined) throw new NotFoundException('The page has no such file');
    return new Reply(await readFile(join(BUNDLE, name)), { 'content-type': type });
  }
}

import { timingSafeEqual } from 'node:crypto';
import { type CanActivate, type ExecutionContext, Inject, Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { sha256 } from '../../../events/log/chain';
import { RatebookError } from '../../../events/values/error';
import { type ServerSettings, SETTINGS } from './settings';

/** Runs before the body is read. */
@Injectable()
export class TokenGuard implements CanActivate {
  constructor(@Inject(SETTINGS) private readonly settings: ServerSettings) {}

  canActivate(context: ExecutionContext): boolean {
    const { token } = this.settings;
    if (!token)
      throw new RatebookError('read-only', 'This server is read-only: it was started with no RATEBOOK_TOKEN.');
    const { authorization = '' } = context.switchToHttp().getRequest<FastifyRequest>().headers;
    const [, given = ''] = /^Bearer +(.*)$/i.exec(authorization) ?? [];
    if (timingSafeEqual(Buffer.from(sha256(given)), Buffer.from(sha256(token)))) return true;
    throw new RatebookError(
      'unauthorized',
      "A write needs the header Authorization: Bearer, with the server's token.",
      {
        field: 'Authorization',
      },
    );
  }
}

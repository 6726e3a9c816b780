import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { RatebookError } from '../../../events/values/error';
import { say, type Words } from '../../../events/values/wording';
import type { Operation } from '../../platform/operations/operation';
import { operationRequest } from './request';
import { ServerSettings } from './settings';
import { findHolder, type PublicPart } from './tokens';

export function publicPart({ tokens = [], public: chosen }: ServerSettings): PublicPart {
  return chosen ?? (tokens.length > 0 ? 'rates' : 'all');
}

export function needsToken(operation: Operation, open: PublicPart): boolean {
  return operation.wrote !== undefined || open === 'none' || (open === 'rates' && !operation.isPublic);
}

export function unauthorized(what: Words): RatebookError {
  const message = say`${what} needs the header Authorization: Bearer, with the server's token.`;
  return new RatebookError('unauthorized', message, { field: 'Authorization' });
}

/** Lets a request through to an operation, before its body is read. */
@Injectable()
export class TokenGuard implements CanActivate {
  constructor(private readonly settings: ServerSettings) {}

  canActivate(context: ExecutionContext): boolean {
    const request = operationRequest(context);
    const { operation } = request.routeOptions.config.route;
    const { tokens = [] } = this.settings;
    const open = publicPart(this.settings);
    if (operation.wrote && tokens.length === 0) {
      throw new RatebookError('read-only', 'This server is read-only: it was started with no RATEBOOK_TOKEN.');
    }
    const by = findHolder(tokens, request.headers.authorization);
    if (by === undefined && needsToken(operation, open)) throw unauthorized(operation.wrote ? 'A write' : 'This route');
    request.user = { by, approvedOnly: by === undefined && open === 'rates' };
    return true;
  }
}

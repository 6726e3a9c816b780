import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { quoted, RatebookError } from '../../../events/values/error';
import type { ServerSettings } from './settings';

export const SECURITY_HEADERS = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; " +
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
} as const;

/** A host's name without its port or brackets. */
function hostName(host: string): string {
  if (host.indexOf(':') !== host.lastIndexOf(':') && !host.startsWith('[')) return host.toLowerCase();
  return host.replace(/^\[(.*)\](:\d*)?$|\.?:\d*$|\.$/, '$1').toLowerCase();
}

function isLoopback(name: string): boolean {
  return name === 'localhost' || name === '::1' || (name.startsWith('127.') && isIP(name) === 4);
}

/** A browser says where a request comes from. Other programs send neither header. */
function isFromAnotherSite({ headers: { origin, host = '', 'sec-fetch-site': site } }: IncomingMessage): boolean {
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  return origin !== undefined && origin !== `http://${host}` && origin !== `https://${host}`;
}

/**
 * Refuses requests from other websites. A site that points its own name at this address is recognized by the `Host`
 * header.
 */
export function originCheck(settings: ServerSettings): (request: IncomingMessage) => RatebookError | undefined {
  const own = hostName(settings.host);
  const isPublic = !isLoopback(own);
  const names = new Set([own, ...(isPublic ? [hostname()] : []), ...(settings.allowedHosts ?? [])].map(hostName));
  const answersTo = (name: string): boolean =>
    names.has(name) || isLoopback(name) || names.has('*') || (isPublic && isIP(name) !== 0);

  let lastPassed: string | undefined;

  return (request) => {
    const { host = own } = request.headers;
    if (host !== lastPassed && !answersTo(hostName(host))) {
      const message = `This server does not answer to ${quoted(hostName(host))}. Its operator can add the name to RATEBOOK_ALLOWED_HOSTS.`;
      return new RatebookError('foreign-host', message, { field: 'Host' });
    }
    lastPassed = host;
    if (request.method === 'GET' || request.method === 'HEAD' || !isFromAnotherSite(request)) return undefined;
    return new RatebookError('foreign-origin', 'Another website cannot send requests here.', { field: 'Origin' });
  };
}

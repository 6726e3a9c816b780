import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Session } from '../http/page.controller';
import { reach, type Request } from './api';
import { authorization } from './token';
import type { Asked } from './use-answer';

export function sessionOf(token: string): Request<Session> {
  return {
    key: token,
    send: async (signal) =>
      (await reach('session', { headers: authorization(token), signal })).json() as Promise<Session>,
  };
}

export const SessionContext = createContext<Asked<Session> | undefined>(undefined);

/** Whether the server takes writes, and as whom this tab would make them. */
export function useSession(): Asked<Session> {
  return useContext(SessionContext) as Asked<Session>;
}

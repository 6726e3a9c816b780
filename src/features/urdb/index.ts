export { UrdbQuestion } from './question';

/** It needs the bill engine, which the other formats of an export do not. */
export const loadUrdb = (): Promise<typeof import('./write-urdb')> => import('./write-urdb');

import type { AddCommands } from '../frame';

export const serveCommands: AddCommands = () => undefined;

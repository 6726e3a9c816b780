import type { AddCommands } from '../frame';

export const workbenchCommands: AddCommands = () => undefined;

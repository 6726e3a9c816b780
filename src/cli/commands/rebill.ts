import type { AddCommands } from '../frame';

export const rebillCommands: AddCommands = () => undefined;

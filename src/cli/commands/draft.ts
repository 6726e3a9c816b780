import type { AddCommands } from '../frame';

export const draftCommands: AddCommands = () => undefined;

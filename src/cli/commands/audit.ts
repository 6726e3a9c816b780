import type { AddCommands } from '../frame';

export const auditCommands: AddCommands = () => undefined;

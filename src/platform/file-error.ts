import { describeFault, RatebookError } from '../../events/values/error';
import type { ErrorCode } from '../../events/values/error-code';
import type { Words } from '../../events/values/wording';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  EBUSY: 'another program has it open',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'the name is too long',
};

/** What is wrong with a file, and where. `field` is the setting that would settle it. */
export function fileFault(
  code: ErrorCode,
  file: string,
  line: number | undefined,
  reason: Words,
  field?: string,
): RatebookError {
  const fault = { file, line, reason };
  return new RatebookError(code, describeFault(fault), { faults: [fault], field });
}

export function describeSize(bytes: number): string {
  return bytes >= 1024 ** 2 ? `${Math.round(bytes / 1024 ** 2)} MB` : `${Math.round(bytes / 1024)} KB`;
}

export function pastLimit(
  file: string,
  line: number | undefined,
  what: string,
  limit: number,
  unit: string,
  advice = '',
): RatebookError {
  const most = unit === 'bytes' ? describeSize(limit) : `${limit} ${unit}`;
  return fileFault('too-large', file, line, `${what} is past the limit of ${most}. ${advice}`.trim());
}

/** The system's refusal in plain words. Any other error is handed back as it is. */
export function accessError(action: 'read' | 'write', path: string, error: unknown): unknown {
  const { code = '', syscall, message } = error as NodeJS.ErrnoException;
  if (syscall === undefined) return error;
  return new RatebookError(`cannot-${action}`, `Cannot ${action} ${path}: ${CAUSES[code] ?? message}.`);
}

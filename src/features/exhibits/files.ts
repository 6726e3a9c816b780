import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { DOCX_TYPE } from '../../platform/docx/paper';
import { accessError } from '../../platform/file-error';
import { writeWhole } from '../../platform/output';

export const FILE_NAMES = ['sheets.docx', 'redline.docx', 'exhibits.xlsx', 'notice.docx'] as const;
export type FileName = (typeof FILE_NAMES)[number];

const XLSX_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

export interface ExhibitFile {
  readonly name: FileName;
  readonly type: string;
  readonly bytes: number;
  /** Where it was written, if a folder was named. */
  readonly path?: string;
  /** Otherwise, its content. */
  readonly base64?: string;
}

/** No file takes its place until all are written, so that a failure never leaves new exhibits beside old ones. */
async function writeAll([first, ...rest]: readonly { path: string; content: Buffer }[]): Promise<void> {
  if (!first) return;
  await writeWhole(first.path, async (write) => {
    await write(first.content);
    await writeAll(rest);
  });
}

export async function deliver(
  contents: Readonly<Record<FileName, Buffer>>,
  folder: string | undefined,
): Promise<ExhibitFile[]> {
  if (folder !== undefined) {
    await mkdir(folder, { recursive: true }).catch((error: unknown) => {
      const isFile = (error as NodeJS.ErrnoException).code === 'EEXIST';
      throw accessError('write', folder, isFile ? { code: 'ENOTDIR', syscall: 'mkdir' } : error);
    });
    await writeAll(FILE_NAMES.map((name) => ({ path: join(folder, name), content: contents[name] })));
  }
  return FILE_NAMES.map((name) => ({
    name,
    type: name.endsWith('.xlsx') ? XLSX_TYPE : DOCX_TYPE,
    bytes: contents[name].length,
    ...(folder === undefined ? { base64: contents[name].toString('base64') } : { path: join(folder, name) }),
  }));
}

import { Problem } from './problem';

export interface FileText {
  readonly name: string;
  readonly text: string;
}

/** Values as the file that an operation reads. */
export const jsonFile = (name: string, values: object): FileText => ({ name, text: JSON.stringify(values, null, 2) });

export const isFile = (value: unknown): boolean => value instanceof Object && 'text' in value && 'name' in value;

const serials = new WeakMap<Blob, number>();
let lastSerial = 0;

/** Equal for equal content. A file that is chosen again counts as another, since it may have been mended. */
export function contentKey(content: object): string {
  return JSON.stringify(content, (_, value: unknown) => {
    if (!(value instanceof Blob)) return value;
    if (!serials.has(value)) serials.set(value, (lastSerial += 1));
    return `file ${serials.get(value) ?? 0}`;
  });
}

/** A folder, or a file that has changed since it was chosen, would otherwise look like a lost connection. */
export async function readable(file: File): Promise<File> {
  const start = file.slice(0, 1);
  await start.arrayBuffer().catch(() => {
    throw new Problem(`${file.name} cannot be read. It may be a folder, or have changed: choose it again.`, 400);
  });
  return file;
}

/** A FileReader gives base64, and unlike TextDecoder it obeys a byte-order mark. */
export function readWith(start: (reader: FileReader) => void): Promise<string> {
  const reader = new FileReader();
  return new Promise((resolve, onerror) =>
    start(Object.assign(reader, { onload: () => resolve(reader.result as string), onerror })),
  );
}

async function inline(value: unknown): Promise<unknown> {
  if (!(value instanceof File)) return value;
  const file = await readable(value);
  const address = await readWith((reader) => reader.readAsDataURL(file));
  return { name: file.name, base64: address.replace(/^data:([^,]*,)?/, '') };
}

export async function jsonBody(fields: object): Promise<string> {
  const pairs = Object.entries(fields).map(async ([name, value]) => [name, await inline(value)] as const);
  return JSON.stringify(Object.fromEntries(await Promise.all(pairs)));
}

/** Each field has one file or several. */
export async function formBody(fields: readonly [string, unknown][]): Promise<FormData> {
  const form = new FormData();
  for (const [field, files] of fields) {
    for (const file of [files].flat() as (File | FileText)[])
      form.append(field, file instanceof File ? await readable(file) : new File([file.text], file.name));
  }
  return form;
}

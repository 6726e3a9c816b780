import { Problem } from './problem';

export interface FileText {
  readonly name: string;
  readonly text: string;
}

/** Several files, by field, for a route whose body is otherwise one. */
export class Parts {
  constructor(readonly fields: Readonly<Record<string, readonly (File | FileText)[]>>) {}
}

const serials = new WeakMap<Blob, number>();
let lastSerial = 0;

/** Equal for equal content. A file that is chosen again counts as another, since it may have been mended. */
export function keyOf(content: object): string {
  return JSON.stringify(content, (_, value: unknown) => {
    if (!(value instanceof Blob)) return value;
    if (!serials.has(value)) serials.set(value, (lastSerial += 1));
    return `file ${serials.get(value) ?? 0}`;
  });
}

const nameOf = (file: Blob): string => (file instanceof File ? file.name : 'The file');

/** A folder, or a file that has changed since it was chosen, would otherwise look like a lost connection. */
export async function checkReadable(file: Blob): Promise<void> {
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => {
      throw new Problem(`${nameOf(file)} cannot be read. It may be a folder, or have changed: choose it again.`, 400);
    });
}

async function inline(value: unknown): Promise<unknown> {
  if (Array.isArray(value)) return Promise.all(value.map(inline));
  if (!(value instanceof Blob)) return value;
  await checkReadable(value);
  const address = await new Promise<string>((resolve, reject) => {
    const reader = new FileReader();
    Object.assign(reader, { onload: () => resolve(reader.result as string), onerror: reject }).readAsDataURL(value);
  });
  return { name: nameOf(value), base64: address.replace(/^data:([^,]*,)?/, '') };
}

async function formOf({ fields }: Parts): Promise<FormData> {
  const form = new FormData();
  for (const [field, files] of Object.entries(fields)) {
    for (const file of files) {
      if (file instanceof File) await checkReadable(file);
      form.append(field, file instanceof File ? file : new File([file.text], file.name));
    }
  }
  return form;
}

/** A file as it is, several as a form, or fields as JSON with their files inline. */
export async function bodyOf(content: object): Promise<BodyInit> {
  if (content instanceof Blob) return checkReadable(content).then(() => content);
  if (content instanceof Parts) return formOf(content);
  const fields = Object.entries(content).map(async ([name, value]) => [name, await inline(value)] as const);
  return JSON.stringify(Object.fromEntries(await Promise.all(fields)));
}

/** Hands the browser a file to save. */
export function saveFile(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

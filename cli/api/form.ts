/** Reads a multipart request, with its recording streamed to the disk. */
import busboy, { type Busboy } from 'busboy';
import { createWriteStream } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { ApiError, invalid } from './errors.ts';

/** Each field's values, by its name without any brackets: `include[]` is `include`. */
export type Fields = ReadonlyMap<string, readonly string[]>;

export interface Form {
  path: string;
  fields: Fields;
}

const MOST_FIELDS = 32;
const FIELD_BYTES = 32 * 1024;
/** A client that stops sending must not keep its place in the queue. */
const STALL_MS = 60_000;

function tooLarge(maxBytes: number): ApiError {
  const advice = 'Send a smaller one, or start sotto api with a larger --max-upload.';
  return new ApiError(413, 'file_too_large', `The file is over ${maxBytes / 1e6} MB. ${advice}`, 'file');
}

const malformed = (cause: string): ApiError =>
  new ApiError(400, 'invalid_form', `${cause} Send multipart/form-data, with one recording as 'file'.`);

/** Refuses, before any of it is read, a request whose stated length no allowed form has. */
export function checkLength({ headers }: IncomingMessage, maxBytes: number): void {
  if (Number(headers['content-length']) > maxBytes + (MOST_FIELDS + 1) * FIELD_BYTES) throw tooLarge(maxBytes);
}

function parserFor({ headers }: IncomingMessage, maxBytes: number): Busboy {
  try {
    const limits = { files: 1, fileSize: maxBytes + 1, fields: MOST_FIELDS, fieldSize: FIELD_BYTES };
    return busboy({ headers, limits });
  } catch {
    throw malformed('The request is not a form.');
  }
}

export async function receiveForm(request: IncomingMessage, folder: string, maxBytes: number): Promise<Form> {
  const parser = parserFor(request, maxBytes);
  const fields = new Map<string, string[]>();
  let saving: Promise<string> | undefined;
  try {
    await new Promise((resolve, reject) => {
      parser.on('field', (fullName: string | undefined, value, { valueTruncated }) => {
        const name = fullName?.replace(/\[.*/s, '') ?? '';
        if (valueTruncated) reject(invalid(name, `Keep it under ${FIELD_BYTES / 1024} kB.`));
        fields.set(name, [...(fields.get(name) ?? []), value]);
      });
      parser.on('file', (name, content, { filename }) => {
        if (name !== 'file') reject(malformed('A file was sent under another name.'));
        // Only the extension is taken from the client's name for it.
        const path = join(folder, `recording${/\.[a-z0-9]{1,8}$/i.exec(filename ?? '')?.[0] ?? ''}`);
        content.on('limit', () => reject(tooLarge(maxBytes)));
        saving = pipeline(content, createWriteStream(path, { mode: 0o600 })).then(() => path);
        saving.catch(reject);
      });
      parser.on('filesLimit', () => reject(malformed('The form has several files.')));
      parser.on('fieldsLimit', () => reject(malformed('The form has too many fields.')));
      parser.on('error', () => reject(malformed('The form is malformed or cut short.')));
      parser.on('close', resolve);
      request.on('error', reject);
      request.setTimeout(STALL_MS).pipe(parser);
      if (request.destroyed) reject(request.errored);
    });
  } catch (error) {
    // The rest is read and dropped, as most clients hear no answer until they have sent it all.
    request.unpipe(parser).resume();
    parser.destroy();
    throw error;
  }
  request.setTimeout(0);
  if (!saving) throw new ApiError(400, 'missing_required_parameter', "Send a recording as the file 'file'.", 'file');
  return { path: await saving, fields };
}

/** JSON that can hold byte arrays, as `{ "$uint8": base64 }` and `{ "$int8": base64 }`. */

const CHUNK_BYTES = 8192;

function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let binary = '';
  for (let start = 0; start < byteLength; start += CHUNK_BYTES) {
    binary += String.fromCharCode(...bytes.subarray(start, start + CHUNK_BYTES));
  }
  return btoa(binary);
}

function fromBase64(text: string): Uint8Array {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

export function stringifyWithBytes(value: unknown): string {
  return JSON.stringify(value, (_, field: unknown) => {
    if (field instanceof Uint8Array) return { $uint8: toBase64(field) };
    if (field instanceof Int8Array) return { $int8: toBase64(field) };
    return field;
  });
}

export function parseWithBytes(text: string): unknown {
  return JSON.parse(text, (_, field: { $uint8?: unknown; $int8?: unknown } | null) => {
    if (typeof field?.$uint8 === 'string') return fromBase64(field.$uint8);
    if (typeof field?.$int8 === 'string') return new Int8Array(fromBase64(field.$int8).buffer);
    return field;
  });
}

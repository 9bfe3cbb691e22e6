import { unzipSync } from 'fflate';

/** A file's bytes as text to search. A zip gives its entries' names and contents, however deep they are nested. */
export function allText(bytes: Uint8Array): string {
  const text = Buffer.from(bytes).toString();
  if (!text.startsWith('PK\x03\x04')) return text;
  return Object.entries(unzipSync(bytes))
    .flatMap(([name, entry]) => [name, allText(entry)])
    .join('\n');
}

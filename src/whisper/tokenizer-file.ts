/** What decoding needs of tokenizer.json. */
import * as v from 'valibot';

export interface Tokens {
  /** The special tokens' numbers, by their names. */
  added: Map<string, number>;
  bytesOf(token: number): Uint8Array;
}

const TokenizerFile = v.object({
  added_tokens: v.array(v.object({ id: v.number(), content: v.string() })),
  model: v.object({ vocab: v.strictObject({}) }),
});

/** Byte-level BPE spells printable bytes as themselves, and the others, in order, as the characters from U+0100 on. */
const UNPRINTABLE_BYTES = Array.from({ length: 256 }, (_, byte) => byte).filter(
  (byte) => byte <= 32 || (byte >= 127 && byte <= 160) || byte === 173,
);

function byteOf(character: string): number {
  const code = character.charCodeAt(0);
  return code < 256 ? code : UNPRINTABLE_BYTES[code - 256];
}

/** The table of spellings is scanned rather than parsed: an object of 50,000 keys is a tenth of a model's loading. */
export function parseTokenizerFile(file: Uint8Array): Tokens {
  const json = new TextDecoder().decode(file);
  const opening = /"vocab"\s*:\s*\{/.exec(json);
  const start = opening ? opening.index + opening[0].length : json.length;
  const entry = /\s*("(?:[^"\\]|\\.)*")\s*:\s*(\d+)\s*,?/y;
  const quoted: string[] = [];
  let end = (entry.lastIndex = start);
  for (let found; (found = entry.exec(json)); end = entry.lastIndex) quoted[Number(found[2])] = found[1];

  const rest = v.parse(TokenizerFile, JSON.parse(json.slice(0, start) + json.slice(end)));
  // A draft spells the whole line again at every token.
  const spelled: Record<number, Uint8Array> = {};
  return {
    added: new Map(rest.added_tokens.map(({ content, id }) => [content, id])),
    bytesOf: (token) => (spelled[token] ??= Uint8Array.from(JSON.parse(quoted[token] ?? '""') as string, byteOf)),
  };
}

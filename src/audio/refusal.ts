import { missingIndex, notMedia, playlist, undecodable, webPage } from '../problems/media.ts';
import type { Problem } from '../problems/problem.ts';

const SIGNATURES: [RegExp, Problem][] = [
  [/^\s*(#EXTM3U|ffconcat|\[playlist\]|file\s+\S|https?:\/\/)|<(MPD|asx|smil|playlist)[\s>]/i, playlist],
  [/<(!doctype html|html|head|body|script)[\s>]/i, webPage],
  [/^%PDF/, notMedia('a PDF document')],
  [/^(PK[^ -~]{2}|Rar!|7z)/, notMedia('an archive or an office document')],
  [/^(.PNG|GIF8|.{6}(JFIF|Exif)|RIFF.{4}WEBP)/s, notMedia('a picture')],
  [/^(RIFF|RF64|FORM|OggS|fLaC|ID3|caff|.{4}ftyp)/s, undecodable],
];

/** Why ffprobe could not open a file, from its log and the file's first bytes. */
export function explainRefusal(head: Uint8Array, log: string): Problem {
  if (log.includes('moov atom not found')) return missingIndex;
  const text = new TextDecoder().decode(head);
  return SIGNATURES.find(([signature]) => signature.test(text))?.[1] ?? notMedia();
}

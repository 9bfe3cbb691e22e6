import { dictationFormat, missingIndex, notMedia, playlist, undecodable, webPage } from '../problems/media.ts';
import type { Problem } from '../problems/problem.ts';

const SIGNATURES: [RegExp, Problem][] = [
  [/^\s*(#EXTM3U|ffconcat|\[playlist\]|file\s+\S|https?:\/\/)|<(MPD|asx|smil|playlist)[\s>]/i, playlist],
  [/<(!doctype html|html|head|body|script)[\s>]/i, webPage],
  [/^%PDF/, notMedia('a PDF document')],
  [/^(PK[^ -~]{2}|Rar!|7z)/, notMedia('an archive or an office document')],
  [/^(.PNG|GIF8|.{6}(JFIF|Exif)|RIFF.{4}WEBP)/s, notMedia('a picture')],
  [/^(RIFF|RF64|FORM|OggS|fLaC|ID3|caff|.{4}ftyp)/s, undecodable],
];

/** A dictation file opens with a version number and its kind. FFmpeg decodes plain DSS, and neither DS2 nor encryption. */
export function dictationKind(head: Uint8Array): 'DSS' | 'DS2' | undefined {
  const kind = head[0] < 0x10 ? String.fromCharCode(...head.subarray(1, 4)) : '';
  return kind === 'dss' ? 'DSS' : ['ds2', 'enc'].includes(kind) ? 'DS2' : undefined;
}

/** Why ffprobe could not open a file, from its log and the file's first bytes. */
export function explainRefusal(head: Uint8Array, log: string): Problem {
  if (log.includes('moov atom not found')) return missingIndex;
  const dictation = dictationKind(head);
  if (dictation) return dictationFormat(dictation);
  const text = new TextDecoder().decode(head);
  return SIGNATURES.find(([signature]) => signature.test(text))?.[1] ?? notMedia();
}

import { KEEP_FILE_CLOCK, mediaInput } from './ffmpeg/input.ts';
import { PIPE_PATH, type Command } from './ffmpeg/runner.ts';
import type { ProbedMedia } from './probe.ts';
import { SAMPLE_RATE } from './types.ts';

/** Decoded sound, with the time that its container gives it. */
export interface Packet {
  startSample: number;
  /** The channels' samples, interleaved. */
  samples: Float32Array;
}

const NEWLINE = 10;

/**
 * Decodes the chosen track in one pass. Each packet goes down the pipe twice: as a line of text with its time and
 * size, then as raw samples.
 */
export function decodeCommand({ file, info }: ProbedMedia, fromSeconds: number): Command {
  const { args, inputs } = mediaInput(file);
  const outputs = ['framecrc', 'f32le'].map((format) => `[f=${format}:flush_packets=1]${PIPE_PATH}`);
  return {
    program: 'ffmpeg',
    inputs,
    args: [
      ...['-v', 'repeat+error', '-nostats', '-max_error_rate', '1'],
      ...(fromSeconds > 0 ? ['-ss', String(fromSeconds)] : []),
      ...KEEP_FILE_CLOCK,
      ...args,
      ...['-map', `0:a:${info.track}`, '-map_metadata', '-1', '-ac', String(info.tracks[info.track].channels)],
      ...['-ar', String(SAMPLE_RATE), '-c:a', 'pcm_f32le', '-f', 'tee', outputs.join('|')],
    ],
  };
}

/** Reads the pipe of `decodeCommand`, however it is cut into chunks. */
export function createPacketReader(): (chunk: Uint8Array) => Packet[] {
  const decoder = new TextDecoder();
  let rest = new Uint8Array(0);
  return (chunk) => {
    const bytes = new Uint8Array(rest.length + chunk.length);
    bytes.set(rest);
    bytes.set(chunk, rest.length);
    const packets: Packet[] = [];
    let offset = 0;
    for (let lineEnd; (lineEnd = bytes.indexOf(NEWLINE, offset)) >= 0;) {
      const line = decoder.decode(bytes.subarray(offset, lineEnd));
      const [, , startSample, , size] = line.split(',').map(Number);
      const isComment = line.startsWith('#');
      const end = lineEnd + 1 + (isComment ? 0 : size);
      if (end > bytes.length) break;
      if (!isComment) packets.push({ startSample, samples: new Float32Array(bytes.buffer.slice(lineEnd + 1, end)) });
      offset = end;
    }
    rest = bytes.subarray(offset);
    return packets;
  };
}

import { endsShort } from './damage.ts';
import { KEEP_FILE_CLOCK, mediaInput } from './ffmpeg/input.ts';
import { PIPE_PATH, type Command, type RunCommand } from './ffmpeg/runner.ts';
import { closeOggHoles } from './ogg-holes.ts';
import type { ProbedMedia } from './probe.ts';
import { SAMPLE_RATE } from './types.ts';

/** Decoded sound, with the time that its container gives it. */
export interface Packet {
  startSample: number;
  /** The channels' samples, interleaved. */
  samples: Float32Array;
}

/** Packets in order, or word of damage just after the packets before. */
export type Decoded = Packet[] | 'damage';

/** Bare runs of frames, which hold no times. */
export const UNTIMED_FORMATS = ['mp3', 'aac', 'ac3', 'eac3'];

const NEWLINE = 10;
const DAMAGE_IN_LOG = /\[(error|fatal)\]|corrupt/i;
/** Each packet has a fixed cost, and ffmpeg's own size for WAV is small. */
const WAV_PACKET_BYTES = 32_768;
/** How far to skip after damage that stops ffmpeg, each time in a row that it does. */
const RESTART_SKIPS_SECONDS = [0.5, 2, 8, 30, 120];

/** Each packet goes down the pipe twice: as a line of text with its time and size, then as raw samples. */
function decodeCommand(media: ProbedMedia, fromSample: number): Command {
  const { args, inputs } = mediaInput(media.file);
  const outputs = ['framecrc', 'f32le'].map((format) => `[f=${format}:flush_packets=1]${PIPE_PATH}`);
  const filters = [`aresample=${SAMPLE_RATE}`, ...(UNTIMED_FORMATS.includes(media.format) ? ['asetpts=POS'] : [])];
  return {
    program: 'ffmpeg',
    inputs,
    args: [
      ...['-v', 'repeat+level+warning', '-nostats', '-max_error_rate', '1'],
      ...(fromSample > 0 ? ['-ss', (fromSample / SAMPLE_RATE).toFixed(6)] : []),
      ...(media.format === 'wav' ? ['-max_size', String(WAV_PACKET_BYTES)] : []),
      // The AAC parser would hide the places of the bytes that were skipped. Only seeking needs it.
      ...(media.format === 'aac' && fromSample === 0 ? ['-fflags', '+noparse'] : []),
      ...KEEP_FILE_CLOCK,
      ...args,
      ...['-map', `0:${media.audio.index}`, '-map_metadata', '-1', '-af', filters.join()],
      ...['-ac', String(media.audio.channels), '-c:a', 'pcm_f32le', '-f', 'tee', outputs.join('|')],
    ],
  };
}

/** Reads the pipe of the decoding command, however it is cut into chunks. */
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

/**
 * An untimed format's packets come with their place in the file instead of a time. This counts their samples, and
 * adds what unreadable bytes would have lasted at the bit rate so far.
 */
function createByteClock(format: string, channels: number): (position: number, lengthSamples: number) => number {
  const largestFrameBytes = { mp3: 2048, aac: 1024 * channels }[format] ?? 8192;
  let previous: { position: number; lengthSamples: number } | undefined;
  const read = { bytes: 0, samples: 0 };
  let startSample = 0;
  return (position, lengthSamples) => {
    if (previous) {
      const bytes = position - previous.position;
      const lost = bytes > largestFrameBytes && read.bytes > 0;
      startSample += lost ? Math.round((bytes * read.samples) / read.bytes) : previous.lengthSamples;
      if (bytes <= largestFrameBytes) {
        read.bytes += bytes;
        read.samples += previous.lengthSamples;
      }
    }
    previous = { position, lengthSamples };
    return startSample;
  };
}

/** The chosen track from `originSample` on, from one run of ffmpeg, unless damage stops it: then it goes on after. */
export async function* decodePackets(
  run: RunCommand,
  media: ProbedMedia,
  originSample: number,
): AsyncGenerator<Decoded> {
  const { channels } = media.info.tracks[media.info.track];
  let fromSample = originSample;
  let { file } = media;
  for (let failures = 0; failures < RESTART_SKIPS_SECONDS.length; failures++) {
    const readPackets = createPacketReader();
    const byteClock = UNTIMED_FORMATS.includes(media.format) ? createByteClock(media.format, channels) : undefined;
    let endSample = fromSample;
    let status = 0;
    let damaged = false;
    for await (const event of run(decodeCommand({ ...media, file }, fromSample))) {
      if (event.type === 'exit') status = event.status;
      else if (event.type === 'log' && DAMAGE_IN_LOG.test(event.line)) {
        damaged = true;
        yield 'damage';
      } else if (event.type === 'pipe') {
        yield readPackets(event.bytes).map(({ startSample: stamp, samples }) => {
          const startSample = fromSample + (byteClock?.(stamp, samples.length / channels) ?? stamp);
          endSample = Math.max(endSample, startSample + samples.length / channels);
          return { startSample, samples };
        });
      }
    }
    if (status === 0 && !(damaged && endsShort(endSample, media.statedTrackSeconds))) return;
    if (media.format === 'ogg' && file === media.file) file = await closeOggHoles(file);
    if (endSample > fromSample + SAMPLE_RATE) failures = 0;
    fromSample = endSample + RESTART_SKIPS_SECONDS[failures] * SAMPLE_RATE;
  }
}

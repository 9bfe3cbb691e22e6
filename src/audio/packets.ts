import { ByteClock } from './byte-clock.ts';
import { endsShort } from './damage.ts';
import { KEEP_FILE_CLOCK, mediaInput } from './ffmpeg/input.ts';
import { PIPE_PATH, type Command, type RunCommand } from './ffmpeg/runner.ts';
import { closeOggHoles } from './ogg-holes.ts';
import type { ProbedMedia, Stream } from './probe.ts';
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

/** Makes each track one channel. A track that starts late or ends early is filled with silence. */
function joinTracks(tracks: readonly Stream[]): string[] {
  const placed = tracks.map(({ index, channels = 1 }, place) => {
    const sum = Array.from({ length: channels }, (_, channel) => `c${channel}`).join('+');
    return `[0:${index}]aresample=${SAMPLE_RATE}:async=1:first_pts=0,pan=${tracks.length}c|c${place}<${sum}[t${place}]`;
  });
  const inputs = tracks.map((_, place) => `[t${place}]`).join('');
  return ['-filter_complex', `${placed.join(';')};${inputs}amix=inputs=${tracks.length}:normalize=0`];
}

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
      ...(media.joined ? joinTracks(media.joined) : ['-map', `0:${media.audio.index}`, '-af', filters.join()]),
      ...[
        '-map_metadata',
        '-1',
        '-ac',
        String(media.channelCount),
        '-c:a',
        'pcm_f32le',
        '-f',
        'tee',
        outputs.join('|'),
      ],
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
    // Floats have to start on a multiple of 4 bytes. One buffer for all is far cheaper than one for each packet.
    const floats = new Uint8Array(bytes.length);
    let filled = 0;
    const aligned = (samples: Uint8Array): Float32Array => {
      floats.set(samples, filled);
      return new Float32Array(floats.buffer, (filled += samples.length) - samples.length, samples.length / 4);
    };
    let offset = 0;
    for (let lineEnd; (lineEnd = bytes.indexOf(NEWLINE, offset)) >= 0;) {
      const line = decoder.decode(bytes.subarray(offset, lineEnd));
      const [, , startSample, , size] = line.split(',').map(Number);
      const isComment = line.startsWith('#');
      const end = lineEnd + 1 + (isComment ? 0 : size);
      if (end > bytes.length) break;
      if (!isComment) packets.push({ startSample, samples: aligned(bytes.subarray(lineEnd + 1, end)) });
      offset = end;
    }
    rest = bytes.subarray(offset);
    return packets;
  };
}

/** The chosen track from `originSample` on, from one run of ffmpeg, unless damage stops it: then it goes on after. */
export async function* decodePackets(
  run: RunCommand,
  media: ProbedMedia,
  originSample: number,
): AsyncGenerator<Decoded> {
  const channels = media.channelCount;
  let fromSample = originSample;
  let { file } = media;
  for (let failures = 0; failures < RESTART_SKIPS_SECONDS.length; failures++) {
    const readPackets = createPacketReader();
    const byteClock = UNTIMED_FORMATS.includes(media.format) ? new ByteClock(file, media.format, channels) : undefined;
    let endSample = fromSample;
    let status = 0;
    let damaged = false;
    for await (const event of run(decodeCommand({ ...media, file }, fromSample))) {
      if (event.type === 'exit') status = event.status;
      else if (event.type === 'log' && DAMAGE_IN_LOG.test(event.line) && !(await byteClock?.isAtJoin())) {
        damaged = true;
        yield 'damage';
      } else if (event.type === 'pipe') {
        const packets: Packet[] = [];
        for (const { startSample: stamp, samples } of readPackets(event.bytes)) {
          const offset = byteClock ? await byteClock.place(stamp, samples.length / channels) : stamp;
          if (offset === undefined) continue;
          endSample = Math.max(endSample, fromSample + offset + samples.length / channels);
          packets.push({ startSample: fromSample + offset, samples });
        }
        yield packets;
      }
    }
    if (status === 0 && !(damaged && endsShort(endSample, media.statedTrackSeconds))) return;
    if (media.format === 'ogg' && file === media.file) file = await closeOggHoles(file);
    if (endSample > fromSample + SAMPLE_RATE) failures = 0;
    fromSample = endSample + RESTART_SKIPS_SECONDS[failures] * SAMPLE_RATE;
  }
}

import { emptyFile, noAudioTrack, noSuchTrack, tooLong, undecodable, unreadableFile } from '../problems/media.ts';
import { ProblemError } from '../problems/problem.ts';
import { mediaInput } from './ffmpeg/input.ts';
import { PIPE_PATH, type RunCommand } from './ffmpeg/runner.ts';
import { explainRefusal } from './refusal.ts';
import { MAX_DURATION_HOURS, type MediaInfo } from './types.ts';

interface Stream {
  index: number;
  codec_type?: string;
  codec_name?: string;
  channels?: number;
  width?: number;
  height?: number;
  duration?: string;
  disposition?: { default?: number; attached_pic?: number };
  tags?: { language?: string; title?: string };
}

interface Report {
  streams?: Stream[];
  format?: { format_name: string; duration?: string; start_time?: string };
}

/** A recording, with what ffprobe says of it. */
export interface ProbedMedia {
  file: File;
  info: MediaInfo;
  /** ffmpeg's name for the container. */
  format: string;
  /** The chosen track's own length, where the container states it and it is no guess from the bit rate. */
  statedSeconds?: number;
}

async function readHead(file: File): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.slice(0, 2048).arrayBuffer());
  } catch (cause) {
    throw new ProblemError(unreadableFile, { cause });
  }
}

async function runProbe(run: RunCommand, file: File): Promise<{ report: Report; log: string }> {
  const { args, inputs } = mediaInput(file);
  const options = ['-v', 'warning', '-of', 'json', '-show_streams', '-show_format', '-o', PIPE_PATH];
  const decoder = new TextDecoder();
  let json = '';
  let log = '';
  for await (const event of run({ program: 'ffprobe', args: [...options, ...args], inputs })) {
    if (event.type === 'pipe') json += decoder.decode(event.bytes, { stream: true });
    else if (event.type === 'log') log += `${event.line}\n`;
  }
  return { report: json.trimEnd().endsWith('}') ? (JSON.parse(json) as Report) : {}, log };
}

function positive(text: string | undefined): number | undefined {
  return Number(text) > 0 ? Number(text) : undefined;
}

/** Describes a recording, or refuses it with the reason. Without `track`, the file's default audio track is chosen. */
export async function probeMedia(run: RunCommand, file: File, track?: number): Promise<ProbedMedia> {
  const head = await readHead(file);
  if (head.length === 0) throw new ProblemError(emptyFile);
  const { report, log } = await runProbe(run, file);
  const { format, streams = [] } = report;
  if (!format) throw new ProblemError(explainRefusal(head, log));

  const audio = streams.filter((stream) => stream.codec_type === 'audio');
  const video = streams.find((stream) => stream.codec_type === 'video' && !stream.disposition?.attached_pic);
  if (audio.length === 0) throw new ProblemError(video ? noAudioTrack : undecodable);
  const usable = audio.filter((stream) => stream.codec_name && stream.channels);
  const defaultTrack = audio.indexOf(usable.find((stream) => stream.disposition?.default) ?? usable[0] ?? audio[0]);
  const chosen = audio[track ?? defaultTrack];
  if (!chosen) throw new ProblemError(noSuchTrack(audio.length));
  if (!usable.includes(chosen)) throw new ProblemError(undecodable);

  const guessed = log.includes('Estimating duration from bitrate');
  const durationSeconds = positive(format.duration);
  if (!guessed && (durationSeconds ?? 0) > MAX_DURATION_HOURS * 3600) {
    throw new ProblemError(tooLong(MAX_DURATION_HOURS));
  }
  return {
    file,
    format: format.format_name,
    statedSeconds: guessed
      ? undefined
      : (positive(chosen.duration) ?? (streams.length > 1 ? undefined : durationSeconds)),
    info: {
      durationSeconds,
      hasVideo: video !== undefined,
      track: audio.indexOf(chosen),
      tracks: audio.map(({ tags, channels = 0 }, index) => ({
        index,
        channels,
        language: tags?.language === 'und' ? undefined : tags?.language,
        title: tags?.title,
      })),
    },
  };
}

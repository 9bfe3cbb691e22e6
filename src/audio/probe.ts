import {
  dictationFormat,
  emptyFile,
  noAudioTrack,
  noSuchTrack,
  tooLong,
  undecodable,
  unreadableFile,
} from '../problems/media.ts';
import { ProblemError } from '../problems/problem.ts';
import { mediaInput } from './ffmpeg/input.ts';
import { PIPE_PATH, type RunCommand } from './ffmpeg/runner.ts';
import { dictationKind, explainRefusal } from './refusal.ts';
import { ALL_TRACKS, MAX_DURATION_HOURS, type MediaInfo } from './types.ts';
import { checkWavHeader, openWavEnd } from './wav-header.ts';

/** One stream, as ffprobe reports it. */
export interface Stream {
  index: number;
  codec_type?: string;
  codec_name?: string;
  channels?: number;
  channel_layout?: string;
  width?: number;
  height?: number;
  pix_fmt?: string;
  sample_aspect_ratio?: string;
  duration?: string;
  disposition?: { default?: number; attached_pic?: number };
  side_data_list?: { rotation?: number }[];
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
  /** ffmpeg's short name for the container. */
  format: string;
  /** The time at which the container's clock starts. */
  clockStartSeconds: number;
  /** The chosen track, or the default one of those that are joined. */
  audio: Stream;
  /** With `ALL_TRACKS`, the tracks that are read as channels. */
  joined?: Stream[];
  /** As decoded. */
  channelCount: number;
  video?: Stream;
  /** The whole file's length, where the container states it and it is no guess from the bit rate. */
  statedSeconds?: number;
  /** The same for the chosen track alone. */
  statedTrackSeconds?: number;
  /** The sound went on past the end that the WAV header gave, so `file` has that header mended. */
  outgrownHeader: boolean;
}

async function readHead(file: File): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.slice(0, 2048).arrayBuffer());
  } catch (cause) {
    throw new ProblemError(unreadableFile, { cause });
  }
}

async function runProbe(run: RunCommand, file: File): Promise<Report & { log: string }> {
  const { args, inputs } = mediaInput(file);
  const options = ['-v', 'warning', '-of', 'json', '-show_streams', '-show_format', '-o', PIPE_PATH];
  const decoder = new TextDecoder();
  let json = '';
  let log = '';
  for await (const event of run({ program: 'ffprobe', args: [...options, ...args], inputs })) {
    if (event.type === 'pipe') json += decoder.decode(event.bytes, { stream: true });
    else if (event.type === 'log') log += `${event.line}\n`;
  }
  return { ...(json.trimEnd().endsWith('}') ? (JSON.parse(json) as Report) : {}), log };
}

function positive(value: string | number | undefined): number | undefined {
  return Number(value) > 0 ? Number(value) : undefined;
}

const isUsable = (track: Stream): boolean => Boolean(track.codec_name && track.channels);

function chooseTrack(tracks: Stream[], wanted: number | undefined): Stream {
  const usable = tracks.filter(isUsable);
  if (wanted !== undefined && !tracks[wanted]) throw new ProblemError(noSuchTrack(tracks.length));
  const chosen =
    wanted === undefined ? (usable.find((track) => track.disposition?.default) ?? usable[0]) : tracks[wanted];
  if (!usable.includes(chosen)) throw new ProblemError(undecodable);
  return chosen;
}

/** Describes a recording, or refuses it with the reason. Without `track`, the file's default audio track is chosen. */
export async function probeMedia(run: RunCommand, chosenFile: File, track?: number): Promise<ProbedMedia> {
  const head = await readHead(chosenFile);
  if (head.length === 0) throw new ProblemError(emptyFile);
  // Its compressed sound could pass for that of a format with no header.
  if (dictationKind(head) === 'DS2') throw new ProblemError(dictationFormat('DS2'));
  const wav = checkWavHeader(head, chosenFile.size);
  const file = wav.outgrown ? await openWavEnd(chosenFile) : chosenFile;
  const { format, streams = [], log } = await runProbe(run, file);
  if (!format) throw new ProblemError(explainRefusal(head, log));

  const tracks = streams.filter((stream) => stream.codec_type === 'audio');
  const video = streams.find((stream) => stream.codec_type === 'video' && !stream.disposition?.attached_pic);
  if (tracks.length === 0 && video) throw new ProblemError(noAudioTrack);
  const audio = chooseTrack(tracks, track === ALL_TRACKS ? undefined : track);
  const joined = track === ALL_TRACKS && tracks.filter(isUsable).length > 1 ? tracks.filter(isUsable) : undefined;

  const durationSeconds = positive(format.duration);
  const guessed = format.format_name !== 'wav' && log.includes('Estimating duration from bitrate');
  const statedSeconds = guessed ? undefined : durationSeconds;
  if ((statedSeconds ?? 0) > MAX_DURATION_HOURS * 3600) throw new ProblemError(tooLong(MAX_DURATION_HOURS));
  const trackSeconds = positive(audio.duration) ?? (streams.length === 1 ? statedSeconds : undefined);

  return {
    file,
    audio,
    joined,
    channelCount: joined?.length ?? audio.channels ?? 1,
    video,
    format: format.format_name.split(',')[0],
    clockStartSeconds: Number(format.start_time) || 0,
    outgrownHeader: wav.outgrown,
    statedSeconds,
    statedTrackSeconds: statedSeconds && trackSeconds && trackSeconds * (wav.promisedShare ?? 1),
    info: {
      durationSeconds,
      hasVideo: video !== undefined,
      track: joined ? ALL_TRACKS : tracks.indexOf(audio),
      tracks: tracks.map(({ tags, channels = 0 }, index) => ({
        index,
        channels,
        language: tags?.language === 'und' ? undefined : tags?.language,
        title: tags?.title,
      })),
    },
  };
}

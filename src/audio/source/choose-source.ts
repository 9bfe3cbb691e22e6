/** Chooses a recording's track and channels by where its speech is. */
import { centreOnly, noSuchChannel, otherTrack, tooManyChannels, tracksJoined } from '../../problems/media.ts';
import { ProblemError, type Problem } from '../../problems/problem.ts';
import type { TimeRange } from '../../transcript/model.ts';
import type { RunCommand } from '../ffmpeg/runner.ts';
import { meanPower } from '../levels.ts';
import { createMixer } from '../mixdown.ts';
import { probeMedia, type ProbedMedia } from '../probe.ts';
import { ALL_TRACKS, type ChannelChoice, type ChannelLayout, type Sound } from '../types.ts';
import type { VoiceDetector } from '../voice-activity.ts';
import { framesIn } from '../window-plan.ts';
import { joinFloats } from '../slice-buffer.ts';
import { detectSpeech } from './detect-speech.ts';
import { excerptsOf } from './excerpts.ts';
import { chooseLayout, speechFrames } from './layout.ts';

export const MOST_SEPARATE_CHANNELS = 16;
/** A track gives way to one with this many times its speech. */
const CLEARLY_MORE_SPEECH = 5;
const LEAST_SPEECH_FRAMES = framesIn(0.25);
/** Tracks are different people when they speak together for less than this share of the shorter one's speech. */
const MOST_TOGETHER = 0.5;
/** Channels that differ by less than this share of their power, −20 dB, are copies of each other. */
const MOST_DIFFERENCE = 0.01;
/** After this many excerpts in which the channels are copies, the rest are not read. */
const ENOUGH_COPIES = 2;
const SURROUND_LAYOUT = /^(3\.[01]|4\.[01]|5\.[01]|[67]\.[01])(?!\((back|front))/;

export interface SourceRequest {
  /** Without one, the file's default track is read, unless `bySpeech`. */
  track?: number;
  bySpeech?: boolean;
  /** A layout is used as it is. Mixed if absent. */
  channels?: ChannelChoice | ChannelLayout;
  /** The part that will be transcribed. */
  range?: TimeRange;
}

export interface Source {
  media: ProbedMedia;
  layout: ChannelLayout;
  warnings: Problem[];
}

export interface SourceTools {
  run: RunCommand;
  createDetector(): VoiceDetector;
}

function soundOf({ createDetector }: SourceTools, excerpts: Float32Array[]): Sound {
  return {
    samples: joinFloats(excerpts),
    speech: joinFloats(excerpts.map((samples) => detectSpeech(createDetector, samples))),
  };
}

async function trackSpeech(tools: SourceTools, media: ProbedMedia, range?: TimeRange): Promise<Sound> {
  const excerpts: Float32Array[] = [];
  for await (const channels of excerptsOf(tools.run, media, range)) excerpts.push(createMixer()(channels));
  return soundOf(tools, excerpts);
}

function takeTurns(a: Sound, b: Sound): boolean {
  const together = a.speech.filter((probability, frame) => probability >= 0.5 && b.speech[frame] >= 0.5);
  return together.length < MOST_TOGETHER * Math.min(speechFrames(a), speechFrames(b));
}

async function chooseTrack(tools: SourceTools, media: ProbedMedia, range?: TimeRange): Promise<Omit<Source, 'layout'>> {
  const tracks = [];
  for (const { index, channels, language } of media.info.tracks.slice(0, MOST_SEPARATE_CHANNELS)) {
    const probed = index === media.info.track ? media : await probeMedia(tools.run, media.file, index).catch(() => {});
    if (!probed || channels === 0) continue;
    const sound = await trackSpeech(tools, probed, range);
    tracks.push({ index, language, probed, sound, frames: speechFrames(sound) });
  }
  const most = Math.max(...tracks.map(({ frames }) => frames));
  const spoken = tracks.filter(({ frames }) => frames >= LEAST_SPEECH_FRAMES);
  const leading = spoken.filter(({ frames }) => CLEARLY_MORE_SPEECH * frames > most);
  const chosen = leading.find(({ index }) => index === media.info.track) ?? leading[0];
  if (!chosen) return { media, warnings: [] };

  // A dubbed track, a commentary and a backup recording all speak while the first one does.
  const others = spoken.filter((track) => track !== chosen);
  const arePeople = (track: typeof chosen): boolean =>
    track.language === chosen.language && track.frames >= framesIn(2) && takeTurns(track.sound, chosen.sound);
  if (others.length > 0 && others.every(arePeople) && media.info.tracks.length <= MOST_SEPARATE_CHANNELS)
    return { media: await probeMedia(tools.run, media.file, ALL_TRACKS), warnings: [tracksJoined] };
  const moved = chosen.index !== media.info.track;
  return { media: chosen.probed, warnings: moved ? [otherTrack(media.info.track + 1, chosen.index + 1)] : [] };
}

/** Whether every channel is the first one at some gain, as in most stereo recordings of speech. */
function areCopies([first, ...others]: Float32Array[]): boolean {
  return others.every((other) => {
    let product = 0;
    for (let at = 0; at < first.length; at++) product += first[at] * other[at];
    return (product / first.length) ** 2 > (1 - MOST_DIFFERENCE) * meanPower(first) * meanPower(other);
  });
}

async function chooseChannels(tools: SourceTools, media: ProbedMedia, request: SourceRequest): Promise<ChannelLayout> {
  const { channels = 'mix', range } = request;
  const { channelCount } = media;
  if (typeof channels === 'object') return channels;
  if (typeof channels === 'number') {
    if (channels >= channelCount) throw new ProblemError(noSuchChannel(channelCount));
    return { type: 'single', channel: channels };
  }
  const forced = channels === 'separate';
  if (channelCount > MOST_SEPARATE_CHANNELS && forced)
    throw new ProblemError(tooManyChannels(channelCount, MOST_SEPARATE_CHANNELS));
  if (channels === 'mix' || channelCount === 1 || channelCount > MOST_SEPARATE_CHANNELS) return { type: 'mix' };

  const excerpts: Float32Array[][] = [];
  let copies = 0;
  for await (const excerpt of excerptsOf(tools.run, media, range)) {
    excerpts.push(excerpt);
    if (areCopies(excerpt)) copies++;
    if (!forced && copies === ENOUGH_COPIES && copies === excerpts.length) return { type: 'mix' };
  }
  const sounds = Array.from({ length: channelCount }, (_, channel) =>
    soundOf(
      tools,
      excerpts.map((excerpt) => excerpt[channel]),
    ),
  );
  const hasCentre = !media.joined && SURROUND_LAYOUT.test(media.audio.channel_layout ?? '');
  return chooseLayout(sounds, { forced, hasCentre });
}

/** Opens a recording, or refuses it with the reason. */
export async function chooseSource(tools: SourceTools, file: File, request: SourceRequest): Promise<Source> {
  const probed = await probeMedia(tools.run, file, request.track);
  const hasChoice = request.bySpeech && request.track === undefined && probed.info.tracks.length > 1;
  const { media, warnings } = hasChoice
    ? await chooseTrack(tools, probed, request.range)
    : { media: probed, warnings: [] };
  const layout = await chooseChannels(tools, media, request);
  const isCentre = request.channels === 'auto' && layout.type === 'single';
  return { media, layout, warnings: isCentre ? [...warnings, centreOnly] : warnings };
}

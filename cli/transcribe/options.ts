import { Option } from 'commander';
import type { ChannelChoice, DeviceChoice, JobOptions } from '../../src/pipeline/job.ts';
import { parseClock } from '../../src/transcript/clock.ts';
import { LIMIT_RANGES, type CueLimits } from '../../src/transcript/cues/limits.ts';
import { FORMATS } from '../../src/transcript/formats/formats.ts';
import type { ExportOptions } from '../../src/transcript/formats/options.ts';
import type { Task } from '../../src/transcript/model.ts';
import { LANGUAGES } from '../../src/whisper/languages.ts';
import { TRANSLATION_OPTIONS, type TranslationFlags } from '../translate/options.ts';
import { commaList, integerFrom, numberFrom, refuse } from '../values.ts';

const MAX_SPEAKERS = 50;
const MAX_BEAM = 8;
const EXTENSIONS = FORMATS.map((format) => format.extension);

/** The options as parsed, by Commander's names for them. */
export interface Flags extends Partial<CueLimits>, TranslationFlags {
  out: string;
  format: string[];
  model?: string;
  device: DeviceChoice;
  language: string;
  task: Task;
  speakers: JobOptions['speakers'];
  vocabulary?: string[];
  replace?: JobOptions['replacements'];
  context?: boolean;
  beam: number;
  from?: number;
  to?: number;
  track?: number;
  channels: ChannelChoice;
  vad: JobOptions['vad'];
  times?: boolean;
  speakerNames: boolean;
  outline: boolean;
  highlights: boolean;
  fillers: boolean;
  pauses?: boolean;
  overlaps?: boolean;
  lineNumbers?: boolean;
}

function formats(text: string): string[] {
  const extensions = commaList(text.toLowerCase());
  const isKnown = extensions.length > 0 && extensions.every((extension) => EXTENSIONS.includes(extension));
  return isKnown ? extensions : refuse(`Choose from ${EXTENSIONS.join(', ')}.`);
}

function language(text: string): string {
  const code = text.toLowerCase();
  const codes = LANGUAGES.map((known) => known.code).sort();
  return ['auto', 'mixed', ...codes].includes(code) ? code : refuse(`Give auto, mixed, or one of ${codes.join(' ')}.`);
}

function speakers(text: string): JobOptions['speakers'] {
  if (text === 'off' || text === 'auto') return text;
  const [min, max = min] = /^\d+(-\d+)?$/.test(text) ? text.split('-').map(Number) : [0];
  if (min >= 1 && min <= max && max <= MAX_SPEAKERS) return { min, max };
  return refuse(`Give off, auto, a number from 1 to ${MAX_SPEAKERS}, or a range such as 2-4.`);
}

function channels(text: string): ChannelChoice {
  if (text === 'auto' || text === 'mix' || text === 'separate') return text;
  return /^[1-9]\d{0,2}$/.test(text) ? Number(text) - 1 : refuse('Give auto, mix, separate, or a channel from 1.');
}

function replacement(text: string, earlier: JobOptions['replacements'] = []): JobOptions['replacements'] {
  const [, from, to] = /^([^=]*[^=\s][^=]*)=(.*)$/s.exec(text) ?? refuse('Give it as HEARD=MEANT.');
  return [...earlier, { from: from.trim(), to: to.trim() }];
}

function time(text: string): number {
  return parseClock(text) ?? refuse('Give seconds, or a time such as 1:30 or 1:02:03.5.');
}

const CUE_OPTIONS: Record<Exclude<keyof CueLimits, 'charactersPerSecond'>, [flags: string, help: string]> = {
  lineCharacters: ['--line-characters <number>', 'the longest line (default: 42, or as the language needs)'],
  lines: ['--lines <number>', 'the most lines in a cue (default: 2)'],
  minSeconds: ['--min-seconds <seconds>', 'the shortest cue (default: 0.834)'],
  maxSeconds: ['--max-seconds <seconds>', 'the longest cue (default: 7)'],
  gapSeconds: ['--gap-seconds <seconds>', 'the blank between cues (default: 0.084)'],
};
const CUE_LIMITS = Object.keys(CUE_OPTIONS) as (keyof typeof CUE_OPTIONS)[];

/** By the heading that --help lists them under. */
export const OPTION_GROUPS: Record<string, Option[]> = {
  'Output:': [
    new Option('--out <folder>', 'where to write; made if missing').default('.'),
    new Option('--format <list>', `comma-separated: ${EXTENSIONS.join(', ')}`)
      .default(['json'], 'json')
      .argParser(formats),
    new Option('--times', 'put times in plain text too'),
    new Option('--no-times', 'leave times out of documents and tables'),
    new Option('--no-speaker-names', "leave speakers' names out"),
    new Option('--no-outline', 'leave the summary and chapters out of documents'),
    new Option('--no-highlights', 'leave highlights and their notes out'),
    new Option('--no-fillers', 'leave "um" and "uh" out of documents and tables'),
    new Option('--pauses', 'mark pauses in documents and tables'),
    new Option('--overlaps', 'mark overlapping speech in documents and tables'),
    new Option('--line-numbers', 'number the lines of plain text and Word documents'),
  ],
  'Transcription:': [
    new Option('--model <name>', "base (the default), tiny, small, or a model's folder"),
    new Option('--device <name>', 'what runs the model').choices(['auto', 'wasm', 'webgpu']).default('auto'),
    new Option('--language <code>', 'auto, mixed, or a code such as en').default('auto').argParser(language),
    new Option('--task <name>', 'translate gives English').choices(['transcribe', 'translate']).default('transcribe'),
    new Option('--speakers <count>', 'off, auto, a number, or a range such as 2-4').default('off').argParser(speakers),
    new Option('--vocabulary <list>', 'comma-separated names and terms to expect').argParser(commaList),
    new Option('--replace <heard=meant>', 'correct whole words; may be repeated').argParser(replacement),
    new Option('--context', 'give each window the text before it'),
    new Option('--beam <number>', 'candidates to keep while decoding').default(1).argParser(integerFrom(1, MAX_BEAM)),
    new Option('--from <time>', 'start here, such as 90 or 1:30').argParser(time),
    new Option('--to <time>', 'stop here').argParser(time),
    new Option('--track <number>', 'the audio track, from 1 (default: by its speech)').argParser(integerFrom(1, 999)),
    new Option('--channels <choice>', 'auto, mix, separate, or one channel, from 1')
      .default('auto')
      .argParser(channels),
    new Option('--vad <state>', 'off sends all the audio to Whisper').choices(['on', 'off']).default('on'),
  ],
  'Translation:': TRANSLATION_OPTIONS,
  'Subtitles:': CUE_LIMITS.map((limit) => {
    const parser = limit.endsWith('Seconds') ? numberFrom : integerFrom;
    return new Option(...CUE_OPTIONS[limit]).argParser(parser(...LIMIT_RANGES[limit]));
  }),
};

export function jobOptionsOf(flags: Flags): Omit<JobOptions, 'model' | 'device'> {
  const isWhole = flags.from === undefined && flags.to === undefined;
  return {
    language: flags.language,
    task: flags.task,
    speakers: flags.speakers,
    vocabulary: flags.vocabulary ?? [],
    replacements: flags.replace ?? [],
    usePreviousText: flags.context ?? false,
    beamSize: flags.beam,
    range: isWhole ? undefined : { startSeconds: flags.from ?? 0, endSeconds: flags.to ?? Infinity },
    audioTrack: flags.track && flags.track - 1,
    channels: flags.channels,
    vad: flags.vad,
  };
}

export function exportOptionsOf(flags: Flags): Partial<ExportOptions> {
  return {
    ...(flags.times !== undefined && { times: flags.times }),
    speakers: flags.speakerNames,
    outline: flags.outline,
    highlights: flags.highlights,
    fillers: flags.fillers,
    pauses: flags.pauses ?? false,
    overlaps: flags.overlaps ?? false,
    lineNumbers: flags.lineNumbers ?? false,
    cues: Object.fromEntries(CUE_LIMITS.map((limit) => [limit, flags[limit]])),
  };
}

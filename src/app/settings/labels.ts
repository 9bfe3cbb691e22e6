import type { ChannelChoice, DeviceChoice, JobOptions } from '../../pipeline/job.ts';
import { formatClock } from '../../transcript/clock.ts';
import type { TimeRange } from '../../transcript/model.ts';
import { languageName } from '../../whisper/languages.ts';
import { formatCount } from '../ui/quantities.ts';

export const MODEL_WORDS: Partial<Record<string, { name: string; advice: string }>> = {
  tiny: { name: 'Fastest', advice: 'For a quick draft of clear speech, or an older device.' },
  base: { name: 'Balanced', advice: 'Good for most clear recordings.' },
  small: { name: 'Most accurate', advice: 'For accents, noise and languages other than English. Much slower.' },
};

export const DEVICE_NAMES: Record<DeviceChoice, string> = {
  auto: 'Automatic',
  wasm: 'Processor',
  webgpu: 'Graphics card',
};

const CHANNEL_NAMES = {
  auto: 'Automatic',
  mix: 'Mixed together',
  separate: 'Each on its own',
};
const MOST_CHANNELS = 8;

export const CHANNEL_CHOICES: [ChannelChoice, string][] = [
  ...(Object.entries(CHANNEL_NAMES) as [ChannelChoice, string][]),
  ...Array.from({ length: MOST_CHANNELS }, (_, channel): [number, string] => [
    channel,
    `Only channel ${channel + 1}${[' (left)', ' (right)'][channel] ?? ''}`,
  ]),
];

export function modelName(id: string): string {
  return `${MODEL_WORDS[id]?.name ?? (id.startsWith('imported-') ? 'Imported' : id)} model`;
}

/** A model or supporting file under the one name that screens give it. */
export function withPlainName<Bundle extends { id: string; name: string }>(bundle: Bundle): Bundle {
  return { ...bundle, name: MODEL_WORDS[bundle.id]?.name ?? bundle.name };
}

/** A range's "to the end", as a number that JSON can hold. */
export const OPEN_END = Number.MAX_SAFE_INTEGER;

export function describeRange({ startSeconds, endSeconds }: TimeRange): string {
  return `only ${formatClock(startSeconds)} to ${endSeconds < OPEN_END ? formatClock(endSeconds) : 'the end'}`;
}

/** The settings in a line, so that a choice made on another day is in sight before a job starts. */
export function summariseOptions({ model, language, task, speakers, range, channels, vad }: JobOptions): string {
  const languages: Partial<Record<string, string>> = { auto: 'any language', mixed: 'mixed languages' };
  const parts = [modelName(model), languages[language] ?? languageName(language)];
  if (task === 'translate') parts.push('translated into English');
  if (typeof speakers === 'string') parts.push(speakers === 'off' ? 'without speakers' : 'with speakers');
  else if (speakers.min === speakers.max) parts.push(formatCount(speakers.min, 'speaker'));
  else parts.push(`${speakers.min} to ${speakers.max} speakers`);
  if (typeof channels === 'number') parts.push(`only channel ${channels + 1}`);
  else if (channels && channels !== 'auto') parts.push(channels === 'mix' ? 'channels mixed' : 'channels separate');
  if (vad === 'off') parts.push('nothing skipped');
  if (range) parts.push(`${describeRange(range)} of the next recording`);
  return parts.join(', ');
}

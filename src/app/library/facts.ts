import type { Summary } from '../../storage/library/items.ts';
import { languageName } from '../../whisper/languages.ts';
import { formatCount, formatDuration } from '../ui/quantities.ts';

const dates = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });

/** The short phrases under a recording's title. */
export function factsOf({ metadata, transcript }: Pick<Summary, 'metadata' | 'transcript'>): string[] {
  const { duration, language, task, speakers } = transcript;
  const facts = [dates.format(metadata.createdAt)];
  if (duration > 0) facts.push(formatDuration(duration));
  if (language) facts.push(languageName(language) + (task === 'translate' ? ', translated' : ''));
  if (speakers.length > 1) facts.push(formatCount(speakers.length, 'speaker'));
  return facts;
}

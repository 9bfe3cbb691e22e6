import type { Summary } from '../../storage/library/items.ts';
import { languageName } from '../../whisper/languages.ts';
import { describeRange } from '../settings/labels.ts';
import { formatCount, formatDate, formatDuration } from '../ui/quantities.ts';

/** The short phrases under a recording's title. */
export function factsOf({ metadata, transcript }: Pick<Summary, 'metadata' | 'transcript'>): string[] {
  const { duration, language, task, speakers } = transcript;
  const facts = [formatDate(metadata.createdAt)];
  if (duration > 0) facts.push(formatDuration(duration));
  if (metadata.options.range) facts.push(describeRange(metadata.options.range));
  if (language) facts.push(languageName(language) + (task === 'translate' ? ', translated' : ''));
  if (speakers.length > 1) facts.push(formatCount(speakers.length, 'speaker'));
  return facts;
}

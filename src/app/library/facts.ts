import type { Summary } from '../../storage/library/items.ts';
import { languageName } from '../../whisper/languages.ts';
import { formatCount, formatDuration } from '../ui/quantities.ts';

const dates = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });

/** The short phrases under a recording's title. */
export function factsOf({ details, heading }: Pick<Summary, 'details' | 'heading'>): string[] {
  const { duration, language, task, speakers } = heading;
  const facts = [dates.format(details.createdAt)];
  if (duration > 0) facts.push(formatDuration(duration));
  if (language) facts.push(languageName(language) + (task === 'translate' ? ', translated' : ''));
  if (speakers.length > 1) facts.push(formatCount(speakers.length, 'speaker'));
  return facts;
}

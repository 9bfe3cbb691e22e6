import { endsSentence, newSegmentId, type Segment, type Word } from '../transcript/model.ts';

const PAUSE_SECONDS = 1;
/** Past this, a comma or a short pause ends a segment too, and past twice this any word does. */
const LONG_SECONDS = 12;

function endsSegment(first: Word, last: Word, next: Word): boolean {
  const pauseSeconds = next.start - last.end;
  const seconds = last.end - first.start;
  if (endsSentence(last.text) || pauseSeconds >= PAUSE_SECONDS || seconds > 2 * LONG_SECONDS) return true;
  return seconds > LONG_SECONDS && (/\p{P}$/u.test(last.text) || pauseSeconds >= PAUSE_SECONDS / 4);
}

/** Groups recognised words into segments of about a sentence. */
export function segmentsOf(words: readonly Word[], language?: string): Segment[] {
  const groups: Word[][] = [];
  for (const word of words) {
    const group = groups.at(-1);
    if (group && !endsSegment(group[0], group[group.length - 1], word)) group.push(word);
    else groups.push([word]);
  }
  return groups.map((group) => ({ id: newSegmentId(), words: group, ...(language && { language }) }));
}

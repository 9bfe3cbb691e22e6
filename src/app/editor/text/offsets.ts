import type { Node } from 'prosemirror-model';
import { nonSpaceLength } from '../../../transcript/edits/spacing.ts';

/** Paragraphs as one text, whose offsets differ from the document's positions by a constant. */
export function flatText(nodes: readonly Node[]): string {
  return nodes.map((node) => node.textContent).join('\n\n');
}

/** The offset in `after` at which it stops differing from `before`, if it differs at all. */
export function endOfChange(before: string, after: string): number | undefined {
  if (before === after) return undefined;
  let [head, tail] = [0, 0];
  while (before[head] === after[head]) head++;
  const most = Math.min(before.length, after.length) - head;
  while (tail < most && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  return after.length - tail;
}

function offsetAfterNonSpace(text: string, count: number): number {
  let offset = 0;
  for (; count > 0 && offset < text.length; offset++) if (/\S/.test(text[offset])) count--;
  return offset;
}

/** Where an offset of `before` lies in `after`: by the same letters, however the paragraphs and spaces now fall. */
export function carryOffset(before: string, after: string, offset: number): number {
  if (after.startsWith(before.slice(0, offset))) return offset;
  if (after.endsWith(before.slice(offset)) && offset < before.length) return after.length - (before.length - offset);
  const end = offsetAfterNonSpace(after, nonSpaceLength(before.slice(0, offset)));
  const opensWord = /^\s\S$/.test(before.slice(offset - 1, offset + 1));
  return opensWord ? after.length - after.slice(end).trimStart().length : end;
}

import { Fragment, Schema, type Node } from 'prosemirror-model';
import { hasLowConfidence } from '../../../transcript/edits/confidence.ts';
import { wordSpans } from '../../../transcript/edits/paragraph-text.ts';
import type { Speaker } from '../../../transcript/model.ts';
import type { Paragraph } from '../../../transcript/paragraphs.ts';
import { isRightToLeft } from '../../../transcript/writing.ts';

/** What a paragraph shows besides its text. Times stay in the transcript, and are found by offset. */
export interface ParagraphAttrs {
  speaker: Speaker | null;
  channel: number | null;
  startSeconds: number;
  rightToLeft: boolean;
}

export const schema = new Schema({
  nodes: {
    doc: { content: 'paragraph+' },
    paragraph: {
      content: 'text*',
      selectable: false,
      attrs: {
        speaker: { default: null },
        channel: { default: null },
        startSeconds: { default: 0 },
        rightToLeft: { default: false },
      },
      parseDOM: [{ tag: 'p' }],
      toDOM: () => ['p', 0],
    },
    text: {},
  },
  marks: {
    lowConfidence: {
      inclusive: false,
      parseDOM: [{ tag: 'span.low-confidence' }],
      toDOM: () => ['span', { class: 'low-confidence', 'aria-invalid': 'spelling' }, 0],
    },
  },
});

const LOW_CONFIDENCE = [schema.marks.lowConfidence.create()];

export function attrsOf(node: Node): ParagraphAttrs {
  return node.attrs as ParagraphAttrs;
}

export function isBlank(node: Node): boolean {
  return !node.children.some((child) => /\S/.test(child.text ?? ''));
}

/** `text` is the paragraph's, with any spacing. */
export function paragraphNode(paragraph: Paragraph, text: string, speaker: Speaker | null): Node {
  const pieces: Node[] = [];
  let done = 0;
  for (const { word, from, to } of wordSpans(paragraph.segments, text)) {
    if (!hasLowConfidence(word)) continue;
    if (from > done) pieces.push(schema.text(text.slice(done, from)));
    pieces.push(schema.text(text.slice(from, to), LOW_CONFIDENCE));
    done = to;
  }
  if (done < text.length) pieces.push(schema.text(text.slice(done)));
  const attrs: ParagraphAttrs = {
    speaker,
    channel: paragraph.channel ?? null,
    startSeconds: paragraph.start,
    rightToLeft: isRightToLeft(text),
  };
  return schema.nodes.paragraph.create(attrs, Fragment.fromArray(pieces));
}

import { Fragment, Schema, type Mark, type Node } from 'prosemirror-model';
import { hasLowConfidenceSpeaker } from '../../../speakers/edits.ts';
import { hasLowConfidence } from '../../../transcript/edits/confidence.ts';
import { wordSpans } from '../../../transcript/edits/paragraph-text.ts';
import type { Speaker, Word } from '../../../transcript/model.ts';
import type { Paragraph } from '../../../transcript/paragraphs.ts';
import { isRightToLeft } from '../../../transcript/writing.ts';

/** What a paragraph shows besides its text. Times stay in the transcript, and are found by offset. */
export interface ParagraphAttrs {
  speaker: Speaker | null;
  channel: number | null;
  hasOverlap: boolean;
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
        hasOverlap: { default: false },
        startSeconds: { default: 0 },
        rightToLeft: { default: false },
      },
      parseDOM: [{ tag: 'p' }],
      toDOM: () => ['p', 0],
    },
    text: {},
  },
  marks: {
    highlight: { inclusive: false, parseDOM: [{ tag: 'mark' }], toDOM: () => ['mark', 0] },
    overlap: {
      inclusive: false,
      parseDOM: [{ tag: 'span.overlap' }],
      toDOM: () => ['span', { class: 'overlap', title: 'Someone else speaks at the same time' }, 0],
    },
    speakerCheck: {
      inclusive: false,
      parseDOM: [{ tag: 'span.speaker-check' }],
      toDOM: () => ['span', { class: 'speaker-check', title: 'This may be another speaker' }, 0],
    },
    lowConfidence: {
      inclusive: false,
      parseDOM: [{ tag: 'span.low-confidence' }],
      toDOM: () => ['span', { class: 'low-confidence', 'aria-invalid': 'spelling' }, 0],
    },
  },
});

const HIGHLIGHT = schema.marks.highlight.create();
const LOW_CONFIDENCE = schema.marks.lowConfidence.create();
const OVERLAP = schema.marks.overlap.create();
const SPEAKER_CHECK = schema.marks.speakerCheck.create();

/** The marks that run on over the spaces between words. */
function passageMarks(word: Word): Mark[] {
  return [
    ...(word.highlights ? [HIGHLIGHT] : []),
    ...(word.overlap ? [OVERLAP] : []),
    ...(hasLowConfidenceSpeaker(word) ? [SPEAKER_CHECK] : []),
  ];
}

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
  let before: Mark[] = [];
  for (const { word, from, to } of wordSpans(paragraph.segments, text)) {
    const marks = passageMarks(word);
    const shared = marks.filter((mark) => before.includes(mark));
    before = marks;
    if (marks.length === 0 && !hasLowConfidence(word)) continue;
    if (from > done) pieces.push(schema.text(text.slice(done, from), shared));
    if (to > from)
      pieces.push(schema.text(text.slice(from, to), hasLowConfidence(word) ? [...marks, LOW_CONFIDENCE] : marks));
    done = to;
  }
  if (done < text.length) pieces.push(schema.text(text.slice(done)));
  const attrs: ParagraphAttrs = {
    speaker,
    channel: paragraph.channel ?? null,
    hasOverlap: paragraph.segments.some(({ words }) => words.some((word) => word.overlap)),
    startSeconds: paragraph.start,
    rightToLeft: isRightToLeft(text),
  };
  return schema.nodes.paragraph.create(attrs, Fragment.fromArray(pieces));
}

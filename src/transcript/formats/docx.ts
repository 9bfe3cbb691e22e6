import {
  Bookmark,
  CommentRangeEnd,
  CommentRangeStart,
  CommentReference,
  Document,
  HeadingLevel,
  InternalHyperlink,
  LineNumberRestartFormat,
  Packer,
  Paragraph,
  TextRun,
} from 'docx';
import type { ICommentOptions, IParagraphOptions, IRunOptions, ParagraphChild } from 'docx';
import type { Transcript } from '../model.ts';
import { OUTLINE_LABELS } from '../outline/outline.ts';
import { WORDS_DELETED } from '../quotes.ts';
import { isRightToLeft } from '../writing.ts';
import { commentLines, commentPlaces, type Run } from './comments.ts';
import { documentOf, hasOutline, type DocumentParagraph, type Passage, type ReadingDocument } from './document.ts';
import type { ExportOptions } from './options.ts';

const SOFT_TEXT = '615E57';
const ACCENT = '1C6758';
const HIGHLIGHTED: IRunOptions = { shading: { type: 'clear', fill: 'FBEFB0' } };

function run(text: string, style: IRunOptions = {}): TextRun {
  return new TextRun({ text, rightToLeft: isRightToLeft(text) || undefined, ...style });
}

/** `text` sets the paragraph's direction. */
function block(text: string, options: IParagraphOptions): Paragraph {
  return new Paragraph({ bidirectional: isRightToLeft(text) || undefined, children: [run(text)], ...options });
}

function timeRuns({ time }: Passage): TextRun[] {
  return time ? [new TextRun({ text: `[${time}] `, style: 'Time' })] : [];
}

function linkList(heading: string, passages: readonly Passage[]): Paragraph[] {
  const items = passages.map((passage) => {
    const link = new InternalHyperlink({ anchor: passage.anchor, children: [run(passage.text, { color: ACCENT })] });
    return block(passage.text, { bullet: { level: 0 }, children: [...timeRuns(passage), link] });
  });
  return items.length > 0 ? [block(heading, { heading: HeadingLevel.HEADING_1 }), ...items] : [];
}

function outlineBlocks(document: ReadingDocument): Paragraph[] {
  if (!hasOutline(document)) return [];
  return [
    new Paragraph({ children: [run(OUTLINE_LABELS.note, { italics: true, color: SOFT_TEXT })] }),
    ...linkList(OUTLINE_LABELS.summary, document.summary),
    ...linkList(OUTLINE_LABELS.chapters, document.chapters),
    new Paragraph({ thematicBreak: true }),
  ];
}

interface Comments {
  children: ICommentOptions[];
  /** Sets a run with the starts and ends of its comments around it. */
  set(run: Run): ParagraphChild[];
}

/** The comment on a highlight whose words are gone is on the title. */
function commentsOf({ paragraphs, highlights }: ReadingDocument, title: Run): Comments {
  const places = commentPlaces(paragraphs.flatMap(({ runs }) => runs));
  const [opening, closing] = [new Map<Run, number[]>(), new Map<Run, number[]>()];
  const children = highlights.map((highlight, id) => {
    const { first, last } = places.get(highlight.id) ?? { first: title, last: title };
    opening.set(first, [...(opening.get(first) ?? []), id]);
    closing.set(last, [...(closing.get(last) ?? []), id]);
    const lines = [...(first === title ? [WORDS_DELETED] : []), ...commentLines(highlight)];
    return {
      id,
      author: 'Sotto',
      children: (lines.length > 0 ? lines : ['Highlighted']).map((line) => block(line, {})),
    };
  });
  const set = (one: Run): ParagraphChild[] => [
    ...(opening.get(one) ?? []).map((id) => new CommentRangeStart(id)),
    run(one.text, one.highlights.length > 0 ? HIGHLIGHTED : {}),
    ...(closing.get(one) ?? []).flatMap((id) => [
      new CommentRangeEnd(id),
      new TextRun({ children: [new CommentReference(id)] }),
    ]),
  ];
  return { children, set };
}

function paragraphBlocks(paragraph: DocumentParagraph, linked: ReadonlySet<string>, comments: Comments): Paragraph[] {
  const { chapter, speaker, text, anchor } = paragraph;
  const runs = [
    ...timeRuns(paragraph),
    ...(speaker ? [run(`${speaker}: `, { style: 'Speaker' })] : []),
    ...paragraph.runs.flatMap(comments.set),
  ];
  const body = block(text, { children: linked.has(anchor) ? [new Bookmark({ id: anchor, children: runs })] : runs });
  return chapter ? [block(chapter, { heading: HeadingLevel.HEADING_1 }), body] : [body];
}

export function packDocument(document: ReadingDocument, { lineNumbers = false } = {}): Promise<ArrayBuffer> {
  const title = { text: document.title, highlights: [] };
  const comments = commentsOf(document, title);
  const linked = new Set([...document.summary, ...document.chapters].map(({ anchor }) => anchor));
  const children = [
    block(document.title, { heading: HeadingLevel.TITLE, children: comments.set(title) }),
    ...outlineBlocks(document),
    ...document.paragraphs.flatMap((paragraph) => paragraphBlocks(paragraph, linked, comments)),
  ];
  // Sizes are in half points, and spacing in twentieths of a point.
  const styles = {
    default: {
      document: {
        run: { font: 'Calibri', size: 22, language: document.language ? { value: document.language } : undefined },
        paragraph: { spacing: { after: 160, line: 276 } },
      },
      title: { run: { size: 44 } },
      heading1: {
        run: { size: 28, bold: true, color: ACCENT },
        paragraph: { keepNext: true, spacing: { before: 320 } },
      },
    },
    characterStyles: [
      { id: 'Time', name: 'Time', run: { color: SOFT_TEXT } },
      { id: 'Speaker', name: 'Speaker', run: { bold: true } },
    ],
  };
  const properties = { title: document.title, creator: 'Sotto', lastModifiedBy: 'Sotto' };
  const numbering = lineNumbers ? { lineNumbers: { countBy: 1, restart: LineNumberRestartFormat.CONTINUOUS } } : {};
  const sections = [{ properties: numbering, children }];
  return Packer.toArrayBuffer(
    new Document({ ...properties, styles, comments: { children: comments.children }, sections }),
  );
}

export function writeDocx(transcript: Transcript, options: ExportOptions): Promise<ArrayBuffer> {
  return packDocument(documentOf(transcript, options), options);
}

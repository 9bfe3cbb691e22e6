import { Bookmark, Document, HeadingLevel, InternalHyperlink, Packer, Paragraph, TextRun } from 'docx';
import type { IParagraphOptions, IRunOptions } from 'docx';
import type { Transcript } from '../model.ts';
import { OUTLINE_LABELS } from '../outline/outline.ts';
import { isRightToLeft } from '../writing.ts';
import { documentOf, hasOutline, type DocumentParagraph, type Passage, type ReadingDocument } from './document.ts';
import type { ExportOptions } from './options.ts';

const SOFT_TEXT = '615E57';
const ACCENT = '1C6758';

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

function paragraphBlocks(paragraph: DocumentParagraph, linked: ReadonlySet<string>): Paragraph[] {
  const { chapter, speaker, text, anchor } = paragraph;
  const runs = [...timeRuns(paragraph), ...(speaker ? [run(`${speaker}: `, { style: 'Speaker' })] : []), run(text)];
  const body = block(text, { children: linked.has(anchor) ? [new Bookmark({ id: anchor, children: runs })] : runs });
  return chapter ? [block(chapter, { heading: HeadingLevel.HEADING_1 }), body] : [body];
}

export function writeDocx(transcript: Transcript, options: ExportOptions): Promise<ArrayBuffer> {
  const document = documentOf(transcript, options);
  const linked = new Set([...document.summary, ...document.chapters].map(({ anchor }) => anchor));
  const children = [
    block(document.title, { heading: HeadingLevel.TITLE }),
    ...outlineBlocks(document),
    ...document.paragraphs.flatMap((paragraph) => paragraphBlocks(paragraph, linked)),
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
  return Packer.toArrayBuffer(new Document({ ...properties, styles, sections: [{ children }] }));
}

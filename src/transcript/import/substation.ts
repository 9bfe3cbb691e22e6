/** Reads Advanced SubStation Alpha (ASS), and the older SSA. */
import { parse, type ParsedASS } from 'ass-compiler';
import type { Position } from '../model.ts';
import { columnAt, positionAt, positionOfNumber, rowAt } from '../position.ts';
import { singleLine } from '../writing.ts';
import type { ImportLog } from './import-log.ts';
import {
  inOrderOfTime,
  lineText,
  withoutExportMarks,
  type Fragment,
  type TimedBlock,
  type TimedText,
} from './timed-text.ts';

type Dialogue = ParsedASS['events']['dialogue'][number];
type Style = ParsedASS['styles']['style'][number];

const USUAL_FORMAT = 'Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text';
/** The parser's time grows with the square of a line's length. */
const LONGEST_LINE = 20_000;
/** The picture's size in a script that states none. */
const DEFAULT_SIZE = { width: 384, height: 288 };

export function isSubStation(text: string): boolean {
  return /^[ \t]*\[(?:Script Info|Events)\]/im.test(text) && /^[ \t]*(?:Dialogue|ScriptType) *:/im.test(text);
}

/** SSA counts 1 to 3 along the bottom, and adds 4 for the top or 8 for the middle. */
function keypadOfLegacy(alignment: number): number {
  return alignment > 8 ? alignment - 5 : alignment > 4 ? alignment + 2 : alignment;
}

class Script {
  readonly #styles: Map<string, Style>;
  readonly #isLegacy: boolean;
  readonly #size: typeof DEFAULT_SIZE;
  readonly language?: string;

  constructor(
    header: string,
    private readonly log: ImportLog,
  ) {
    const { info, styles } = parse(header);
    this.#styles = new Map(styles.style.map((style) => [style.Name, style]));
    this.#isLegacy = /^\[V4 Styles\]/im.test(header);
    this.#size = {
      width: Number(info.PlayResX) || DEFAULT_SIZE.width,
      height: Number(info.PlayResY) || DEFAULT_SIZE.height,
    };
    this.language = info.Language;
  }

  #style(name: string): Style | undefined {
    return this.#styles.get(name.replace(/^\*/, '')) ?? this.#styles.get('Default');
  }

  #isItalic(styleName: string): boolean {
    return Boolean(Number(this.#style(styleName)?.Italic));
  }

  #position({ Style, Text }: Dialogue): Position | undefined {
    const tags = Text.parsed.flatMap((part) => part.tags);
    const point = tags.find((tag) => tag.pos)?.pos;
    if (point) return positionAt(rowAt(point[1] / this.#size.height), columnAt(point[0] / this.#size.width));
    const own = tags.find((tag) => tag.an ?? tag.a);
    if (own) return positionOfNumber(own.an ?? keypadOfLegacy(own.a!));
    const alignment = Number(this.#style(Style)?.Alignment ?? 2);
    return positionOfNumber(this.#isLegacy ? keypadOfLegacy(alignment) : alignment);
  }

  #noteStyling({ Style, Text }: Dialogue): void {
    if (Style !== 'Default') this.log.drop('colours or fonts');
    for (const name of Text.parsed.flatMap(({ tags }) => tags.flatMap(Object.keys))) {
      if (/^[bus]$/.test(name)) this.log.drop('bold or underlining');
      else if (/^(?:c\d|fn|fs)$/.test(name)) this.log.drop('colours or fonts');
      else if (name === 'pos' || name === 'move') this.log.drop('exact positions');
      else if (name === 'p') this.log.drop('drawings');
      else if (!/^(?:i|an?|r|q)$/.test(name)) this.log.drop('effects');
    }
  }

  block(dialogue: Dialogue): TimedBlock {
    this.#noteStyling(dialogue);
    const speaker = singleLine(dialogue.Name ?? '') || undefined;
    const lines: Fragment[][] = [[]];
    let [italic, drawing] = [this.#isItalic(dialogue.Style), false];
    for (const { tags, text } of dialogue.Text.parsed) {
      for (const tag of tags) {
        if (tag.i !== undefined) italic = tag.i === 1;
        if (tag.r !== undefined) italic = this.#isItalic(tag.r || dialogue.Style);
        if (tag.p !== undefined) drawing = tag.p > 0;
      }
      if (drawing) continue;
      text.split('\\N').forEach((part, index) => {
        if (index > 0) lines.push([]);
        lines[lines.length - 1].push({ text: withoutExportMarks(part.replace(/\\[nh]/g, ' ')), italic, speaker });
      });
    }
    return { startSeconds: dialogue.Start, endSeconds: dialogue.End, lines, position: this.#position(dialogue) };
  }
}

/** One line is parsed at a time, so that a bad one costs only itself and its number is known. */
function parseDialogue(format: string, line: string): Dialogue | undefined {
  try {
    const [dialogue] = parse(`[Events]\n${format}\n${line}`).events.dialogue;
    const isWhole = dialogue.Text && dialogue.Start >= 0 && dialogue.End >= 0 && dialogue.End < Infinity;
    return isWhole ? { ...dialogue, Style: dialogue.Style ?? 'Default' } : undefined;
  } catch {
    return undefined;
  }
}

export function readSubStation(text: string, log: ImportLog): TimedText {
  const lines = text.split('\n').map((line) => line.trim());
  const header = lines.filter((line) => line.length < 1000 && !/^(?:Dialogue|Comment) *:/i.test(line));
  const script = new Script(header.join('\n'), log);
  const stated = header.find((line) => /^Format *:.*\bStart\b/i.test(line));
  const format = stated?.replace(/\bActor\b/i, 'Name') ?? USUAL_FORMAT;
  // Layers repeat a line, to give it a glow or a shadow.
  const blocks = new Map<string, TimedBlock>();
  lines.forEach((line, index) => {
    if (!/^Dialogue *:/i.test(line)) return;
    if (line.length > LONGEST_LINE) return log.leaveOut('too-long', index + 1, line);
    const dialogue = parseDialogue(format, line);
    if (!dialogue) return log.leaveOut('unreadable-time', index + 1, line);
    if (dialogue.End < dialogue.Start) return log.leaveOut('backwards', index + 1, line);
    const block = script.block(dialogue);
    const key = [dialogue.Start, dialogue.End, dialogue.Name, ...block.lines.map(lineText)].join('\n');
    if (blocks.has(key)) log.drop('effects');
    else blocks.set(key, block);
  });
  return { kind: 'cues', blocks: inOrderOfTime([...blocks.values()]), language: script.language };
}

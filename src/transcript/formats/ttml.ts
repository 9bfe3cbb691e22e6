import { formatTimestamp } from '../clock.ts';
import { cuesOf, type Cue } from '../cues/cues.ts';
import type { Transcript } from '../model.ts';
import { columnOf, rowOf } from '../position.ts';
import { isRightToLeft, singleLine, writtenLanguage } from '../writing.ts';
import { markUp } from './cue-lines.ts';
import { escapeMarkup } from './markup.ts';
import { speakerNames, subtitleRules, type ExportOptions } from './options.ts';

const REGIONS = [
  ['top', '10% 5%', 'before'],
  ['middle', '10% 35%', 'center'],
  ['bottom', '10% 65%', 'after'],
].map(
  ([id, origin, align]) =>
    `<region xml:id="${id}" tts:origin="${origin}" tts:extent="80% 30%" tts:displayAlign="${align}"/>`,
);

/** `agents` has the id of each speaker's agent element. */
function paragraph(cue: Cue, agents: ReadonlyMap<string | undefined, string>): string {
  const agentOf = (speaker?: string): string => (agents.has(speaker) ? ` ttm:agent="${agents.get(speaker)}"` : '');
  const lines = cue.runs.map((runs, index) => {
    const text = markUp(runs, escapeMarkup, '<span tts:fontStyle="italic">', '</span>');
    const agent = cue.lineSpeakers[index] === cue.speaker ? '' : agentOf(cue.lineSpeakers[index]);
    return agent ? `<span${agent}>${text}</span>` : text;
  });
  const column = columnOf(cue.position);
  const attributes = [
    `begin="${formatTimestamp(cue.start)}" end="${formatTimestamp(cue.end)}" region="${rowOf(cue.position)}"`,
    column === 'center' ? '' : ` tts:textAlign="${column}"`,
    isRightToLeft(cue.lines[0]) ? ' tts:direction="rtl" tts:unicodeBidi="embed"' : '',
    agentOf(cue.speaker),
  ];
  return `<p ${attributes.join('')}>${lines.join('<br/>')}</p>`;
}

export function writeTtml(transcript: Transcript, options: ExportOptions): string {
  const names = [...speakerNames(transcript, options)];
  const agents = new Map(names.map(([id], index) => [id, `speaker${index + 1}`]));
  const metadata = [
    `<ttm:title>${escapeMarkup(singleLine(options.title))}</ttm:title>`,
    ...names.map(
      ([id, name]) =>
        `<ttm:agent xml:id="${agents.get(id)}" type="person"><ttm:name type="full">${escapeMarkup(name)}</ttm:name></ttm:agent>`,
    ),
  ];
  const cues = cuesOf(transcript.segments, subtitleRules(transcript, 'ttml', options));
  const indented = (lines: readonly string[]): string => lines.map((line) => `      ${line}\n`).join('');
  return `<?xml version="1.0" encoding="UTF-8"?>
<tt xmlns="http://www.w3.org/ns/ttml" xmlns:tts="http://www.w3.org/ns/ttml#styling" xmlns:ttm="http://www.w3.org/ns/ttml#metadata" xml:lang="${writtenLanguage(transcript).replace(/[^\w-]/g, '')}">
  <head>
    <metadata>
${indented(metadata)}    </metadata>
    <layout>
${indented(REGIONS)}    </layout>
  </head>
  <body tts:textAlign="center" tts:fontFamily="proportionalSansSerif" tts:color="white" tts:textOutline="black 5%">
    <div>
${indented(cues.map((cue) => paragraph(cue, agents)))}    </div>
  </body>
</tt>
`;
}

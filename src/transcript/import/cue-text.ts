/** Turns a cue's marked-up lines into timed words. */
import { decodeHTMLStrict } from 'entities/decode';
import type { Word } from '../model.ts';
import { runsOf } from '../runs.ts';
import { separator, singleLine, splitWords, spreadWords } from '../writing.ts';
import type { Cast } from './cast.ts';
import { parseCueTime, type CueBlock } from './cue-blocks.ts';

/** Only tags that subtitle formats define. Others, such as `<laughs>`, are someone's text. */
const STYLE = /<\/?(?:[biusc]|em|strong|font|span|lang|ruby)(?:[.\s][^<>]*)?>|<rt\b[^<>]*>[^<]*(?:<\/rt>)?/gi;
/** Styles that SRT files borrow from SubStation Alpha. In WebVTT they would be text. */
const BRACED_STYLE = /\{\\[^{}]*\}|\{\/?[biu]\}/g;
const VOICE_OR_TIME = /(<v(?:[.\s][^<>]*)?>|<\/v>|<\d[\d:.,]+>)/;
/** Direction marks at a line's ends and word joiners are put in by exports, and put in again by the next. */
const INVISIBLE = /\u2060|^[\u200e\u200f\u202a-\u202e]+|[\u200e\u200f\u202a-\u202e]{1,4}$/g;

/** A character of the cue's text, with what the tags before it say. */
interface Place {
  speaker?: string;
  seconds: number;
}

/** What a cue follows on from: the last word's text, and the speaker who has the floor. */
interface Before {
  text: string;
  speaker?: string;
}

export function withoutStyles(line: string, isVtt: boolean): string[] {
  const text = isVtt ? line : line.replace(BRACED_STYLE, '').replaceAll('\\h', ' ').replaceAll('\\N', '<br>');
  return text.replace(STYLE, '').split(/<br ?\/?>/i);
}

function plain(markup: string): string {
  return decodeHTMLStrict(markup).replaceAll('｛\u2060', '{').replace(INVISIBLE, '');
}

export function plainLine(line: string): string {
  return singleLine(plain(line.replace(new RegExp(VOICE_OR_TIME, 'g'), '')));
}

/** The line's text, and the place of each of its characters. */
function readLine(line: string, from: Place, block: CueBlock, cast: Cast): { text: string; places: Place[] } {
  let text = '';
  let place = from;
  const places: Place[] = [];
  line.split(VOICE_OR_TIME).forEach((part, index) => {
    if (index % 2 === 0) {
      text += plain(part);
      while (places.length < text.length) places.push(place);
    } else if (/^<\d/.test(part)) {
      const seconds = parseCueTime(part.slice(1, -1)) ?? place.seconds;
      place = { ...place, seconds: Math.min(block.endSeconds, Math.max(place.seconds, seconds)) };
    } else {
      const name = singleLine(plain(/\s(.*)>/.exec(part)?.[1] ?? ''));
      place = { ...place, speaker: name ? cast.idOf(name) : undefined };
    }
  });
  return { text, places: [...places, place] };
}

/** Words fill the cue, or the stretch between two of its inner times. */
export function wordsOfCue(block: CueBlock, before: Before, cast: Cast): Word[] {
  const pieces: (Place & { text: string; startsLine: boolean })[] = [];
  let place: Place = { seconds: block.startSeconds, speaker: before.speaker };
  for (const line of block.lines) {
    const { text, places } = readLine(line, place, block, cast);
    let offset = 0;
    splitWords(text.trim()).forEach((word, index) => {
      const spelling = word.trimStart();
      const at = text.indexOf(spelling, offset);
      offset = at + spelling.length;
      const spaced = index === 0 ? separator(pieces.at(-1)?.text ?? before.text, spelling) + spelling : word;
      if (spelling) pieces.push({ ...places[at], text: spaced, startsLine: index === 0 && pieces.length > 0 });
    });
    place = places[places.length - 1];
  }
  return runsOf(pieces, (a, b) => a.seconds !== b.seconds).flatMap((run, index, runs) => {
    const range = { startSeconds: run[0].seconds, endSeconds: runs[index + 1]?.[0].seconds ?? block.endSeconds };
    const texts = run.map((piece) => piece.text);
    return spreadWords(texts, range).map((word, at) => {
      const { speaker, startsLine } = run[at];
      return { ...word, ...(speaker && { speaker, speakerPinned: true }), ...(startsLine && { startsLine }) };
    });
  });
}

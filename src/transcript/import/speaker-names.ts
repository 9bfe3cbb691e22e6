/** Finds speakers in `Name: text`. A colon alone makes none: the file as a whole must use names in that way. */
import { namesTaken } from '../../problems/import.ts';
import type { ImportLog } from './import-log.ts';
import { lineText, type Line, type TimedBlock } from './timed-text.ts';

const PREFIX = /^\s*([^\s:：[(♪"“-][^:：!?]{0,59}?)\s?(?::(?=\s|$)|：)/u;
const CAPITALISED = String.raw`(?:[\p{Lu}\p{Lo}][\p{L}\p{M}\p{N}_.'’-]*|\d+)`;
const PARTICLE = '(?:van|von|der|den|de|del|della|di|da|dos|du|la|le|al|el|bin|ter|&)';
const NAME = new RegExp(
  String.raw`^(?!\d+$)${CAPITALISED}(?:,?\s(?:${CAPITALISED}|${PARTICLE})){0,4}(?:\s\(.*\))?$`,
  'u',
);
const NUMBERED_SPEAKER = /^speaker[ _]?\d+$/i;
const NOT_A_NAME =
  /^(?:note|warning|caution|remember|important|tip|hint|example|step|rule|chapter|part|lesson|first|second|third|next|finally|look|listen|source|subtitles|translation|ps|nb)\b[\s\d]*$/i;
/** Zoom names nearly every cue, with whatever people typed as their name. */
const NEARLY_ALL = 0.8;

interface Prefix {
  name: string;
  length: number;
  /** What follows could open a sentence. */
  opens: boolean;
}

function prefixOf(line: Line): Prefix | undefined {
  const text = line.map((fragment) => fragment.text).join('');
  const match = PREFIX.exec(text);
  if (!match || NOT_A_NAME.test(match[1])) return undefined;
  const { length } = match[0];
  return { name: match[1].replace(/\s+/g, ' '), length, opens: !/^\s*\p{Ll}/u.test(text.slice(length)) };
}

function namesIn(blocks: readonly TimedBlock[]): Set<string> {
  const filled = blocks.map(({ lines }) => lines.filter(lineText)).filter((lines) => lines.length > 0);
  const openings = filled.map(([line]) => prefixOf(line));
  const prefixes = filled.flat().flatMap((line) => prefixOf(line) ?? []);
  const counts = new Map<string, number>();
  for (const { name } of prefixes) counts.set(name, (counts.get(name) ?? 0) + 1);
  const recurs = (name: string): boolean => counts.get(name)! > 1;
  const likely = prefixes.filter(({ name }) => NAME.test(name));
  const names = new Set(likely.map(({ name }) => name));

  const named = openings.flatMap((prefix) => prefix ?? []);
  if (named.length >= NEARLY_ALL * filled.length && named.some(({ name }) => recurs(name))) {
    return new Set([...names, ...named.filter(({ name, opens }) => recurs(name) || opens).map(({ name }) => name)]);
  }
  const first = openings.at(0)?.name ?? '';
  const takesTurns = names.size > 1 && ([...names].some(recurs) || likely.every(({ opens }) => opens));
  if (names.has(first) && (takesTurns || NUMBERED_SPEAKER.test(first))) return names;
  return [...names].filter(recurs).length > 1 && likely.length >= filled.length / 4 ? names : new Set();
}

function withoutFirst(line: Line, length: number): Line {
  let left = length;
  return line.map((fragment) => {
    const text = fragment.text.slice(Math.max(0, left));
    left -= fragment.text.length;
    return { ...fragment, text };
  });
}

/** A name leaves the text, and its speaker lasts until the next name. Files that mark their speakers are left alone. */
export function withNamedSpeakers(blocks: readonly TimedBlock[], log: ImportLog): readonly TimedBlock[] {
  if (blocks.some(({ lines }) => lines.some((line) => line.some(({ speaker }) => speaker)))) return blocks;
  const names = namesIn(blocks);
  if (names.size === 0) return blocks;
  if (![...names].every((name) => NUMBERED_SPEAKER.test(name))) log.note(namesTaken([...names]));
  let speaker: string | undefined;
  const attribute = (line: Line): Line => {
    const prefix = prefixOf(line);
    const isName = prefix !== undefined && names.has(prefix.name);
    if (isName) speaker = prefix.name;
    return (isName ? withoutFirst(line, prefix.length) : line).map((fragment) => ({ ...fragment, speaker }));
  };
  return blocks.map((block) => ({ ...block, lines: block.lines.map(attribute) }));
}

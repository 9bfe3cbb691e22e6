/** Whisper loses count in a dictated number. Such a number is transcribed again, two or three digits at a time. */
import { lengthOf } from '../../audio/range-sets.ts';
import type { TimeRange } from '../../transcript/model.ts';
import { clipRanges, totalSeconds } from '../../transcript/ranges.ts';
import { runsOf } from '../../transcript/runs.ts';
import { shiftAligned, type AlignedWord } from '../timing/fit.ts';
import { spelling } from './doubles.ts';
import { partOf, secondsOf, type Passes } from './passes.ts';
import type { Utterance } from './types.ts';

const NAMES = ['zero', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine'];
/** What a digit is mistaken for when it stands alone. */
const SOUND_ALIKES: Record<string, string> = { oh: '0', o: '0', won: '1', to: '2', too: '2', for: '4', ate: '8' };
const LEAST_DIGITS = 4;
/** A year or a sum is said faster than this. */
const LEAST_SECONDS_PER_DIGIT = 0.3;
/** Whisper counts rightly within this. */
const PIECE_SECONDS = 1.9;
const MARGIN_SECONDS = 0.15;
/** Digits that differ in more than their counts are taken only if the pieces are this much surer. */
const CLEARLY_SURER = 0.1;

/** The digits of a word that is nothing but digits. A sum, a time or a decimal is not said digit by digit. */
export function digitsOf(word: { text: string }): string | undefined {
  if (/^\s*\(?\d+(\)?-\d+)*[).,?!]*$/.test(word.text)) return spelling(word);
  return NAMES.includes(spelling(word)) ? String(NAMES.indexOf(spelling(word))) : undefined;
}

const collapsed = (digits: string): string => digits.replace(/(\d)\1+/g, '$1');
const confidenceOf = (words: readonly AlignedWord[]): number =>
  words.reduce((sum, word) => sum + word.probability, 0) / words.length;

function piecesOf(speech: readonly TimeRange[], longestSeconds: number): TimeRange[] {
  const pieces: TimeRange[] = [];
  for (const run of speech) {
    const last = pieces.at(-1);
    if (last && run.endSeconds - last.startSeconds <= longestSeconds)
      pieces[pieces.length - 1] = { ...last, endSeconds: run.endSeconds };
    else pieces.push(run);
  }
  return pieces.map(({ startSeconds, endSeconds }, index) => ({
    startSeconds: Math.max(
      startSeconds - MARGIN_SECONDS,
      ((pieces[index - 1]?.endSeconds ?? -Infinity) + startSeconds) / 2,
    ),
    endSeconds: Math.min(endSeconds + MARGIN_SECONDS, ((pieces[index + 1]?.startSeconds ?? Infinity) + endSeconds) / 2),
  }));
}

/** Gives each run of one digit in `text` the count that it has in `digits`, and keeps the dashes between them. */
export function recounted(text: string, digits: string): string {
  const runs = digits.match(/(\d)\1*/g) ?? [];
  return text.replace(/(\d)(\D*\1)*/g, (run) => {
    const wanted = runs.shift() ?? run;
    const surplus = run.replace(/\D/g, '').length - wanted.length;
    if (surplus <= 0) return run + wanted.slice(0, -surplus);
    return run.replace(new RegExp(`(\\D*\\d){${surplus}}$`), '');
  });
}

/** The found digits, written as the number was: as one numeral, as figures apart, or as words. */
function rewritten(number: readonly AlignedWord[], found: readonly AlignedWord[]): AlignedWord[] {
  const [first, last] = [found[0], found[found.length - 1]];
  const ending = /[.,?!]*$/.exec(number[number.length - 1].text)![0];
  const digits = found.map(spelling).join('');
  if (number.length === 1) {
    const isRecount = collapsed(spelling(number[0])) === collapsed(digits);
    const text = isRecount ? recounted(number[0].text, digits) : ` ${digits}${ending}`;
    const focus = { ...first.focus, endSeconds: last.focus.endSeconds };
    return [{ text, start: first.start, end: last.end, probability: confidenceOf(found), focus }];
  }
  const inWords = number.every((word) => !/\d/.test(word.text));
  return found.map((word) => {
    const said = [...spelling(word)].map((digit) => (inWords ? ` ${NAMES[Number(digit)]}` : digit)).join('');
    return { ...word, text: `${inWords ? '' : ' '}${said}${word === last ? ending : ''}` };
  });
}

/** The digits in a piece, as figures, or nothing if it holds other words. One with too few for its sound is cut smaller. */
async function digitsIn(passes: Passes, piece: Utterance, language: string): Promise<AlignedWord[] | undefined> {
  const { words, failed } = await passes.run(piece, (pass) => pass.decode({ language }));
  const digits = words.map((word) => ({ ...word, text: digitsOf(word) ?? SOUND_ALIKES[spelling(word)] ?? '' }));
  if (digits.some(({ text }) => !text)) return undefined;
  const runs = piece.speech.filter((run) => lengthOf(run) >= LEAST_SECONDS_PER_DIGIT);
  if (!failed && digits.map(spelling).join('').length >= Math.max(1, runs.length)) return digits;
  if (runs.length < 2) return undefined;
  const found: AlignedWord[] = [];
  for (const part of clipRanges(piecesOf(runs, 0), { startSeconds: 0, endSeconds: secondsOf(piece) })) {
    const inPart = await digitsIn(passes, partOf(piece, part), language);
    if (!inPart) return undefined;
    found.push(...shiftAligned(inPart, part.startSeconds));
  }
  return found;
}

async function checkNumber(
  passes: Passes,
  utterance: Utterance,
  number: AlignedWord[],
  range: TimeRange,
  language: string,
): Promise<AlignedWord[]> {
  const digits = number.map(digitsOf).join('');
  const speech = clipRanges(utterance.speech, range).filter((run) => lengthOf(run) >= MARGIN_SECONDS);
  const pieces = clipRanges(piecesOf(speech, PIECE_SECONDS), range);
  if (
    digits.length < LEAST_DIGITS ||
    pieces.length < 2 ||
    totalSeconds(speech) < LEAST_SECONDS_PER_DIGIT * digits.length
  )
    return number;

  const found: AlignedWord[] = [];
  for (const piece of pieces) {
    const digitsFound = await digitsIn(passes, partOf(utterance, piece), language);
    if (!digitsFound) return number;
    found.push(...shiftAligned(digitsFound, piece.startSeconds));
  }
  const again = found.map(spelling).join('');
  const isBetter =
    collapsed(again).includes(collapsed(digits)) || confidenceOf(found) > confidenceOf(number) + CLEARLY_SURER;
  return again !== digits && isBetter ? rewritten(number, found) : number;
}

export async function checkDigits(
  passes: Passes,
  utterance: Utterance,
  words: readonly AlignedWord[],
  language: string,
): Promise<AlignedWord[]> {
  const checked: AlignedWord[] = [];
  const runs = runsOf(words, (before, after) => !digitsOf(before) !== !digitsOf(after));
  for (const [index, run] of runs.entries()) {
    const range = {
      startSeconds: runs[index - 1]?.at(-1)?.end ?? 0,
      endSeconds: runs[index + 1]?.[0].start ?? secondsOf(utterance),
    };
    checked.push(...(digitsOf(run[0]) ? await checkNumber(passes, utterance, run, range, language) : run));
  }
  return checked;
}

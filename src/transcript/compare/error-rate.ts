import { wordsOf, type Segment } from '../model.ts';
import { runsOf } from '../runs.ts';
import { editDistance, pairTokens, UNPAIRED } from './edit-distance.ts';
import { recognisedPieces, splitCharacters, tokensOfPieces } from './pieces.ts';
import { comparesByCharacter, tokenise } from './tokens.ts';

/** The error rate is `errors / referenceLength`. Pool several texts by adding up each of the two. */
export function countErrors(
  reference: string,
  result: string,
  byCharacter = comparesByCharacter(reference),
): { errors: number; referenceLength: number } {
  const expected = tokenise(reference, byCharacter);
  return { errors: editDistance(expected, tokenise(result, byCharacter)), referenceLength: expected.length };
}

export interface MarkedText {
  /** `missing` is in the reference alone, and `extra` in the transcript alone. */
  kind: 'same' | 'missing' | 'extra';
  text: string;
  start: number;
}

export interface Comparison {
  byCharacter: boolean;
  referenceLength: number;
  substitutions: number;
  deletions: number;
  insertions: number;
  errorRate: number;
  /** The transcript in short stretches, with the reference's words put in where they differ. */
  passages: MarkedText[][];
}

const PASSAGE_SECONDS = 8;

/** Joins pieces into stretches of one kind, with what is missing before what stands in its place. */
function passagesOf(marked: readonly MarkedText[]): MarkedText[][] {
  const ordered = runsOf(marked, (a, b) => (a.kind === 'same') !== (b.kind === 'same')).flatMap((run) =>
    run.toSorted((a, b) => Number(a.kind === 'extra') - Number(b.kind === 'extra')),
  );
  const slot = (piece: MarkedText): number => Math.floor(piece.start / PASSAGE_SECONDS);
  return runsOf(ordered, (a, b) => a.kind !== 'missing' && slot(b) > slot(a)).map((passage) =>
    runsOf(passage, (a, b) => a.kind !== b.kind).map((run) => ({
      ...run[0],
      text: run.map((piece) => piece.text).join(''),
    })),
  );
}

export function compareWithReference(segments: readonly Segment[], reference: string): Comparison {
  const byCharacter = comparesByCharacter(reference);
  const known = (byCharacter ? splitCharacters(reference) : (` ${reference}`.match(/\s\S+/g) ?? [])).map((piece) =>
    piece.replace(/^\s+/, ' '),
  );
  const recognised = recognisedPieces(wordsOf(segments), byCharacter);
  const recognisedTexts = recognised.map((piece) => piece.text);
  const expected = tokensOfPieces(known, byCharacter, 'text');
  const found = tokensOfPieces(recognisedTexts, byCharacter, 'transcript');
  const pairs = pairTokens(expected.tokens, found.tokens);

  // Each of the reference's wrong pieces goes before the recognised piece that follows its last paired token.
  const missingBefore: number[][] = Array.from({ length: recognised.length + 1 }, () => []);
  const matched = new Set<number>();
  let [paired, place, lastMissing] = [0, 0, -1];
  pairs.forEach((partner, index) => {
    const owner = expected.owners[index];
    if (partner !== UNPAIRED) place = found.owners[partner];
    if (expected.tokens[index] === found.tokens[partner]) matched.add(partner);
    else if (owner !== lastMissing) missingBefore[place].push((lastMissing = owner));
    if (partner !== UNPAIRED) [paired, place] = [paired + 1, place + 1];
  });
  const extra = new Set(found.owners.filter((_, index) => !matched.has(index)));

  const marked = missingBefore.flatMap((missing, index): MarkedText[] => {
    const start = recognised[index]?.start ?? recognised[index - 1].end;
    const own: MarkedText[] = [{ kind: extra.has(index) ? 'extra' : 'same', text: recognisedTexts[index], start }];
    return [
      ...missing.map((owner): MarkedText => ({ kind: 'missing', text: known[owner], start })),
      ...(index < recognised.length ? own : []),
    ];
  });

  const referenceLength = expected.tokens.length;
  const substitutions = paired - matched.size;
  const deletions = referenceLength - paired;
  const insertions = found.tokens.length - paired;
  const errorRate = (substitutions + deletions + insertions) / referenceLength;
  const passages = passagesOf(marked);
  return { byCharacter, referenceLength, substitutions, deletions, insertions, errorRate, passages };
}

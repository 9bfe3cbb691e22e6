/** Decides which of a transcript's speakers each newly found person is, so that regrouping loses nothing of the user's. */
import { channelField } from '../../transcript/channels.ts';
import { middleSeconds } from '../../transcript/edits/nearest-word.ts';
import { wordsInRange } from '../../transcript/edits/replace-range.ts';
import {
  wordsOf,
  type ChannelRange,
  type Segment,
  type Speaker,
  type Transcript,
  type Word,
} from '../../transcript/model.ts';
import { runsOf } from '../../transcript/runs.ts';
import { hasGivenName, isSameName } from '../names.ts';

interface Share {
  person: number;
  speaker: string;
  words: number;
}

/** How many of the chosen words each person has in common with each speaker, most first. */
function sharesOf(words: readonly Word[], labels: Int32Array, chosen: Iterable<number>, as?: string): Share[] {
  const shares: Map<string, Share>[] = [];
  for (const index of chosen) {
    const [person, speaker] = [labels[index], as ?? words[index].speaker];
    if (speaker === undefined) continue;
    const share = (shares[person] ??= new Map()).get(speaker) ?? { person, speaker, words: 0 };
    shares[person].set(speaker, share);
    share.words++;
  }
  return shares.flatMap((bySpeaker) => [...bySpeaker.values()]).sort((a, b) => b.words - a.words);
}

/** The id of the speaker that each person already is, where there is one. */
export function matchPeople(
  { segments, speakers }: Transcript,
  labels: Int32Array,
  recognisedNames: ReadonlyMap<number, string>,
): Map<number, string> {
  const ids = new Map<number, string>();
  const words = wordsOf(segments);
  const indices = [...words.keys()];
  const known = new Set(speakers.map(({ id }) => id));

  // A person most of whose words the user gave away has been merged, and so may share a speaker with another.
  const totals = new Map(sharesOf(words, labels, indices, '').map((share) => [share.person, share.words]));
  const pinned = sharesOf(
    words,
    labels,
    indices.filter((index) => words[index].speakerPinned),
  );
  for (const share of pinned) {
    if (2 * share.words > totals.get(share.person)! && known.has(share.speaker)) ids.set(share.person, share.speaker);
  }

  const current = sharesOf(
    words,
    labels,
    indices.filter((index) => !words[index].speakerPinned),
  );
  const wordsNow = ({ person, speaker }: Share): number =>
    current.find((share) => share.person === person && share.speaker === speaker)?.words ?? 0;
  const anchored = speakers
    .flatMap(({ id, lastHeard }) => {
      if (!lastHeard) return [];
      const turn = new Set(wordsInRange(segments, lastHeard));
      const stillTheirs = indices
        .filter((index) => turn.has(words[index]))
        .filter((index) => !words[index].speakerPinned || words[index].speaker === id);
      return sharesOf(words, labels, stillTheirs, id).slice(0, 1);
    })
    .sort((a, b) => wordsNow(b) - wordsNow(a));
  const recognised = [...recognisedNames].flatMap(([person, name]) =>
    speakers.filter((speaker) => isSameName(speaker.name, name)).map(({ id }) => ({ person, speaker: id })),
  );
  // When one numbered speaker is split, the number stays with whoever speaks first.
  const isLoneNumber = speakers.length === 1 && !hasGivenName(speakers[0]);
  const opening = isLoneNumber ? [{ person: labels[0], speaker: speakers[0].id }] : [];
  for (const { person, speaker } of [...recognised, ...anchored, ...opening, ...current, ...pinned]) {
    if (!ids.has(person) && known.delete(speaker)) ids.set(person, speaker);
  }
  return ids;
}

function longestTurn(segments: readonly Segment[], isTheirs: (index: number) => boolean): ChannelRange | undefined {
  const words = wordsOf(segments);
  const channels = segments.flatMap((segment) => segment.words.map(() => segment.channel));
  const turns = runsOf([...words.keys()].filter(isTheirs), (a, b) => b !== a + 1 || channels[a] !== channels[b]);
  if (turns.length === 0) return undefined;
  const turn = turns.reduce((longest, other) => (other.length > longest.length ? other : longest));
  return {
    startSeconds: middleSeconds(words[turn[0]]),
    endSeconds: middleSeconds(words[turn[turn.length - 1]]),
    ...channelField(channels[turn[0]]),
  };
}

/** Notes where a named speaker spoke, so that the name finds its person again after any number of regroupings. */
export function withAnchor(speaker: Speaker, segments: readonly Segment[], newIds: readonly string[]): Speaker {
  if (speaker.lastHeard || !hasGivenName(speaker)) return speaker;
  const words = wordsOf(segments);
  const was = (index: number): boolean => words[index].speaker === speaker.id && !words[index].speakerPinned;
  const lastHeard =
    longestTurn(segments, (index) => was(index) && newIds[index] === speaker.id) ?? longestTurn(segments, was);
  return lastHeard ? { ...speaker, lastHeard } : speaker;
}

/** Decides from a sample of a track whether its channels carry one sound or different people. */
import { decibels, quantile, sumOf } from '../levels.ts';
import type { ChannelLayout, Crosstalk, Sound } from '../types.ts';
import { compareChannels, DELAYS, profileOf, type Block, type Profile } from './compare-channels.ts';

/** Unrelated speech scores about 0, and one voice in two microphones well over this. */
const SAME_SOUND = 0.45;
/** Channels that hold the same sound in a smaller share of their speech are unrelated. */
const MOST_SHARED = 0.15;
/** Two microphones are two people's when each has its own person about 9 dB louder than the other has. */
const LEAST_SPREAD_DB = 18;
/** More speech than this between the two sides is a third person, whom neither channel would hold whole. */
const MOST_BETWEEN = 0.15;
/** A person at the microphone adds at least this to the crosstalk in it. */
const CROSSTALK_HEADROOM_DB = 6;
const LEAST_CROSSTALK_BLOCKS = 3;
/** The centre of a surround track is enough while the other channels add less speech than this share of its own. */
const MOST_OFF_CENTRE = 0.25;
const INAUDIBLE_DB = 40;
const CENTRE_CHANNEL = 2;

type Leak = Pick<Crosstalk, 'marginDb' | 'delayFrames'>;

interface Relation {
  apart: boolean;
  /** From the first into the second, and back. */
  leaks: [Leak | undefined, Leak | undefined];
}

const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The place in `DELAYS` at which the blocks are most alike. */
function bestDelay(blocks: readonly Block[]): number {
  const means = DELAYS.map((_, place) => meanOf(blocks.map(({ likeness }) => likeness[place])));
  return Math.max(0, means.indexOf(Math.max(...means)));
}

function sharedOf(blocks: readonly Block[]): Block[] {
  const delay = bestDelay(blocks);
  return blocks.filter(({ likeness }) => likeness[delay] >= SAME_SOUND);
}

/** What the quieter channel picks up in blocks that one side leads. `side` is 1 for the first and −1 for the second. */
function leakOf(blocks: readonly Block[], middleDb: number, side: number): Leak | undefined {
  const led = blocks.filter(({ differenceDb }) => side * (differenceDb - middleDb) > 0);
  const shared = sharedOf(led);
  if (shared.length < Math.max(LEAST_CROSSTALK_BLOCKS, MOST_SHARED * led.length)) return undefined;
  const leakDb = quantile(
    shared.map(({ differenceDb }) => side * differenceDb),
    0.25,
  );
  return {
    marginDb: Math.max(side * middleDb, Math.min(leakDb - CROSSTALK_HEADROOM_DB, (leakDb + side * middleDb) / 2)),
    delayFrames: Math.max(0, side * DELAYS[bestDelay(led)]),
  };
}

function relate(a: Profile, b: Profile): Relation {
  const blocks = compareChannels(a, b);
  if (blocks.length === 0) return { apart: false, leaks: [undefined, undefined] };
  const differences = blocks.map(({ differenceDb }) => differenceDb);
  const [low, high] = [quantile(differences, 0.05), quantile(differences, 0.95)];
  const middleDb = (low + high) / 2;
  const sides = [1, -1].map((side) => blocks.filter(({ differenceDb }) => side * (differenceDb - middleDb) >= 0));
  const shared = new Set(sides.flatMap(sharedOf));
  const between = [...shared].filter(({ differenceDb }) => Math.abs(differenceDb - middleDb) < (high - low) / 6);
  const unrelated = shared.size <= MOST_SHARED * blocks.length;
  if (unrelated || (high - low >= LEAST_SPREAD_DB && between.length <= MOST_BETWEEN * blocks.length))
    return { apart: true, leaks: [leakOf(blocks, middleDb, 1), leakOf(blocks, middleDb, -1)] };
  // If these are separated all the same, each moment goes to the louder side, and a tie to the first.
  const tieDb = middleDb - 1;
  return {
    apart: false,
    leaks: [
      { marginDb: tieDb, delayFrames: 0 },
      { marginDb: -tieDb, delayFrames: 0 },
    ],
  };
}

export function speechFrames({ speech }: Pick<Sound, 'speech'>): number {
  return speech.filter((probability) => probability >= 0.5).length;
}

/** A film's dialogue is in its centre. A recorder with six microphones has people in the other channels too. */
function isCentred(profiles: readonly Profile[]): boolean {
  const centre = profiles[CENTRE_CHANNEL];
  const offCentre = centre.speech.filter((probability, frame) =>
    profiles.some(
      ({ speech, powers }) =>
        speech[frame] >= 0.5 &&
        (probability < 0.5 || decibels(powers[frame]) > decibels(centre.powers[frame]) + LEAST_SPREAD_DB / 2),
    ),
  );
  return offCentre.length < MOST_OFF_CENTRE * speechFrames(centre);
}

export interface LayoutOptions {
  /** Separate every channel, whatever it carries. */
  forced: boolean;
  /** The track says that it is surround sound. */
  hasCentre: boolean;
}

export function chooseLayout(channels: readonly Sound[], { forced, hasCentre }: LayoutOptions): ChannelLayout {
  const profiles = channels.map(profileOf);
  if (!forced && hasCentre && isCentred(profiles)) {
    const levels = profiles.map(({ powers }) => decibels(sumOf(powers)));
    const audible = levels.filter((level) => level > levels[CENTRE_CHANNEL] - INAUDIBLE_DB);
    // With nothing in the other channels, a mix is the centre, and leaves nothing out.
    return audible.length > 1 ? { type: 'single', channel: CENTRE_CHANNEL } : { type: 'mix' };
  }

  const relations = profiles.map((profile, second) => profiles.slice(0, second).map((first) => relate(first, profile)));
  const groups: number[][] = [];
  for (const channel of channels.keys()) {
    const group = forced
      ? undefined
      : groups.find((members) => members.some((other) => !relations[channel][other].apart));
    if (group) group.push(channel);
    else groups.push([channel]);
  }
  if (groups.length === 1) return { type: 'mix' };

  const crosstalk = groups.flatMap(([second], to) =>
    groups.slice(0, to).flatMap(([first], from) => {
      const [forward, back] = relations[second][first].leaks;
      return [...(forward ? [{ from, to, ...forward }] : []), ...(back ? [{ from: to, to: from, ...back }] : [])];
    }),
  );
  return { type: 'separate', groups, crosstalk };
}

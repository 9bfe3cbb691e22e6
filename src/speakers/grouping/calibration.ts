/** Where an embedder's figures fall. docs/developers/speakers.md says how these were chosen. */
export interface Calibration {
  /** How far each value is scaled to vary as much as the others in this recording: 0 not at all, 0.5 in full. */
  whitening: number;
  /** A value's weight falls with its place to this power, where the embedder puts the most telling ones first. */
  rankDecay: number;
  /** Two groups are two people when they are this many times as far apart as chance and drift explain. */
  differentPeople: number;
  /** The usual squared length of one person's mean voiceprint, in units of the scatter around it. */
  usualStrength: number;
  /** How far the threshold falls with the share of the recording that is overlapping speech. */
  overlapWeight: number;
  /** The log odds of overlap above which words are marked. */
  overlapLogOdds: number;
}

const X_VECTOR: Calibration = {
  whitening: 0.15,
  rankDecay: 0,
  differentPeople: 1.31,
  usualStrength: 0.33,
  overlapWeight: 0.7,
  overlapLogOdds: 0.8,
};

/** Its overlap detector also answers to music and echoes. */
const WHISPER_STEM: Calibration = {
  whitening: 0.5,
  rankDecay: 0.15,
  differentPeople: 1.55,
  usualStrength: 0.36,
  overlapWeight: 0,
  overlapLogOdds: 1.5,
};

export function calibrationOf(embedder: string | undefined): Calibration {
  return embedder === 'whisper-stem' ? WHISPER_STEM : X_VECTOR;
}

/** What the library stores, as docs/developers/storage-formats.md describes it. Fields that are not named here are kept. */
import * as v from 'valibot';
import type { Problem } from '../../problems/problem.ts';
import type { Voiceprint } from '../../speakers/types.ts';
import type { Segment, Transcript } from '../../transcript/model.ts';
import { withEnglishAsTrack } from '../../transcript/translations.ts';

export const LIBRARY_VERSION = 1;

export const IdSchema = v.pipe(v.string(), v.regex(/^[\w-]{1,64}$/));

/** One stray NaN, which JSON writes as null, must not make a whole transcript unreadable. */
const Amount = v.fallback(v.number(), 0);
const TaskSchema = v.picklist(['transcribe', 'translate']);
const rangeEntries = { startSeconds: Amount, endSeconds: Amount };
const ProblemSchema: v.GenericSchema<Problem> = v.object({ code: v.string(), cause: v.string(), nextStep: v.string() });

const WordSchema = v.looseObject({
  text: v.string(),
  start: Amount,
  end: Amount,
  probability: Amount,
  speaker: v.optional(v.string()),
  highlights: v.optional(v.array(v.string())),
});

export const SegmentSchema: v.GenericSchema<unknown, Segment> = v.pipe(
  v.looseObject({
    id: v.string(),
    words: v.pipe(v.array(WordSchema), v.nonEmpty()),
    language: v.optional(v.string()),
    paragraph: v.optional(v.picklist(['split', 'join'])),
    translations: v.optional(
      v.record(v.string(), v.looseObject({ text: v.string(), original: v.optional(v.string()) })),
    ),
  }),
  v.transform((stored) => withEnglishAsTrack(stored)),
);

/** All of a transcript but its segments. */
export type TranscriptMetadata = Omit<Transcript, 'segments'>;

export const TranscriptMetadataSchema: v.GenericSchema<unknown, TranscriptMetadata> = v.looseObject({
  task: TaskSchema,
  language: v.string(),
  duration: Amount,
  model: v.optional(v.string()),
  speakers: v.array(v.looseObject({ id: v.string(), name: v.string(), colourIndex: Amount })),
  highlights: v.optional(v.array(v.looseObject({ id: v.string(), tags: v.array(v.string()), note: v.string() }))),
});

export const VoiceprintSchema: v.GenericSchema<unknown, Voiceprint> = v.looseObject({
  ...rangeEntries,
  embedding: v.instance(Int8Array),
});

export const PeaksSchema = v.instance(Uint8Array);

export const OptionsSchema = v.object({
  model: v.string(),
  device: v.picklist(['auto', 'wasm', 'webgpu']),
  language: v.string(),
  task: TaskSchema,
  speakers: v.union([v.picklist(['off', 'auto']), v.object({ min: v.number(), max: v.number() })]),
  vocabulary: v.array(v.string()),
  replacements: v.array(v.object({ from: v.string(), to: v.string() })),
  usePreviousText: v.boolean(),
  beamSize: v.number(),
  range: v.optional(v.object({ startSeconds: v.number(), endSeconds: v.number() })),
  audioTrack: v.optional(v.number()),
  channels: v.optional(v.union([v.picklist(['auto', 'mix', 'separate']), v.number()])),
  vad: v.optional(v.picklist(['on', 'off'])),
});

export const SourceSchema = v.object({
  /** Names the stored copy, which several items can share. */
  id: IdSchema,
  name: v.string(),
  type: v.string(),
  size: v.number(),
});

const JobSchema = v.object({
  /** A running job is stored as `queued`, so that it goes on after a crash. */
  state: v.picklist(['queued', 'stopped']),
  doneSeconds: Amount,
  /** The pipeline's own record, which carries its own version. */
  checkpoint: v.optional(v.custom<{ version: number }>((value) => v.is(v.object({ version: v.number() }), value))),
  /** Why it stopped, unless the user cancelled it. */
  problem: v.optional(ProblemSchema),
});

const TrackSchema = v.object({
  index: v.number(),
  channels: Amount,
  language: v.optional(v.string()),
  title: v.optional(v.string()),
});

export const MetadataSchema = v.object({
  id: IdSchema,
  title: v.string(),
  /** Milliseconds since 1970, as is `deletedAt`. */
  createdAt: v.number(),
  /** Set while a deletion can still be undone. It is stored under a key of its own: see `deletionKey`. */
  deletedAt: v.optional(v.number()),
  /** It may name a project that has been deleted. */
  projectId: v.optional(IdSchema),
  /** The user has checked the text against the sound. */
  isChecked: v.optional(v.boolean()),
  options: OptionsSchema,
  source: v.optional(SourceSchema),
  /** The file's audio tracks and the one that was read. */
  audio: v.optional(v.object({ tracks: v.array(TrackSchema), track: v.number() })),
  /** Absent once the transcription is complete. */
  job: v.optional(JobSchema),
  warnings: v.array(ProblemSchema),
});

export const ItemSchema = v.object({
  version: v.literal(LIBRARY_VERSION),
  /** New with every write. */
  revision: v.string(),
  details: MetadataSchema,
  heading: TranscriptMetadataSchema,
  pageKeys: v.array(v.string()),
  wordCount: v.number(),
  /** The first words, for the library's list. */
  opening: v.string(),
});

export const VERSION_FORMAT = 1;

/** An entry in a recording's version history. Its segments are stored apart. */
export const VersionSchema = v.object({
  version: v.literal(VERSION_FORMAT),
  key: IdSchema,
  /** The original is the machine transcript, or the text before the first edit. It is never dropped to make room. */
  kind: v.picklist(['original', 'snapshot']),
  label: v.string(),
  createdAt: v.number(),
  bytes: Amount,
  wordCount: Amount,
  pageCount: v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(100_000)),
  transcript: TranscriptMetadataSchema,
});

export type Version = v.InferOutput<typeof VersionSchema>;
export type Source = v.InferOutput<typeof SourceSchema>;
export type Job = v.InferOutput<typeof JobSchema>;
export type Metadata = v.InferOutput<typeof MetadataSchema>;
export type Item = v.InferOutput<typeof ItemSchema>;

export function isNewer(record: unknown, knownVersion: number): boolean {
  return v.is(v.object({ version: v.pipe(v.number(), v.gtValue(knownVersion)) }), record);
}

/** The members of a stored list that can be read. */
export function intactMembers<Member>(
  schema: v.GenericSchema<unknown, Member>,
  list: unknown,
): { members: Member[]; isWhole: boolean } {
  if (!Array.isArray(list)) return { members: [], isWhole: false };
  const members = list.flatMap((member) => {
    const result = v.safeParse(schema, member, { abortEarly: true });
    return result.success ? [result.output] : [];
  });
  return { members, isWhole: members.length === list.length };
}

export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36).padStart(7, '0')).join('');
}

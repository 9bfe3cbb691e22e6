import * as v from 'valibot';
import { backupTooNew, notABackup } from '../../problems/backup.ts';
import { isPrivateWindow } from '../../problems/library.ts';
import { ProblemError } from '../../problems/problem.ts';
import { planWrite } from './item-writer.ts';
import { listItems, loadItem } from './items.ts';
import { parseWithBytes, stringifyWithBytes } from './json-with-bytes.ts';
import { atRevision, itemKey } from './keys.ts';
import { recordingWithin } from './media-parts.ts';
import { readMedia, writeMedia } from './media.ts';
import { loadPeaks, loadVoiceprints, peaksPart, voiceprintsPart } from './parts.ts';
import * as schema from './schema.ts';
import type { LibraryStores, ReadableStore, Store } from './store.ts';
import { readTar, writeTar } from './tar.ts';
import { listVersions, loadVersion, planVersion } from './versions.ts';

const BACKUP_VERSION = 1;
const MANIFEST_NAME = 'sotto-backup.json';

const ManifestSchema = v.object({
  version: v.literal(BACKUP_VERSION),
  /** Paths in the archive. */
  recordings: v.array(v.object({ path: v.string(), mediaPath: v.optional(v.string()) })),
  extras: v.record(v.string(), v.unknown()),
});

const RecordingSchema = v.object({
  revision: v.string(),
  details: schema.MetadataSchema,
  heading: schema.TranscriptMetadataSchema,
  segments: v.array(schema.SegmentSchema),
  voiceprints: v.array(schema.VoiceprintSchema),
  peaks: schema.PeaksSchema,
  versions: v.array(v.object({ ...schema.VersionSchema.entries, segments: v.array(schema.SegmentSchema) })),
});

type Manifest = v.InferOutput<typeof ManifestSchema>;
export type BackedUp = v.InferOutput<typeof RecordingSchema>;

/** What is kept apart from the items, by name: remembered voices, the vocabulary, the projects. */
export type Extras = Manifest['extras'];

const jsonFile = (value: unknown): Blob => new Blob([stringifyWithBytes(value)]);

async function readJson(file: Blob | undefined): Promise<unknown> {
  return file
    ?.text()
    .then(parseWithBytes)
    .catch(() => undefined);
}

/** All that is stored of an item but its media. */
export async function gatherItem(store: ReadableStore, id: string): Promise<{ recording: BackedUp; isWhole: boolean }> {
  const parts = await Promise.all([
    loadItem(store, id),
    loadVoiceprints(store, id),
    loadPeaks(store, id),
    listVersions(store, id),
  ]);
  const [{ revision, metadata, transcript }, { voiceprints }, { peaks }, history] = parts;
  const { segments, ...heading } = transcript;
  const texts = await Promise.all(history.versions.map((version) => loadVersion(store, id, version)));
  const versions = history.versions.map((version, at) => ({
    ...version,
    segments: [...texts[at].transcript.segments],
  }));
  const text = { revision, details: metadata, heading, segments: [...segments] };
  return {
    recording: { ...text, voiceprints, peaks: peaks.slice(), versions },
    isWhole: [...parts, ...texts].every((part) => part.isWhole),
  };
}

/** Takes one recording at a time, so that only one is ever in memory. */
export class BackupWriter {
  readonly #recordings: Manifest['recordings'] = [];
  readonly #texts = new Map<string, Blob>();
  readonly #media = new Map<string, Blob>();

  add(recording: BackedUp, media: Blob | undefined): void {
    const { id, source } = recording.details;
    const path = `recordings/${id}.json`;
    const mediaPath = media && source && `media/${source.id}${/\.[a-z0-9]{1,8}$/i.exec(source.name)?.[0] ?? ''}`;
    this.#texts.set(path, jsonFile(recording));
    if (media && mediaPath) this.#media.set(mediaPath, media);
    this.#recordings.push({ path, mediaPath });
  }

  finish(extras: Extras): Blob {
    const manifest: Manifest = { version: BACKUP_VERSION, recordings: this.#recordings, extras };
    // Text comes first, so that a copy cut short loses media and not transcripts.
    return writeTar(new Map([[MANIFEST_NAME, jsonFile(manifest)], ...this.#texts, ...this.#media]));
  }
}

const TextSchema = v.looseObject(v.pick(RecordingSchema, ['revision', 'details', 'heading']).entries);

/** As in the library, a damaged part costs only that part. */
function parseRecording(json: unknown): { recording?: BackedUp; isWhole: boolean } {
  const { success, output } = v.safeParse(TextSchema, json, { abortEarly: true });
  if (!success) return { isWhole: false };
  const segments = schema.intactMembers(schema.SegmentSchema, output.segments);
  const voiceprints = schema.intactMembers(schema.VoiceprintSchema, output.voiceprints);
  const versions = schema.intactMembers(RecordingSchema.entries.versions.item, output.versions ?? []);
  const peaks = v.is(schema.PeaksSchema, output.peaks) ? output.peaks : undefined;
  const isWhole = peaks !== undefined && [segments, voiceprints, versions].every((part) => part.isWhole);
  const recording = {
    // What is left of a damaged copy must not pass for the whole when a better backup is restored.
    revision: isWhole ? output.revision : `${output.revision}-damaged`,
    details: output.details,
    heading: output.heading,
    segments: segments.members,
    voiceprints: voiceprints.members,
    peaks: peaks ?? new Uint8Array(),
    versions: versions.members,
  };
  return { recording, isWhole };
}

async function addItem(records: Store, recording: BackedUp, isIdTaken: boolean): Promise<boolean> {
  const { revision, details, heading, segments, voiceprints, peaks, versions } = recording;
  const metadata = isIdTaken ? { ...details, id: schema.newId(), title: `${details.title} (restored)` } : details;
  const { id } = metadata;
  const changes = [
    planWrite({ metadata, transcript: { ...heading, segments } }, [], revision).changes,
    voiceprintsPart(id, voiceprints),
    peaksPart(id, 0, peaks),
    ...versions.map(
      (version) => planVersion(id, version, { ...version.transcript, segments: version.segments }).changes,
    ),
  ];
  return records.write(new Map(changes.flatMap((some) => [...some])), atRevision(id, undefined));
}

export interface RestoreReport {
  addedCount: number;
  /** Already in the library, unchanged. */
  presentCount: number;
  /** Some of the transcript, or its media, is unreadable. */
  damagedCount: number;
  totalCount: number;
  /** The text is restored, but this window stores no sound. */
  isMediaRefused?: boolean;
  extras: Extras;
}

/**
 * Replaces nothing: if the library has an item of the same id that is changed, damaged or deleted, the backup's is
 * added beside it. `changedIds` are the items whose latest changes are not in the store. `restoreFirst` takes
 * what the items depend on, so that a restore that is cut short leaves no item without its project's pseudonyms.
 */
export async function restoreBackup(
  stores: Pick<LibraryStores, 'records' | 'media'>,
  archive: Blob,
  changedIds: ReadonlySet<string> = new Set(),
  restoreFirst?: (extras: Extras) => Promise<void>,
): Promise<RestoreReport> {
  const { records } = stores;
  const files = await readTar(archive);
  const manifest = await readJson(files.get(MANIFEST_NAME));
  if (schema.isNewer(manifest, BACKUP_VERSION)) throw new ProblemError(backupTooNew);
  if (!v.is(ManifestSchema, manifest)) throw new ProblemError(notABackup);

  const { items } = await listItems(records);
  async function isPresent(revision: string): Promise<boolean> {
    for (const { id, deletedAt } of items.filter((item) => item.revision === revision).map((item) => item.metadata)) {
      if (deletedAt === undefined && !changedIds.has(id) && (await gatherItem(records, id)).isWhole) return true;
    }
    return false;
  }

  const { recordings, extras } = manifest;
  await restoreFirst?.(extras);
  const report = { addedCount: 0, presentCount: 0, damagedCount: 0, totalCount: recordings.length, extras };
  const media: [schema.Source, Blob][] = [];
  for (const { path, mediaPath } of recordings) {
    const { recording, isWhole } = parseRecording(await readJson(files.get(path)));
    const file = mediaPath === undefined ? undefined : files.get(mediaPath);
    if (!isWhole || (mediaPath !== undefined && !file)) report.damagedCount++;
    if (!recording) continue;
    const { id, source } = recording.details;
    if (file && source) media.push([source, file]);
    if (await isPresent(recording.revision)) report.presentCount++;
    else {
      const isIdTaken = changedIds.has(id) || (await records.get(itemKey(id))) !== undefined;
      if (!(await addItem(records, recording, isIdTaken))) await addItem(records, recording, true);
      report.addedCount++;
    }
  }
  try {
    for (const [source, file] of media) {
      if (await readMedia(stores.media, source)) continue;
      await writeMedia(stores.media, source.id, await recordingWithin(file, source));
    }
  } catch (error) {
    if (isPrivateWindow(error)) return { ...report, isMediaRefused: true };
    throw error;
  }
  return report;
}

import * as v from 'valibot';
import { backupTooNew, notABackup } from '../../problems/backup.ts';
import { ProblemError } from '../../problems/problem.ts';
import { planWrite } from './item-writer.ts';
import { atRevision, itemKey, joinVoiceprints, listItems, loadItem, loadPeaks, partPrefix } from './items.ts';
import { parseWithBytes, stringifyWithBytes } from './json-with-bytes.ts';
import { readMedia, writeMedia } from './media.ts';
import * as schema from './schema.ts';
import { sortable, type LibraryStores, type Store } from './store.ts';
import { readTar, writeTar } from './tar.ts';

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
  details: schema.DetailsSchema,
  heading: schema.HeadingSchema,
  segments: schema.SegmentsSchema,
  voiceprints: schema.VoiceprintsSchema,
  peaks: schema.PeaksSchema,
});

type Manifest = v.InferOutput<typeof ManifestSchema>;
export type BackedUp = v.InferOutput<typeof RecordingSchema>;

/** What is kept outside the library, by name: remembered voices, the vocabulary. */
export type Extras = Manifest['extras'];

const jsonFile = (value: unknown): Blob => new Blob([stringifyWithBytes(value)]);

async function readJson(file: Blob | undefined): Promise<unknown> {
  return file
    ?.text()
    .then(parseWithBytes)
    .catch(() => undefined);
}

async function gather(records: Store, id: string): Promise<BackedUp> {
  const { item, transcript } = await loadItem(records, id);
  const voiceprints = joinVoiceprints((await records.entries(partPrefix(id, 'voiceprints'))).values());
  const { revision, details, heading } = item;
  const peaks = (await loadPeaks(records, id)).slice();
  return { revision, details, heading, segments: [...transcript.segments], voiceprints, peaks };
}

/** `unsaved` has the recordings that a full disk left in memory. They stand in for their stored versions. */
export async function makeBackup(
  stores: LibraryStores,
  extras: Extras,
  unsaved: readonly BackedUp[] = [],
): Promise<{ archive: Blob; leftOutCount: number }> {
  const { items, unreadable } = await listItems(stores.records);
  const manifest: Manifest = { version: BACKUP_VERSION, recordings: [], extras };
  const texts = new Map<string, Blob>();
  const media = new Map<string, Blob>();
  let leftOutCount = unreadable.length;
  for (const [id, { source, deletedAt }] of new Map(
    [...items, ...unsaved].map(({ details }) => [details.id, details]),
  )) {
    if (deletedAt !== undefined) continue;
    const recording =
      unsaved.find(({ details }) => details.id === id) ?? (await gather(stores.records, id).catch(() => undefined));
    if (!recording) {
      leftOutCount++;
      continue;
    }
    const path = `recordings/${id}.json`;
    texts.set(path, jsonFile(recording));
    const file = source && (await readMedia(stores.media, source));
    const mediaPath = file && `media/${source.id}${/\.[a-z0-9]{1,8}$/i.exec(source.name)?.[0] ?? ''}`;
    if (file && mediaPath) media.set(mediaPath, file);
    manifest.recordings.push({ path, mediaPath });
  }
  // Text comes first, so that a copy cut short loses media and not transcripts.
  return { archive: writeTar(new Map([[MANIFEST_NAME, jsonFile(manifest)], ...texts, ...media])), leftOutCount };
}

/** An item with the same id and other content stays as it is, and the backup's is added beside it. */
async function addItem(records: Store, backedUp: BackedUp): Promise<void> {
  const { revision, heading, segments, voiceprints, peaks } = backedUp;
  const taken = (await records.get(itemKey(backedUp.details.id))) !== undefined;
  const details = taken
    ? { ...backedUp.details, id: schema.newId(), title: `${backedUp.details.title} (restored)` }
    : backedUp.details;
  const { changes } = planWrite({ details, transcript: { ...heading, segments } }, [], revision);
  changes.set(partPrefix(details.id, 'voiceprints') + sortable(0), voiceprints);
  changes.set(partPrefix(details.id, 'peaks') + sortable(0), peaks);
  await records.write(changes, atRevision(details.id, undefined));
}

export interface RestoreReport {
  addedCount: number;
  /** Already in the library, unchanged. */
  presentCount: number;
  /** The transcript or its media is unreadable. */
  damagedCount: number;
  totalCount: number;
  extras: Extras;
}

export async function restoreBackup(stores: LibraryStores, archive: Blob): Promise<RestoreReport> {
  const files = await readTar(archive);
  const manifest = await readJson(files.get(MANIFEST_NAME));
  if (schema.isNewer(manifest, BACKUP_VERSION)) throw new ProblemError(backupTooNew);
  if (!v.is(ManifestSchema, manifest)) throw new ProblemError(notABackup);

  const { recordings, extras } = manifest;
  const report = { addedCount: 0, presentCount: 0, damagedCount: 0, totalCount: recordings.length, extras };
  const present = new Set((await listItems(stores.records)).items.map((item) => item.revision));
  const media: [schema.Source, Blob][] = [];
  for (const { path, mediaPath } of recordings) {
    const { success, output } = v.safeParse(RecordingSchema, await readJson(files.get(path)), { abortEarly: true });
    const file = mediaPath === undefined ? undefined : files.get(mediaPath);
    if (!success || (mediaPath !== undefined && !file)) report.damagedCount++;
    if (!success) continue;
    if (file && output.details.source) media.push([output.details.source, file]);
    if (present.has(output.revision)) report.presentCount++;
    else {
      await addItem(stores.records, output);
      report.addedCount++;
    }
  }
  for (const [source, file] of media) {
    if (!(await readMedia(stores.media, source))) await writeMedia(stores.media, source.id, file);
  }
  return report;
}

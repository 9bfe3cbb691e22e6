import { noRoomToRestore } from '../problems/backup.ts';
import { diskFull, toSaveProblem } from '../problems/library.ts';
import { ProblemError } from '../problems/problem.ts';
import { BackupWriter, gatherItem, restoreBackup, type Extras, type RestoreReport } from '../storage/library/backup.ts';
import type { Source } from '../storage/library/schema.ts';
import { withLock } from '../storage/with-lock.ts';
import type { Context } from './context.ts';
import { MARKS } from './marks.ts';
import { MEDIA_LOCK } from './trash.ts';

/** An archive, and all that is not in it, by the recordings' titles. */
export interface Backup {
  archive: Blob;
  /** These cannot be read at all. */
  leftOutCount: number;
  /** These have a damaged part. */
  damaged: string[];
  /** Their file is neither stored nor in this tab. */
  withoutMedia: string[];
  /** Another tab has work on this many recordings that is not in the store. */
  behindCount: number;
}

/** A chosen file that has since been moved would make the whole download fail. */
async function isReadable(file: File): Promise<boolean> {
  return file
    .slice(0, 1)
    .arrayBuffer()
    .then(
      () => true,
      () => false,
    );
}

/** Sound that is stored only in part gets an id of its own, so that a restore cannot take the part for the whole. */
async function sourceFor({ media }: Context, source: Source, file: File): Promise<Source> {
  const stored = await media.stored(source);
  const isPartlyStored = stored ? stored.size < file.size : source.size < file.size;
  return isPartlyStored ? { ...source, id: `${source.id.slice(0, 48)}-${file.size}`, size: file.size } : source;
}

/** The library as this tab has it, with the changes and the media that are only in its memory. */
export async function makeBackup(context: Context, extras: Extras): Promise<Backup> {
  const { library, projects, recordings, media, stores, tabs } = context;
  await Promise.all([media.copiesEnded(), ...recordings.all.map((recording) => recording.flush())]);
  await library.refresh();
  const writer = new BackupWriter();
  const report = { leftOutCount: library.unreadable.length, damaged: [] as string[], withoutMedia: [] as string[] };
  for (const { id, title } of library.items.toReversed().map((item) => item.metadata)) {
    const open = recordings.find(id);
    const gathered = await gatherItem(open?.readOnly === false ? open.view() : stores.records, id).catch(
      () => undefined,
    );
    if (!gathered) {
      report.leftOutCount++;
      continue;
    }
    const { recording, isWhole } = gathered;
    if (!isWhole) {
      report.damaged.push(title);
      recording.revision += '-damaged';
    }
    const { source } = recording.details;
    const found = await media.find(source);
    const file = found && (await isReadable(found)) ? found : undefined;
    if (source && file) recording.details = { ...recording.details, source: await sourceFor(context, source, file) };
    else if (source) report.withoutMedia.push(title);
    writer.add(recording, file);
  }
  const behindCount = [...(await tabs.marksOfOthers())].filter((mark) => mark.startsWith(MARKS.atRisk(''))).length;
  return { ...report, behindCount, archive: writer.finish({ ...extras, projects: await projects.records() }) };
}

export async function restore(context: Context, archive: Blob): Promise<RestoreReport> {
  const { platform, library, projects, recordings, media, stores, tabs, journal } = context;
  const atRisk = [...(await tabs.marksOfOthers())].filter((mark) => mark.startsWith(MARKS.atRisk('')));
  const changedIds = new Set([
    ...recordings.all.filter((recording) => !recording.isSaved).map(({ id }) => id),
    ...atRisk.map((mark) => mark.slice(MARKS.atRisk('').length)),
    ...journal.ids(),
  ]);
  try {
    const restoreAll = (): Promise<RestoreReport> =>
      restoreBackup(stores, archive, changedIds, (extras) => projects.restore(extras.projects));
    return await withLock(MEDIA_LOCK, restoreAll, undefined, platform.locks);
  } catch (error) {
    throw toSaveProblem(error) === diskFull ? new ProblemError(noRoomToRestore) : error;
  } finally {
    tabs.announce({ type: 'changed' });
    for (const recording of recordings.all.filter((open) => !open.media)) {
      recording.setMedia(await media.find(recording.metadata.source));
    }
    await library.refresh();
  }
}

import { DEFAULT_JOB_OPTIONS } from '../../src/pipeline/job.ts';
import { describeProblem, toProblem } from '../../src/problems/problem.ts';
import type { Transcript } from '../../src/transcript/model.ts';
import { applySync, describeSync } from '../../src/transcript/sync/apply-sync.ts';
import { checkReadable } from '../files.ts';
import { ensureFreshSite } from '../fresh-site.ts';
import { readSiteManifest } from '../transcribe/model-folder.ts';
import { openTranscriber } from '../transcriber.ts';

export interface SyncTarget {
  /** The recording as the user named it. */
  name: string;
  path: string;
  audioTrack?: number;
  /** Whether to refine by recognised words. */
  words: boolean;
}

export interface Syncer {
  sync(transcript: Transcript): Promise<{ transcript: Transcript } & ReturnType<typeof describeSync>>;
  close(): Promise<void>;
}

/** Opens the browser once, for any number of files to be synced to one recording. */
export async function openSyncer({ name, path, audioTrack, words }: SyncTarget): Promise<Syncer> {
  await checkReadable(path).catch((error: unknown) => {
    throw new Error(`${name}: ${describeProblem(toProblem(error))}`);
  });
  await ensureFreshSite();
  const models = (await readSiteManifest()).bundles.filter(({ kind }) => kind === 'model').map(({ id }) => id);
  const model = models.find((id) => id === DEFAULT_JOB_OPTIONS.model) ?? models.at(0);
  const recogniser = words && model ? { model, device: DEFAULT_JOB_OPTIONS.device } : undefined;
  const transcriber = await openTranscriber();
  return {
    async sync(transcript) {
      const sync = await transcriber.sync(path, transcript, { audioTrack, recogniser });
      return { transcript: applySync(transcript, sync), ...describeSync(transcript.segments, sync) };
    },
    close: () => transcriber.close(),
  };
}

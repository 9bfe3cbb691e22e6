import { isAbort } from '../../problems/problem.ts';
import { planGrouping } from '../../speakers/grouping/regroup.ts';
import { planRelabelling } from '../../speakers/grouping/relabel.ts';
import type { EmbedderName, SpeakerCount, Voiceprint, VoiceprintMaker } from '../../speakers/types.ts';
import { hasBundle } from '../../storage/assets/assets.ts';
import { listVoices } from '../../storage/voices.ts';
import type { Device, Transcript } from '../../transcript/model.ts';
import { connect, type Bridge } from '../bridge/bridge.shared.ts';
import type { EmbeddingApi } from './speaker-embedding.worker.ts';
import type { GroupingApi } from './speaker-grouping.worker.ts';

export interface VoiceprintOptions {
  device: Device;
  signal?: AbortSignal;
  /** The best that this copy of the site has, unless given. */
  embedder?: EmbedderName;
}

export interface OpenVoiceprintMaker extends VoiceprintMaker {
  /** Where it runs now. */
  readonly device: Device;
  close(): void;
}

/** The best embedder that this copy of the site has, which is also the bundle that it needs. */
export async function speakerBundle(): Promise<EmbedderName> {
  return (await hasBundle('x-vector')) ? 'x-vector' : 'whisper-stem';
}

/** An embedder in a worker of its own. If the graphics card fails, it goes on with WASM. */
export async function openVoiceprintMaker({
  device,
  signal,
  embedder,
}: VoiceprintOptions): Promise<OpenVoiceprintMaker> {
  const name = embedder ?? (await speakerBundle());
  let bridge: Bridge<EmbeddingApi>;

  async function start(): Promise<void> {
    const worker = new Worker(new URL('./speaker-embedding.worker.ts', import.meta.url), { type: 'module' });
    bridge = connect<EmbeddingApi>(worker, signal);
    await bridge.call((remote) => remote.load(name, device)).catch(moveToWasm);
  }

  function moveToWasm(error: unknown): Promise<void> {
    bridge.close();
    if (device === 'wasm' || isAbort(error) || signal?.aborted) throw error;
    device = 'wasm';
    return start();
  }

  await start();
  return {
    name,
    get device() {
      return device;
    },
    embed(...stretch) {
      const attempt = (): Promise<Voiceprint[]> => bridge.call((remote) => remote.embed(...stretch));
      return attempt().catch((error: unknown) => moveToWasm(error).then(attempt));
    },
    close: () => bridge.close(),
  };
}

/** It also suits the transcript after later edits. */
type Change = (transcript: Transcript) => Transcript;

async function inGroupingWorker(
  plan: (bridge: Bridge<GroupingApi>) => Promise<Change>,
  signal?: AbortSignal,
): Promise<Change> {
  const worker = new Worker(new URL('./speaker-grouping.worker.ts', import.meta.url), { type: 'module' });
  const bridge = connect<GroupingApi>(worker, signal);
  try {
    return await plan(bridge);
  } finally {
    bridge.close();
  }
}

/** Groups a transcript's voiceprints. */
export function findSpeakers(
  voiceprints: readonly Voiceprint[],
  count: SpeakerCount,
  transcript: Transcript,
  signal?: AbortSignal,
): Promise<Change> {
  return inGroupingWorker(async (bridge) => {
    // Voices that cannot be read must not cost a recording its speakers. The list of voices reports them.
    const remembered = await listVoices().catch(() => []);
    return planGrouping({ transcript, voiceprints, count, remembered }, (...problem) =>
      bridge.call((remote) => remote.findPeople(...problem)),
    );
  }, signal);
}

/** Relabels the rest of a transcript from the passages that the user gave to someone. */
export function relabelSpeakers(
  voiceprints: readonly Voiceprint[],
  transcript: Transcript,
  signal?: AbortSignal,
): Promise<Change> {
  return inGroupingWorker(
    (bridge) =>
      planRelabelling({ transcript, voiceprints }, (...problem) =>
        bridge.call((remote) => remote.followExamples(...problem)),
      ),
    signal,
  );
}

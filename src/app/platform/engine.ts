/** The workers, as the workspace uses them. Their code is fetched when the first job needs it. */
import type { Engine } from '../../workspace/platform.ts';
import { offeredModel, refreshModels } from '../settings/offered-models.svelte.ts';
import { compositionEnded } from '../ui/composition.ts';

type SpeakerWorkers = typeof import('../../workers/speakers/speakers.page.ts');
const speakerWorkers = (): Promise<SpeakerWorkers> => import('../../workers/speakers/speakers.page.ts');

export const engine: Engine = {
  async availableModel(wanted) {
    await refreshModels();
    return offeredModel(wanted);
  },

  async *transcribe(media, options, control) {
    const [{ transcribeFile }, { watchJob }] = await Promise.all([
      import('../../workers/file-job/transcribe-file.page.ts'),
      import('./watch-job.ts'),
    ]);
    yield* watchJob(transcribeFile(media, options, control), options);
  },

  async findSpeakers(voiceprints, count, transcript, signal) {
    const change = await (await speakerWorkers()).findSpeakers(voiceprints, count, transcript, signal);
    await compositionEnded();
    return change;
  },

  // On the processor, which leaves a graphics card to live captions.
  openVoiceprintMaker: async (signal) => (await speakerWorkers()).openVoiceprintMaker({ device: 'wasm', signal }),
};

export { markGpuInUse, recordTrial } from '../../src/storage/gpu-history.ts';
export { browserName, planDevice } from '../../src/workers/gpu/choice.page.ts';
export { readBackSeconds } from '../../src/workers/gpu/read-back.page.ts';
export { optionsWith, transcribeFile } from './engine.ts';

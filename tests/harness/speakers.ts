export { renameSpeaker } from '../../src/speakers/edits.ts';
export { voiceToRemember } from '../../src/speakers/remembered.ts';
export { findSpeakers, openVoiceprintMaker, speakerBundle } from '../../src/workers/speakers/speakers.page.ts';
export { scanVoices } from '../../src/workers/speakers/speaker-scan.page.ts';

export async function samplesOf(file: File) {
  const audio = await new OfflineAudioContext(1, 1, 16_000).decodeAudioData(await file.arrayBuffer());
  return audio.getChannelData(0);
}

export { renameSpeaker } from '../../src/speakers/edits.ts';
export { voiceToRemember } from '../../src/speakers/remembered.ts';
export { findSpeakers, openVoiceprintMaker, speakerBundle } from '../../src/workers/speaker-client.ts';
export { scanVoices } from '../../src/workers/speaker-scan.ts';

export async function samplesOf(file: File) {
  const audio = await new OfflineAudioContext(1, 1, 16_000).decodeAudioData(await file.arrayBuffer());
  return audio.getChannelData(0);
}

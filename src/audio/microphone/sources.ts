/** Asks the browser for the sound to caption. */
import {
  captureUnsupported,
  microphoneBusy,
  microphoneLost,
  microphoneRefused,
  noMicrophone,
  sharedWithoutSound,
  sharingEnded,
  sharingRefused,
} from '../../problems/live.ts';
import { ProblemError, type Problem } from '../../problems/problem.ts';

export interface SoundChoice {
  /** `shared` is a tab's or the system's sound, and `call` is that with the microphone. */
  kind: 'microphone' | 'shared' | 'call';
  /** A wish: if it is absent, the default microphone is used. */
  microphoneId?: string;
}

export interface Source {
  stream: MediaStream;
  /** What to say if it ends by itself. */
  whenLost: Problem;
}

/** The browser's filters are made for one near voice, and would remove the far end of a table. */
const UNFILTERED = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };

export function canShareSound(): boolean {
  return Boolean(navigator.mediaDevices?.getDisplayMedia);
}

export async function listMicrophones(): Promise<{ id: string; name: string }[]> {
  const devices = (await navigator.mediaDevices?.enumerateDevices().catch(() => [])) ?? [];
  return devices
    .filter((device) => device.kind === 'audioinput' && device.deviceId && device.deviceId !== 'default')
    .map((device, index) => ({ id: device.deviceId, name: device.label || `Microphone ${index + 1}` }));
}

export function stopSource({ stream }: Source): void {
  for (const track of stream.getTracks()) track.stop();
}

async function openMicrophone({ kind, microphoneId }: SoundChoice): Promise<Source> {
  // In a call the other side is heard from the share, and must not be heard again from the loudspeakers.
  const audio = { ...UNFILTERED, echoCancellation: kind === 'call', deviceId: microphoneId && { exact: microphoneId } };
  try {
    return { stream: await navigator.mediaDevices.getUserMedia({ audio }), whenLost: microphoneLost };
  } catch (error) {
    const { name } = error as Error;
    if (name === 'NotAllowedError' || name === 'SecurityError') throw new ProblemError(microphoneRefused);
    if (name !== 'NotFoundError' && name !== 'OverconstrainedError') throw new ProblemError(microphoneBusy);
    if (microphoneId) return openMicrophone({ kind });
    throw new ProblemError(noMicrophone);
  }
}

async function openShared(): Promise<Source> {
  // No browser shares sound without a picture, which is kept small and never read.
  const wishes = { audio: UNFILTERED, video: { frameRate: 1, width: 64 }, systemAudio: 'include' };
  const stream = await navigator.mediaDevices.getDisplayMedia(wishes).catch(() => {
    throw new ProblemError(sharingRefused);
  });
  const source = { stream, whenLost: sharingEnded };
  if (stream.getAudioTracks().length > 0) return source;
  stopSource(source);
  throw new ProblemError(sharedWithoutSound);
}

export async function openSources(choice: SoundChoice): Promise<Source[]> {
  if (!navigator.mediaDevices || !('AudioWorkletNode' in globalThis)) throw new ProblemError(captureUnsupported);
  // Sharing comes first, since it must follow straight on the user's click.
  const shared = choice.kind === 'microphone' ? [] : [await openShared()];
  try {
    return choice.kind === 'shared' ? shared : [await openMicrophone(choice), ...shared];
  } catch (error) {
    shared.forEach(stopSource);
    throw error;
  }
}

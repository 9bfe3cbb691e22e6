/** Mixes sources to mono at the device's own rate, and hands over every sample. */
import type { Problem } from '../../problems/problem.ts';
import workletUrl from './capture.worklet.ts?worker&url';
import type { Chunk } from './slicer.ts';
import { stopSource, type Source } from './sources.ts';

export interface CaptureListener {
  onChunk(chunk: Chunk): void;
  /** A source ended by itself. In a call the other one goes on. */
  onLost(problem: Problem, isSilentNow: boolean): void;
}

export interface Capture {
  /** Lets go of the devices at once, and ends when the last chunk has been handed over. */
  close(): Promise<void>;
}

const isLive = ({ stream }: Source): boolean => stream.getAudioTracks()[0].readyState === 'live';

function listenTo(sources: Source[], sampleRate?: number): { context: AudioContext; inputs: AudioNode[] } {
  let context: AudioContext | undefined;
  try {
    const made = (context = new AudioContext({ sampleRate, latencyHint: 'playback' }));
    return { context, inputs: sources.map(({ stream }) => made.createMediaStreamSource(stream)) };
  } catch (error) {
    void context?.close();
    // Firefox takes a microphone only in a context of its default rate.
    if (sampleRate) return listenTo(sources);
    throw error;
  }
}

export async function openCapture(sources: Source[], listener: CaptureListener): Promise<Capture> {
  const { context, inputs } = listenTo(sources, sources[0].stream.getAudioTracks()[0].getSettings().sampleRate);
  await context.audioWorklet.addModule(workletUrl).catch((error: unknown) => {
    void context.close();
    throw error;
  });
  const node = new AudioWorkletNode(context, 'capture', { channelCount: 1, channelCountMode: 'explicit' });
  const lastChunk = new Promise<void>((resolve) => {
    node.port.onmessage = ({ data: samples }: MessageEvent<Float32Array | null>) =>
      samples ? listener.onChunk({ samples, sampleRate: context.sampleRate }) : resolve();
  });
  for (const input of inputs) input.connect(node);
  // It puts out silence. Some browsers run only the nodes that lead to the loudspeakers.
  node.connect(context.destination);
  // A phone suspends it for a telephone call.
  context.onstatechange = () => context.state === 'closed' || void context.resume().catch(() => undefined);
  void context.resume();
  for (const { stream, whenLost } of sources)
    stream.getAudioTracks()[0].onended = () => listener.onLost(whenLost, !sources.some(isLive));

  return {
    async close() {
      sources.forEach(stopSource);
      node.port.postMessage('end');
      if (context.state === 'running') await lastChunk;
      node.port.close();
      await context.close();
    },
  };
}

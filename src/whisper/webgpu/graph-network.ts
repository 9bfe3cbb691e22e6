import type { InferenceSession } from 'onnxruntime-web';
import type { EncodedAudio, TokenSequence, WhisperNetwork } from '../network.ts';
import type { WhisperWeights } from '../weights.ts';
import { alignmentGraph } from './alignment-graph.ts';
import { decoderGraph } from './decoder-graph.ts';
import { Decoder } from './decoder.ts';
import { encoderGraph } from './encoder-graph.ts';
import { GraphSequence } from './graph-sequence.ts';
import { disposeAll, openSession, readFloats, run, type GraphDevice, type Tensors } from './graph-device.ts';

/** Builds Whisper's graphs from its weights, and loads them on a device, which is the network's from then on. */
export async function openGraphNetwork(device: GraphDevice, weights: WhisperWeights): Promise<WhisperNetwork> {
  const sessions: InferenceSession[] = [];
  try {
    for (const build of [encoderGraph, decoderGraph, alignmentGraph]) {
      sessions.push(await openSession(device, build(weights)));
    }
  } catch (error) {
    await device.close(sessions);
    throw error;
  }
  const [encoder, decoder, alignment] = sessions;
  return graphNetwork(encoder, new Decoder(device, decoder, weights.shape, weights.decoder), alignment);
}

function graphNetwork(encoder: InferenceSession, decoder: Decoder, alignment: InferenceSession): WhisperNetwork {
  const { device } = decoder;
  const { Tensor } = device.runtime;
  const { melBins } = decoder.shape;
  return {
    capacity: 1,
    async encode(features) {
      const frames = features.length / melBins;
      const audio = await run(device, encoder, {
        features: new Tensor('float32', features, [1, frames, melBins]),
        positionCount: new Tensor('int64', [frames / 2]),
      });
      return encodedAudio(audio, frames / 2, decoder, alignment);
    },
    dispose: () => device.close([encoder, decoder.session, alignment]),
  };
}

function encodedAudio(audio: Tensors, positions: number, decoder: Decoder, alignment: InferenceSession): EncodedAudio {
  const { device } = decoder;
  const sequences = new Set<TokenSequence>();
  let isDisposed = false;
  return {
    positions,
    startSequence: () => new GraphSequence(decoder, audio, sequences),
    async attend(tokens) {
      const { past, logits, queries } = await decoder.step(audio, decoder.emptyPast(), tokens);
      disposeAll({ logits, ...past.tensors });
      const { attention } = await run(device, alignment, { ...audio, ...queries }).finally(() => disposeAll(queries));
      return readFloats(device, attention).finally(() => disposeAll({ attention }));
    },
    dispose() {
      for (const sequence of sequences) sequence.dispose();
      if (!isDisposed) disposeAll(audio);
      isDisposed = true;
    },
  };
}

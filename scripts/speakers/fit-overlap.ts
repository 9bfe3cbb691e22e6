/** Fits each embedder's overlap detector: `npm run fit-overlap -- FOLDER`, where each file holds one person. */
import { readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { SAMPLE_RATE } from '../../src/audio/types.ts';
import { openPooling, overlapShape } from '../../src/speakers/embedding/embedder.ts';
import { encodeLayers, quantizeLayer } from '../../src/speakers/embedding/layers.ts';
import { findSpans } from '../../src/speakers/embedding/spans.ts';
import { wasmNetworks } from '../../src/speakers/embedding/wasm-network.ts';
import { whisperStem } from '../../src/speakers/embedding/whisper-stem.ts';
import { xVector } from '../../src/speakers/embedding/x-vector.ts';
import { addScaled, resize, type Vector } from '../../src/speakers/vectors.ts';
import { compileKernelsInNode } from '../build-kernels.ts';
import { inAnotherRoom, onTheTelephone, seededDraws, type Draw } from './augment.ts';
import { convertXVector } from './convert-x-vector.ts';
import { decode } from './decode.ts';
import { fitLogistic } from './logistic.ts';
import { obtainPinned } from './pinned-download.ts';
import { overlapPath, USUAL_PLACES, X_VECTOR_FILE } from './sources.ts';
import { readStemLayers } from './stem-layers.ts';

const RMS = 0.05;
const MOST_FAINTER_DB = 8;
/** Clips with clicks or noise around their speech would teach that a second sound is no overlap. */
const LOUD_SHARE = 0.1;
const LEVEL_SAMPLES = SAMPLE_RATE / 5;

const folder = process.argv[2];
if (!folder) throw new Error('Name a folder of recordings, each of a different person.');

const spansOf = (clip: Float32Array): ReturnType<typeof findSpans> =>
  findSpans(clip, [{ startSeconds: 0, endSeconds: clip.length / SAMPLE_RATE }]);

/** From the first loud fifth of a second to the last, without pauses, at one level. */
function speechOf(clip: Float32Array): Float32Array {
  const levels = Array.from({ length: clip.length / LEVEL_SAMPLES }, (_, at) =>
    Math.hypot(...clip.subarray(at * LEVEL_SAMPLES, (at + 1) * LEVEL_SAMPLES)),
  );
  const isLoud = (level: number): boolean => level > LOUD_SHARE * Math.max(...levels);
  const [first, last] = [levels.findIndex(isLoud), levels.findLastIndex(isLoud)];
  const { samples } = spansOf(clip.subarray(first * LEVEL_SAMPLES, (last + 1) * LEVEL_SAMPLES));
  return resize(samples, RMS * Math.sqrt(samples.length));
}

function together(first: Float32Array, second: Float32Array, draw: Draw): Float32Array {
  const mixed = first.slice(0, second.length);
  addScaled(mixed, second, 10 ** (-draw(0, MOST_FAINTER_DB) / 20));
  return mixed;
}

function somewhere(clip: Float32Array, draw: Draw): Float32Array {
  const chance = draw(0, 1);
  return chance < 0.3 ? clip : chance < 0.8 ? inAnotherRoom(clip, draw) : onTheTelephone(clip, draw);
}

const clips = (await readdir(folder))
  .sort()
  .map((name) => speechOf(decode(join(folder, name))))
  .filter((clip) => clip.length > SAMPLE_RATE);
const openNetwork = wasmNetworks(await compileKernelsInNode());
const xVectorLayers = convertXVector(await obtainPinned(X_VECTOR_FILE, USUAL_PLACES));

for (const [embedder, layers] of [
  [xVector, xVectorLayers],
  [whisperStem, await readStemLayers()],
] as const) {
  const pool = await openPooling(embedder, layers.slice(0, embedder.frameLayers.length), openNetwork);
  const shape = overlapShape(embedder);
  const draw = seededDraws(1);
  const rowsOf = async (clip: Float32Array): Promise<Vector[]> => {
    const audio = spansOf(somewhere(clip, draw));
    const statistics = audio.spans.length > 0 ? await pool(audio) : new Float32Array();
    return audio.spans.map((_, span) => statistics.subarray(span * shape.inputs, (span + 1) * shape.inputs));
  };
  const [overlapping, alone]: Vector[][] = [[], []];
  for (const clip of clips) {
    alone.push(...(await rowsOf(clip)));
    const other = clips[Math.floor(draw(0, clips.length))];
    if (other !== clip) overlapping.push(...(await rowsOf(together(clip, other, draw))));
  }
  const { weight, bias } = fitLogistic(overlapping, alone);
  await writeFile(overlapPath(embedder.name), new Uint8Array(await encodeLayers([quantizeLayer(shape, weight, bias)])));
  console.log(`${embedder.name}: fitted on ${overlapping.length} spans of two people and ${alone.length} of one.`);
}

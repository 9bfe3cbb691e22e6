/** Fits the Whisper stem's head: `npm run fit-projection -- FOLDER`, where each file holds one person. Needs ffmpeg. */
import { readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { SAMPLE_RATE } from '../../src/audio/types.ts';
import { openPooling } from '../../src/speakers/embedding/embedder.ts';
import { encodeLayers, quantizeLayer } from '../../src/speakers/embedding/layers.ts';
import { findSpans } from '../../src/speakers/embedding/spans.ts';
import { wasmNetworks } from '../../src/speakers/embedding/wasm-network.ts';
import { whisperStem } from '../../src/speakers/embedding/whisper-stem.ts';
import type { Vector } from '../../src/speakers/vectors.ts';
import { compileKernelsInNode } from '../build-kernels.ts';
import { inAnotherRoom, seededDraws } from './augment.ts';
import { decode } from './decode.ts';
import { fitDiscriminant } from './discriminant.ts';
import { PROJECTION_PATH, readStemLayers } from './stem-layers.ts';

const OTHER_ROOMS = 2;
const SHORTEST_SPAN_FRAMES = 50;

const folder = process.argv[2];
if (!folder) throw new Error('Name a folder of recordings, each of a different person.');

const [head] = whisperStem.head;
const pool = await openPooling(whisperStem, await readStemLayers(), wasmNetworks(await compileKernelsInNode()));
const draw = seededDraws(1);

async function statisticsOf(clip: Float32Array): Promise<Vector[]> {
  const voiced = findSpans(clip, [{ startSeconds: 0, endSeconds: clip.length / SAMPLE_RATE }]);
  const spans = voiced.spans.filter(({ first, end }) => end - first >= SHORTEST_SPAN_FRAMES);
  const rows: Vector[] = [];
  // The silences are found once, in the clean clip: noise would hide them.
  for (let room = 0; room <= OTHER_ROOMS && spans.length > 0; room++) {
    const statistics = await pool({
      samples: room === 0 ? voiced.samples : inAnotherRoom(voiced.samples, draw),
      spans,
    });
    rows.push(...spans.map((_, span) => statistics.subarray(span * head.inputs, (span + 1) * head.inputs)));
  }
  return rows;
}

const people: Vector[][] = [];
for (const name of (await readdir(folder)).sort()) {
  const rows = await statisticsOf(decode(join(folder, name)));
  if (rows.length > 0) people.push(rows);
}
const { weight, bias } = fitDiscriminant(people, head.outputs);
await writeFile(PROJECTION_PATH, new Uint8Array(await encodeLayers([quantizeLayer(head, weight, bias)])));
console.log(`Fitted on ${people.flat().length} spans of ${people.length} people.`);

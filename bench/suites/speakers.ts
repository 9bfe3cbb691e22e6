/** Who said what. `--set parts=accuracy,time,voices,long` and `--set embedders=x-vector` choose among its tables. */
import { join } from 'node:path';
import { openTranscriber, type Transcriber } from '../../cli/transcriber.ts';
import type { EmbedderName } from '../../src/speakers/types.ts';
import { benchAccuracy } from '../speakers/accuracy.ts';
import { benchLongRecordings, benchRecognition } from '../speakers/without-whisper.ts';
import { median, printTable, type Bench, type Suite } from '../suite.ts';

const TIMED_ROUNDS = 3;

/** With and without speakers in turn, so that a slow spell of the machine falls on both. */
async function benchAddedTime({ shared }: Bench, transcriber: Transcriber, embedders: EmbedderName[]): Promise<void> {
  async function secondsWith(embedder?: EmbedderName): Promise<number> {
    const options = embedder && ({ speakers: 'auto', embedder } as const);
    const { transcript } = await transcriber.transcribe(join(shared, 'speech', 'turns', 'turns-3.opus'), options);
    return transcript.timing!.transcribeSeconds;
  }
  await secondsWith(embedders[0]);
  const ratios = embedders.map((): number[] => []);
  for (let round = 0; round < TIMED_ROUNDS; round++) {
    const alone = await secondsWith();
    for (const [index, embedder] of embedders.entries()) ratios[index].push((await secondsWith(embedder)) / alone);
  }
  const percent = (ratio: number): string => `${(100 * ratio - 100).toFixed(0)}%`;
  printTable(
    ['Embedder', 'Added to base’s time', 'In each round'],
    embedders.map((embedder, index) => [
      embedder,
      percent(median(ratios[index])),
      ratios[index].map(percent).join(', '),
    ]),
  );
}

export const run: Suite = async (bench) => {
  const parts = (bench.settings.parts ?? 'accuracy,time,voices,long').split(',');
  const embedders = (bench.settings.embedders ?? 'x-vector,whisper-stem').split(',') as EmbedderName[];
  const transcriber = await openTranscriber({ device: 'wasm' });
  try {
    for (const embedder of parts.includes('accuracy') ? embedders : [])
      await benchAccuracy(bench, transcriber, embedder);
    if (parts.includes('time')) await benchAddedTime(bench, transcriber, embedders);
  } finally {
    await transcriber.close();
  }
  if (parts.includes('voices')) await benchRecognition(bench, embedders);
  if (parts.includes('long')) await benchLongRecordings(bench, embedders[0]);
};

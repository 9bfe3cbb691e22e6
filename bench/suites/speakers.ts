/** Who said what. `--set parts=accuracy,time,voices,long` and `--set embedders=x-vector` choose among its tables. */
import { join } from 'node:path';
import { openTranscriber, type Transcriber } from '../../cli/transcriber.ts';
import type { EmbedderName } from '../../src/speakers/types.ts';
import { benchLongRecordings, benchRecognition } from '../speakers/without-whisper.ts';
import { median, printTable, score, transcribeSet, type Bench, type Suite } from '../suite.ts';

const TIMED_ROUNDS = 3;

async function benchAccuracy(bench: Bench, transcriber: Transcriber, embedders: EmbedderName[]): Promise<void> {
  const rows = [];
  for (const embedder of embedders) {
    const options = { speakers: 'auto', embedder } as const;
    for (const set of ['turns', 'broadcast']) {
      const { folder } = await transcribeSet(bench, transcriber, set, `${set}-${embedder}`, options);
      const { pooled, files } = score(bench, 'speakers', set, folder);
      rows.push([`${set}/`, embedder, `${pooled}%`, files.map(({ note }) => note.replace(' people', '')).join(', ')]);
    }
    const { results } = await transcribeSet(bench, transcriber, 'reading', `reading-${embedder}`, options);
    const single = results.filter(({ transcript }) => transcript.speakers.length === 1);
    rows.push(['reading/', embedder, '', `one in ${single.length} of ${results.length} files`]);
  }
  printTable(['Set', 'Embedder', 'Words given to the wrong person', 'People found'], rows);
}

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
    if (parts.includes('accuracy')) await benchAccuracy(bench, transcriber, embedders);
    if (parts.includes('time')) await benchAddedTime(bench, transcriber, embedders);
  } finally {
    await transcriber.close();
  }
  if (parts.includes('voices')) await benchRecognition(bench, embedders);
  if (parts.includes('long')) await benchLongRecordings(bench, embedders[0]);
};

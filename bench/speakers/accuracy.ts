import { writeFile } from 'node:fs/promises';
import { join, parse } from 'node:path';
import type { Transcriber } from '../../cli/transcriber.ts';
import type { EmbedderName } from '../../src/speakers/types.ts';
import { printTable, score, scratchFolder, transcribeSet, type Bench } from '../suite.ts';
import { SPEAKER_SETS } from './sets.ts';

/** Words given to the wrong person, and people found. `--set sets=calls,reading` chooses among the sets. */
export async function benchAccuracy(bench: Bench, transcriber: Transcriber, embedder: EmbedderName): Promise<void> {
  const sets = bench.settings.sets?.split(',') ?? [...Object.keys(SPEAKER_SETS), 'reading'];
  const options = { speakers: 'auto', embedder } as const;
  const rows = [];
  const counts: string[] = [];
  for (const [set, open] of Object.entries(SPEAKER_SETS).filter(([set]) => sets.includes(set))) {
    const { recordings, references } = await open(bench);
    const folder = await scratchFolder(`${set}-${embedder}`);
    for (const path of recordings) {
      await transcriber.transcribe(path, options);
      await writeFile(join(folder, `${parse(path).name}.json`), await transcriber.export('json'));
    }
    const { pooled, files } = score(bench, 'speakers', references, folder);
    const mean = files.reduce((sum, { figure }) => sum + figure, 0) / files.length;
    const found = files.map(({ note }) => note.replace(' people', ''));
    if (set !== 'other-readers') counts.push(...found);
    rows.push([set, `${mean.toFixed(1)}%`, `${pooled}%`, found.join(', ')]);
  }
  const pairs = counts.filter((count) => count.endsWith(' of 2'));
  rows.push([
    'two people',
    '',
    '',
    `two in ${pairs.filter((count) => count === '2 of 2').length} of ${pairs.length} files`,
  ]);
  if (sets.includes('reading')) {
    const { results } = await transcribeSet(bench, transcriber, 'reading', `reading-${embedder}`, options);
    const single = results.filter(({ transcript }) => transcript.speakers.length === 1);
    rows.push(['reading', '', '', `one in ${single.length} of ${results.length} files`]);
  }
  printTable([embedder, 'Wrong speaker, mean of the files', 'Of all words', 'People found'], rows);
}

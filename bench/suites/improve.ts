/** What "Improve with the larger model" buys in word errors, and costs in time, beside small on the whole recording. */
import { writeFile } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { openTranscriber } from '../../cli/transcriber.ts';
import { doubtfulPassages, improved } from '../../src/transcript/edits/improve.ts';
import { textOf, wordsOf, type Transcript } from '../../src/transcript/model.ts';
import { languageToImprove } from '../../src/workspace/improve.ts';
import { printTable, recordingsOf, score, scratchFolder, type Suite } from '../suite.ts';

const WAYS = ['base', 'improved', 'small'] as const;

const secondsOf = ({ timing }: Transcript): number => timing!.transcribeSeconds;

export const run: Suite = async (bench) => {
  const transcriber = await openTranscriber({ device: 'wasm' });

  async function eachWay(path: string): Promise<{ transcript: Transcript; seconds: number }[]> {
    const { transcript: base } = await transcriber.transcribe(path);
    const passages = doubtfulPassages(base);
    const options = { model: 'small', passages, language: languageToImprove(base) };
    const { transcript: heard } = await transcriber.transcribe(path, options);
    const { transcript: small } = await transcriber.transcribe(path, { model: 'small' });
    return [
      { transcript: base, seconds: secondsOf(base) },
      { transcript: improved(base, passages, heard.segments), seconds: secondsOf(base) + secondsOf(heard) },
      { transcript: small, seconds: secondsOf(small) },
    ];
  }

  const rows: string[][] = [];
  try {
    for (const set of (bench.settings.sets ?? 'reading,calls').split(',')) {
      const folders = await Promise.all(WAYS.map((way) => scratchFolder(`improve-${set}-${way}`)));
      const totals = WAYS.map(() => 0);
      for (const path of await recordingsOf(bench, set)) {
        for (const [way, { transcript, seconds }] of (await eachWay(path)).entries()) {
          const text = textOf(wordsOf(transcript.segments));
          await writeFile(join(folders[way], `${parse(path).name}.json`), JSON.stringify({ text }));
          totals[way] += seconds;
        }
      }
      const cells = folders.map((folder, way) => {
        const errors = score(bench, set === 'reading' ? 'text' : 'talk', set, folder).pooled;
        return `${errors}% in ${(totals[way] / totals[0]).toFixed(1)}`;
      });
      rows.push([`${set}/`, ...cells]);
    }
  } finally {
    await transcriber.close();
  }
  printTable(['Word errors, in times base’s time', ...WAYS], rows);
};

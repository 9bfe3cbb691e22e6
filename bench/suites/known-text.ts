/** How well a known text is timed: every one of its words counts, recognised or not. `--set model=tiny` is quicker. */
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { openTranscriber } from '../../cli/transcriber.ts';
import { timeScript } from '../../src/transcript/compare/time-script.ts';
import { exportTranscript } from '../../src/transcript/formats/formats.ts';
import { printTable, score, scratchFolder, transcribeSet, type Suite } from '../suite.ts';

export const run: Suite = async (bench) => {
  const model = bench.settings.model ?? 'base';
  const transcriber = await openTranscriber({ device: 'wasm' });
  const heard = await transcribeSet(bench, transcriber, 'timed', 'known-text-heard', { model }).finally(() =>
    transcriber.close(),
  );

  const folder = await scratchFolder('known-text');
  for (const { name, transcript } of heard.results) {
    const reference = await readFile(join(bench.shared, 'speech', 'timed', `${name}.tsv`), 'utf8');
    const text = reference.replace(/^.*\t/gm, '');
    const { segments } = timeScript(transcript.segments, text, transcript.duration);
    const json = await exportTranscript({ ...transcript, segments }, 'json');
    await writeFile(join(folder, `${name}.json`), await json.text());
  }

  const rows = Object.entries({ recognised: heard.folder, 'known text': folder }).map(([words, results]) => {
    const { pooled, files } = score(bench, 'times', 'timed', results);
    return [words, model, files.map(({ note }) => note).join('; '), `${pooled}%`];
  });
  printTable(['Words of timed/', 'Model', 'Scored', 'Start within 0.2 s'], rows);
};

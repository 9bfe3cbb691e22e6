/** Word errors in reading and in talk, languages, word times and silence. `--set models=base` leaves tiny and small out. */
import { openTranscriber } from '../../cli/transcriber.ts';
import { makeRecording } from '../ffmpeg.ts';
import { hardAudioRow, talkRows } from '../real-talk.ts';
import { printTable, recordingsOf, score, transcribeSet, type Suite } from '../suite.ts';

const MADE_SOUNDS = { 'digital-silence': 'anullsrc', hiss: 'anoisesrc=amplitude=0.05:seed=1' };

function madeSounds(): Promise<string[]> {
  const sources = Object.entries(MADE_SOUNDS);
  return Promise.all(
    sources.map(([name, source]) => makeRecording(`${name}.wav`, '-f', 'lavfi', '-i', source, '-t', '60')),
  );
}

export const run: Suite = async (bench) => {
  const transcriber = await openTranscriber({ device: 'wasm' });
  const rows: string[][] = [];
  try {
    for (const model of (bench.settings.models ?? 'tiny,base,small').split(',')) {
      const { folder } = await transcribeSet(bench, transcriber, 'reading', `reading-${model}`, { model });
      rows.push(['reading/', model, 'word errors', `${score(bench, 'text', 'reading', folder).pooled}%`]);
    }

    rows.push(...(await talkRows(bench, transcriber)), await hardAudioRow(bench, transcriber));

    const languages = await transcribeSet(bench, transcriber, 'languages', 'languages');
    const found = languages.results.filter(({ name, transcript }) => transcript.language === name);
    rows.push(['languages/', 'base', 'language found', `${found.length} of ${languages.results.length}`]);
    rows.push([
      'languages/',
      'base',
      'pooled errors',
      `${score(bench, 'text', 'languages', languages.folder).pooled}%`,
    ]);

    const timed = await transcribeSet(bench, transcriber, 'timed', 'timed');
    rows.push([
      'timed/',
      'base',
      'word starts within 0.2 s',
      `${score(bench, 'times', 'timed', timed.folder).pooled}%`,
    ]);

    const sounds = [...(await recordingsOf(bench, 'no-speech')), ...(await madeSounds())];
    let withWords = 0;
    for (const path of sounds) if ((await transcriber.transcribe(path)).transcript.segments.length > 0) withWords++;
    rows.push([
      'no-speech/, digital silence, hiss',
      'base',
      'files with any words',
      `${withWords} of ${sounds.length}`,
    ]);
  } finally {
    await transcriber.close();
  }
  printTable(['Set', 'Model', 'Measure', 'Result'], rows);
};

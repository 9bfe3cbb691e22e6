/** Sync to the speech, on labelled recordings whose cues are shifted, stretched and broken. `--set words=no` is quicker. */
import { basename } from 'node:path';
import { openTranscriber } from '../../cli/transcriber.ts';
import { ProblemError } from '../../src/problems/problem.ts';
import { emptyTranscript, type Segment } from '../../src/transcript/model.ts';
import { applySync } from '../../src/transcript/sync/apply-sync.ts';
import type { SyncOptions } from '../../src/workers/sync/sync.page.ts';
import { damaged, labelledCues } from '../sync/damage.ts';
import { printTable, recordingsOf, type Suite } from '../suite.ts';

const TOLERANCE_SECONDS = 0.2;
/** Three parts need a few cues each. */
const FEWEST_CUES = 20;

export const run: Suite = async (bench) => {
  const paths = (await Promise.all(['timed', 'turns', 'conversations'].map((set) => recordingsOf(bench, set)))).flat();
  const recordings = paths
    .map((path) => ({ path, cues: labelledCues(path) }))
    .filter(({ cues }) => cues.length >= FEWEST_CUES);
  const transcriber = await openTranscriber({ device: 'wasm' });

  /** How many cues start within the tolerance, or undefined if the subtitles were declined. */
  async function countRight(
    path: string,
    cues: Segment[],
    seed: number,
    options: SyncOptions,
  ): Promise<number | undefined> {
    const transcript = { ...emptyTranscript(), language: 'en', segments: damaged(cues, seed) };
    try {
      const { segments } = applySync(transcript, await transcriber.sync(path, transcript, options));
      return segments.filter(
        ({ id, words }) => Math.abs(words[0].start - cues[Number(id)].words[0].start) <= TOLERANCE_SECONDS,
      ).length;
    } catch (error) {
      if (error instanceof ProblemError && error.problem.code === 'sync/no-fit') return undefined;
      throw error;
    }
  }

  try {
    const rows: (string | number)[][] = [];
    const totals = { cues: 0, right: 0 };
    for (const [index, { path, cues }] of recordings.entries()) {
      const byVoice = [await countRight(path, cues, 2 * index, {}), await countRight(path, cues, 2 * index + 1, {})];
      totals.cues += 2 * cues.length;
      totals.right += (byVoice[0] ?? 0) + (byVoice[1] ?? 0);
      const usesWords = bench.settings.words !== 'no' && path.includes('timed');
      const byWords = usesWords
        ? await countRight(path, cues, 2 * index + 1, { recogniser: { model: 'base', device: 'wasm' } })
        : '';
      const other = await countRight(path, recordings[(index + 1) % recordings.length].cues, index, {});
      rows.push([
        basename(path),
        cues.length,
        ...[...byVoice, byWords].map((count) => count ?? 'declined'),
        other === undefined ? 'declined' : 'accepted',
      ]);
    }
    printTable(
      ['Recording', 'Cues', 'Right, squeezed', 'Right, stretched', 'The same, with words', 'Another’s subtitles'],
      rows,
    );
    console.log(
      `By voice activity alone, ${((100 * totals.right) / totals.cues).toFixed(1)}% of ${totals.cues} cues start within 0.2 s.\n`,
    );

    const [{ path, cues }] = recordings;
    const began = performance.now();
    await countRight(path, cues, 0, {});
    const syncSeconds = (performance.now() - began) / 1000;
    const transcribeSeconds = (await transcriber.transcribe(path)).transcript.timing!.transcribeSeconds;
    const times = [syncSeconds, transcribeSeconds, transcribeSeconds / syncSeconds].map((figure) => figure.toFixed(1));
    printTable(['Recording', 'Sync (s)', 'Transcribing with base (s)', 'Ratio'], [[basename(path), ...times]]);
  } finally {
    await transcriber.close();
  }
};

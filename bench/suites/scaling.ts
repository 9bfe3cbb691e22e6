/** Time and peak memory for a recording, and for ten times as much. */
import { openTranscriber } from '../../cli/transcriber.ts';
import { makeRecording } from '../ffmpeg.ts';
import { withPeakMemory } from '../memory.ts';
import { printTable, recordingsOf, type Suite } from '../suite.ts';

async function measure(path: string): Promise<{ seconds: number; megabytes: number }> {
  const transcriber = await openTranscriber({ device: 'wasm' });
  try {
    // Downloading the model takes memory of its own, which could hide growth.
    await transcriber.transcribe(path, { range: { startSeconds: 0, endSeconds: 5 } });
    await transcriber.context.pages()[0].reload();
    const { result, peakMegabytes } = await withPeakMemory(() => transcriber.transcribe(path));
    return { seconds: result.transcript.timing!.transcribeSeconds, megabytes: peakMegabytes };
  } finally {
    await transcriber.close();
  }
}

export const run: Suite = async (bench) => {
  const [reading] = await recordingsOf(bench, 'reading');
  const once = await measure(reading);
  const tenTimes = await measure(
    await makeRecording('ten-times.opus', '-stream_loop', '9', '-i', reading, '-c', 'copy'),
  );
  const row = (name: string, figure: 'seconds' | 'megabytes'): string[] => [
    name,
    once[figure].toFixed(1),
    tenTimes[figure].toFixed(1),
    (tenTimes[figure] / once[figure]).toFixed(2),
  ];
  printTable(
    ['Measure', 'Once', 'Ten times', 'Ratio'],
    [row('Seconds', 'seconds'), row('Peak memory, MB', 'megabytes')],
  );
};

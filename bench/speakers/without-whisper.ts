/** Remembered voices and long recordings, measured in ./page.ts. */
import { join, parse } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launchChromium } from '../../cli/chromium.ts';
import type { RememberedVoice } from '../../src/speakers/remembered.ts';
import { turnsBySpeaker, type Turn } from '../../src/speakers/turns.ts';
import type { EmbedderName } from '../../src/speakers/types.ts';
import { totalSeconds } from '../../src/transcript/ranges.ts';
import { loadHarness, serveHarness, type Harness } from '../../tests/support/harness.ts';
import { browserMegabytes, withPeakMemory } from '../memory.ts';
import { median, printTable, recordingsOf, type Bench } from '../suite.ts';
import type * as Page from './page.ts';
import { turnsIn } from './turns.ts';

/** Someone who says less has too few voiceprints to be remembered. */
const LEAST_TALK_SECONDS = 10;

async function inPage(use: (harness: Harness<typeof Page>) => Promise<void>): Promise<void> {
  const server = await serveHarness(fileURLToPath(new URL('page.ts', import.meta.url)));
  const browser = await launchChromium();
  try {
    await use(await loadHarness(await browser.newPage(), server.url));
  } finally {
    await browser.close();
    await server.close();
  }
}

/** Remembers everyone in reading/, and offers each person of turns/ and broadcast/ those names. */
export function benchRecognition(bench: Bench, embedders: EmbedderName[]): Promise<void> {
  return inPage(async (harness) => {
    async function voicesIn(path: string, embedder: EmbedderName, turns?: Turn[]): Promise<RememberedVoice[]> {
      const talkers = turns && [...turnsBySpeaker(turns)].filter(([, own]) => totalSeconds(own) >= LEAST_TALK_SECONDS);
      const request = { embedder, turns, names: talkers?.map(([name]) => name) ?? [parse(path).name] };
      await harness.choose(path);
      return harness.run(
        (page, { embedder, names, turns }) => page.voicesIn(page.files[0], embedder, names, turns),
        request,
      );
    }
    const nameGiven = (voice: RememberedVoice, among: RememberedVoice[]): Promise<string | undefined> =>
      harness.run((page, { voice, among }) => page.nameGiven(voice, among), { voice, among });

    const rows = [];
    for (const embedder of embedders) {
      const [remembered, met]: RememberedVoice[][] = [[], []];
      for (const path of await recordingsOf(bench, 'reading')) remembered.push(...(await voicesIn(path, embedder)));
      for (const path of [...(await recordingsOf(bench, 'turns')), ...(await recordingsOf(bench, 'broadcast'))]) {
        met.push(...(await voicesIn(path, embedder, await turnsIn(path))));
      }
      const known = met.filter((voice) => remembered.some(({ name }) => name === voice.name));
      let [recognised, misnamed] = [0, 0];
      for (const voice of known) if ((await nameGiven(voice, remembered)) === voice.name) recognised++;
      // Without their own voice among the remembered, everyone is a stranger.
      for (const voice of met)
        if (
          await nameGiven(
            voice,
            remembered.filter(({ name }) => name !== voice.name),
          )
        )
          misnamed++;
      rows.push([embedder, `${recognised} of ${known.length}`, `${misnamed} of ${met.length}`]);
    }
    printTable(['Embedder', 'Remembered people recognised', 'Strangers given a name'], rows);
  });
}

/** Groups the six people of turns-6, repeated to last for hours. */
export function benchLongRecordings({ shared }: Bench, embedder: EmbedderName): Promise<void> {
  const path = join(shared, 'speech', 'turns', 'turns-6.opus');
  return inPage(async (harness) => {
    await harness.choose(path);
    const rows = [];
    for (const hours of [1, 10]) {
      const request = { embedder, hours, turns: await turnsIn(path) };
      const storedMegabytes = await harness.run(async (page, { embedder, turns, hours }) => {
        const { voiceprints } = await page.prepareLong(page.files[0], embedder, turns, hours);
        return (voiceprints.length * (voiceprints[0].embedding.length + voiceprints[0].traits!.cepstrum.length)) / 1e6;
      }, request);
      const group = (people?: number): ReturnType<typeof Page.timeGrouping> =>
        harness.run((page, people) => page.timeGrouping(people ? { min: people, max: people } : 'auto'), people);
      const beforeMegabytes = browserMegabytes();
      const { peakMegabytes } = await withPeakMemory(() => group());
      const found = await group();
      const regroupings = [await group(4), await group(6), await group(8)];
      rows.push([
        hours,
        found.people,
        `${found.seconds.toFixed(2)} s`,
        `${median(regroupings.map(({ seconds }) => seconds)).toFixed(2)} s`,
        peakMegabytes > 0 ? `${Math.max(0, Math.round(peakMegabytes - beforeMegabytes))} MB` : 'too brief to sample',
        `${storedMegabytes.toFixed(1)} MB`,
      ]);
    }
    printTable(['Hours', 'People found, of 6', 'Grouping', 'Regrouping', 'Added memory', 'Stored voiceprints'], rows);
  });
}

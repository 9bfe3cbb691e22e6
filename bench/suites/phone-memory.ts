/**
 * Peak memory in a first visit that transcribes an hour, with a phone's defaults. `--set phone=no` takes a computer's.
 * `--set cgroup=FOLDER` starts the browser in that control group, whose memory limit then caps it.
 */
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { chromiumOptions, findChromium } from '../../cli/chromium.ts';
import { startServer } from '../../cli/server.ts';
import { makeRecording } from '../ffmpeg.ts';
import { browserMegabytes, withPeakMemory } from '../memory.ts';
import { PHONE } from '../phone.ts';
import { printTable, recordingsOf, scratchFolder, type Suite } from '../suite.ts';

const SAMPLE_MILLISECONDS = 500;

const quoted = (path: string): string => `'${path.replaceAll("'", `'\\''`)}'`;

/** A script that joins the group and then becomes the browser. */
async function browserIn(cgroup: string): Promise<string> {
  const path = join(await scratchFolder('phone-memory'), 'browser');
  const script = `echo $$ > ${quoted(join(cgroup, 'cgroup.procs'))} && exec ${quoted(findChromium())} "$@"`;
  await writeFile(path, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return path;
}

export const run: Suite = async (bench) => {
  const { minutes = '60', phone = 'yes', cgroup } = bench.settings;
  const [reading] = await recordingsOf(bench, 'reading');
  const path = await makeRecording(
    'long.opus',
    '-stream_loop',
    '-1',
    '-i',
    reading,
    '-t',
    `${60 * Number(minutes)}`,
    '-c',
    'copy',
  );
  const server = await startServer();
  const context = await chromium.launchPersistentContext('', {
    ...chromiumOptions(),
    ...(phone === 'yes' && PHONE),
    ...(cgroup && { executablePath: await browserIn(cgroup) }),
  });
  // Under a cap the system drops pages of the browser's own files, and must keep only the rest.
  let keptMegabytes = 0;
  const timer = setInterval(
    () => (keptMegabytes = Math.max(keptMegabytes, browserMegabytes(['Pss_Anon', 'Pss_Shmem']))),
    SAMPLE_MILLISECONDS,
  );
  try {
    const [page] = context.pages();
    const { result, peakMegabytes } = await withPeakMemory(async () => {
      await page.goto(server.url);
      await page.setInputFiles('input[type=file]', path);
      return page.getByText(/ model · /).innerText({ timeout: 0 });
    });
    printTable(
      ['Recording', 'Peak PSS, MB', 'Without the browser’s files, MB'],
      [[result, peakMegabytes.toFixed(0), keptMegabytes.toFixed(0)]],
    );
  } finally {
    clearInterval(timer);
    await context.close();
    await server.close();
  }
};

/** The app in a browser of its own, with a library on disk. */
import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { chromium, type Page } from 'playwright-core';
import { chromiumOptions } from '../../cli/chromium.ts';
import { startServer } from '../../cli/server.ts';
import { DEFAULT_JOB_OPTIONS } from '../../src/pipeline/job.ts';
import { BackupWriter } from '../../src/storage/library/backup.ts';
import { newId } from '../../src/storage/library/schema.ts';
import { scratchFolder } from '../suite.ts';
import { transcriptOf, type Talk } from './library.ts';

export async function withApp<Result>(use: (page: Page) => Promise<Result>): Promise<Result> {
  const server = await startServer();
  const context = await chromium.launchPersistentContext('', { ...chromiumOptions(), serviceWorkers: 'block' });
  try {
    const [page] = context.pages();
    page.setDefaultTimeout(0);
    await page.goto(server.url);
    return await use(page);
  } finally {
    await context.close();
    await server.close();
  }
}

/** Adds talks to the library by way of a backup, each with this media if any is given. Gives their ids. */
export async function addTalks(page: Page, talks: readonly Talk[], media?: Blob): Promise<string[]> {
  const writer = new BackupWriter();
  const ids = talks.map((talk) => {
    const { segments, ...heading } = transcriptOf(talk);
    const source = media && { id: newId(), name: 'talk.wav', type: 'audio/wav', size: media.size };
    const details = { id: newId(), title: talk.title, createdAt: Date.now(), options: DEFAULT_JOB_OPTIONS, source };
    const parts = { segments: [...segments], voiceprints: [], peaks: new Uint8Array(), versions: [] };
    writer.add({ revision: newId(), details: { ...details, warnings: [] }, heading, ...parts }, media);
    return details.id;
  });
  const path = join(await scratchFolder('library'), 'backup.tar');
  await pipeline(writer.finish({}).stream(), createWriteStream(path));
  await page.setInputFiles('input[type=file]', path);
  await page.getByText(`Restored ${talks.length} recording`).waitFor();
  return ids;
}

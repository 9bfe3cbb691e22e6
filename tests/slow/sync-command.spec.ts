import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sotto } from '../support/command.ts';
import { PASSAGE_STARTS, passageSubtitles } from '../support/late-subtitles.ts';
import { buildSiteOnce, expect, fixturePath, test } from '../support/test.ts';

test('convert --sync moves subtitles onto their recording, and declines another', async () => {
  await buildSiteOnce();
  const folder = test.info().outputPath();
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, 'late.srt'), passageSubtitles(41));
  expect(await sotto(folder, 'convert', 'late.srt', '--sync', fixturePath('speech/passage.opus'))).toMatchObject({
    status: 0,
  });
  const { segments } = JSON.parse(await readFile(join(folder, 'late.json'), 'utf8'));
  PASSAGE_STARTS.forEach((start, index) => expect(Math.abs(segments[index].cue.start - start)).toBeLessThan(0.2));

  expect(await sotto(folder, 'convert', 'late.srt', '--sync', fixturePath('speech/english-phone.opus'))).toMatchObject({
    status: 1,
    errorLines: [expect.stringMatching(/^sotto: late.srt: These subtitles do not fit/)],
  });
});

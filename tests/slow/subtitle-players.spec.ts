import { execFileSync } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { expect, test } from '../support/test.ts';
import { exported, HOSTILE, oneLine, spoken } from '../unit/formats/samples.ts';

// SubRip has no specification, so the reader that most players use stands in for one.
test('ffmpeg shows hostile text in SRT as it is', async () => {
  const path = test.info().outputPath('hostile.srt');
  await writeFile(path, await exported(spoken(HOSTILE, { pauseSeconds: 3 }), 'srt'));
  const events = execFileSync('ffmpeg', ['-v', 'error', '-i', path, '-f', 'ass', '-'], { encoding: 'utf8' });
  // What a renderer shows of ASS: braces hold styling, and \N breaks the line.
  const shown = Array.from(events.matchAll(/^Dialogue:(?:[^,]*,){9}(.*)$/gm), ([, text]) =>
    text.replaceAll('\\N', ' ').replace(/\{[^}]*\}|\p{Cf}/gu, ''),
  );
  expect(oneLine(shown.join(' ').normalize('NFKC'))).toBe(oneLine(HOSTILE.join(' ')));
});

import { execFileSync } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { expect, test } from '../support/test.ts';
import { exported, HOSTILE, oneLine, spoken } from '../unit/formats/samples.ts';

for (const extension of ['srt', 'vtt']) {
  test(`ffmpeg, the reader in many players, shows hostile text in ${extension} as it is`, async () => {
    const path = test.info().outputPath(`hostile.${extension}`);
    await writeFile(path, await exported(spoken(HOSTILE, { pauseSeconds: 3 }), extension));
    const events = execFileSync('ffmpeg', ['-v', 'error', '-i', path, '-f', 'ass', '-'], { encoding: 'utf8' });
    // What a renderer shows of ASS: an unescaped brace opens styling, and \N breaks the line.
    const shown = Array.from(events.matchAll(/^Dialogue:(?:[^,]*,){9}(.*)$/gm), ([, text]) =>
      text.replace(/\\N|\\([{}])|\{[^}]*\}|\p{Cf}/gu, (match, brace) => (match === '\\N' ? ' ' : (brace ?? ''))),
    );
    expect(oneLine(shown.join(' '))).toBe(oneLine(HOSTILE.join(' ')));
  });
}

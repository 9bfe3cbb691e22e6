/** Recordings that are hard to hear, built from the fixtures and put through the command. */
import { readFileSync } from 'node:fs';
import { basename, parse } from 'node:path';
import { countErrors } from '../../src/transcript/compare/error-rate.ts';
import { transcribe } from '../support/command.ts';
import { addFiles, goHome, jobFinished, problemOf } from '../support/library.ts';
import { record } from '../support/system-ffmpeg.ts';
import { expect, fixturePath, test } from '../support/test.ts';

const textOf = (name) => readFileSync(fixturePath(`speech/${name}.txt`), 'utf8');

function errorRate(reference, text) {
  const { errors, referenceLength } = countErrors(reference, text, false);
  return errors / referenceLength;
}

/** `inputs` names fixtures, and `graph` makes the recording of them. */
function made(name, inputs, graph, options = '') {
  const sources = inputs.split(' ').map((input) => `-i @${input}`);
  return record(name, `${sources.join(' ')} -filter_complex ${graph} -ar 16000 ${options}`.trim());
}

/** Each file's JSON, with the command's lines about it. */
async function run(paths, ...options) {
  const folder = test.info().outputPath();
  const { status, errorLines } = await transcribe(folder, ...paths, '--device', 'wasm', ...options);
  expect(status, errorLines.join('\n')).toBe(0);
  return paths.map((path) => {
    const json = JSON.parse(readFileSync(`${folder}/${parse(path).name}.json`, 'utf8'));
    const inChannel = (channel) => json.segments.flatMap((one) => (one.channel === channel ? one.text : [])).join(' ');
    return { ...json, inChannel, warnings: errorLines.filter((line) => line.includes(basename(path))).join('\n') };
  });
}

const hiss = (level, seed = 1) => `anoisesrc=a=${level}:r=48000:seed=${seed}:c=pink`;
const SUM = 'amix=duration=first:normalize=0';
const STEREO = 'join=channel_layout=stereo:map=0.0-FL|1.0-FR';
const PHONE_OPENING = textOf('english-phone').split('PBX.')[0] + 'PBX.';

test('speech is found under rumble, in a hall, in the centre of 5.1 and under music', async () => {
  const echo = "aevalsrc='if(n,0.093*(2*random(0)-1)*pow(10,-3*t/1.2),1)':s=16000:d=1.5";
  const [rumble, hall, surround, music] = await run([
    made(
      'rumble.wav',
      'sentence',
      `anoisesrc=c=brown:r=48000:seed=1,lowpass=60,lowpass=60,volume=30[n];[0][n]${SUM},volume=0.02`,
    ),
    made('hall.wav', 'passage', `${echo}[h];[0]aresample=16000[v];[v][h]afir`, '-c:a pcm_f32le'),
    made('surround.flac', 'sentence music', '[1]volume=4[m];[0][m]amerge,pan=5.1|FC=0.3*c0|FL=c1|FR=c1|BL=c1|BR=c1'),
    made('music.wav', 'passage music', `[1]aloop=2:1e6,volume=1.2[m];[0][m]${SUM}`),
  ]);
  expect(errorRate(textOf('sentence'), rumble.text)).toBeLessThan(0.15);
  expect(errorRate(textOf('passage'), hall.text)).toBeLessThan(0.3);
  expect(errorRate(textOf('sentence'), surround.text)).toBeLessThan(0.15);
  expect(surround.warnings).toMatch(/centre channel/);
  expect(errorRate(textOf('passage'), music.text)).toBeLessThan(0.3);
});

test('a track with speech is chosen over one without, and tracks of different people are all read', async () => {
  const tracks = '-map [a] -map [b] -c:a flac';
  const second = made('second.mkv', 'sentence', `${hiss(0.02)}:d=6[a];[0]anull[b]`, tracks);
  const [noisy, people, dubbed] = await run([
    second,
    made('people.mkv', 'sentence english-phone', '[0]anull[a];[1]atrim=0:6.3,adelay=6000[b]', tracks),
    made('dubbed.mkv', 'sentence french', '[0]anull[a];[1]anull[b]', tracks),
  ]);
  expect(errorRate(textOf('sentence'), noisy.text)).toBeLessThan(0.15);
  expect(noisy.warnings).toMatch(/track 1 has little or no speech, so track 2/);
  expect(people.inChannel(0)).toMatch(/rather selfish/);
  expect(people.inChannel(1)).toMatch(/successfully installed/);
  expect(errorRate(textOf('sentence'), dubbed.text)).toBeLessThan(0.15);
  expect((await run([second], '--track', '1'))[0].text).toBe('');
});

test('people on their own channels each get their words once', async () => {
  const inTurn = '[0]apad=whole_dur=13[a];[1]atrim=0:6.3,adelay=6000,apad=whole_dur=13[b]';
  const bleed = (gain) => `[a][b]${STEREO},pan=stereo|c0=c0+${gain}*c1|c1=c1+${gain}*c0,adelay=0|3`;
  const atOnce = made(
    'at-once.wav',
    'sentence english-phone',
    `[0]apad=whole_dur=6.3[a];[1]atrim=0:6.3[b];[a][b]${STEREO}`,
  );
  const close = made('close.wav', 'sentence english-phone', `${inTurn};${bleed(0.6)}`);
  const [both, quiet, room, mixed] = await run([
    atOnce,
    made(
      'quiet.wav',
      'sentence english-phone',
      `${inTurn};${hiss(0.02)}[n];[a][n]${SUM}[l];[b]volume=0.02[r];[l][r]${STEREO}`,
    ),
    made('room.wav', 'sentence english-phone', `${inTurn};${bleed(0.15)}`),
    close,
  ]);
  const [forced] = await run([close], '--channels', 'separate');
  for (const result of [both, quiet, room, forced]) {
    expect(errorRate(textOf('sentence'), result.inChannel(0))).toBeLessThan(0.15);
    expect(errorRate(PHONE_OPENING, result.inChannel(1))).toBeLessThan(0.3);
  }
  expect(both.segments[1].start).toBeLessThan(both.segments[0].end + 3);
  expect(errorRate(`${textOf('sentence')} ${PHONE_OPENING}`, mixed.text)).toBeLessThan(0.2);

  const [right] = await run([atOnce], '--channels', '2');
  expect(errorRate(PHONE_OPENING, right.text)).toBeLessThan(0.3);
  const refused = await transcribe(test.info().outputPath(), atOnce, '--channels', '3');
  expect([refused.status, refused.errorLines]).toEqual([
    1,
    [expect.stringMatching(/channel is not in the recording, which has 2/)],
  ]);
});

/** Digits said one by one, with a longer pause for each space. */
function dictated(name, number, pauseSeconds = 0.7) {
  const digits = [...number.replaceAll(' ', '')];
  const parts = [...number.matchAll(/(\d)( ?)/g)].map(
    ([, digit, space], at) =>
      `[${at}]atrim=${digit}:${digit}.9,asetpts=N/SR/TB,apad=pad_dur=${space ? pauseSeconds : 0.01}[d${at}]`,
  );
  const joined = `${digits.map((_, at) => `[d${at}]`).join('')}concat=${digits.length}:0:1`;
  return made(
    name,
    digits.map(() => 'digits').join(' '),
    `${parts.join(';')};${joined}[v];${hiss(0.003)}[n];[v][n]${SUM}`,
  );
}

const NAMES = textOf('digits').trim().split(' ');
const digitsIn = (text) =>
  (text.toLowerCase().match(new RegExp(`\\d|${NAMES.join('|')}`, 'g')) ?? [])
    .map((one) => (one.length > 1 ? NAMES.indexOf(one) : one))
    .join('');

test('dictated numbers keep every digit once, and their words span their sound', async () => {
  const numbers = ['415 555 0198', '700 23', '38000000000051'];
  const results = await run([
    ...numbers.map((number, at) => dictated(`number-${at}.wav`, number)),
    fixturePath('speech/sum-and-date.opus'),
  ]);
  numbers.forEach((number, at) => expect(digitsIn(results[at].text)).toBe(number.replaceAll(' ', '')));
  expect(results[3].text).toMatch(
    /^(\$?2,?345|two thousand,? three hundred,? (and )?forty.five)\b.*Friday,? June,? (12|twelfth)/i,
  );
  for (const { words, duration, gaps } of results) {
    const pauses = [...words, { start: duration }].map((word, at) => word.start - (words[at - 1]?.end ?? 0));
    expect(Math.max(...pauses)).toBeLessThan(1.8);
    expect(gaps).toEqual([]);
  }
});

test('a lone word, short answers and a false start are kept', async () => {
  const attempt = '[0]atrim=0:2.35,atempo=0.97,apad=pad_dur=0.15[a];[a][1]concat=2:0:1';
  const [word, answers, restart] = await run([
    made('word.wav', 'digits', 'atrim=7:7.8'),
    dictated('answers.wav', '3 9 5 7 6', 3),
    made('restart.wav', 'sentence sentence', attempt),
  ]);
  expect(digitsIn(word.text)).toBe('7');
  expect(digitsIn(answers.text)).toBe('39576');
  expect(restart.text).toMatch(/unless to be rather.*unless to be rather cold.hearted and rather selfish/i);
});

test('the language is followed where it changes, and Hindi is written in Devanagari', async () => {
  const [intro, outro] = await run([
    made('intro.wav', 'french passage', '[0]atrim=0:6.1,apad=pad_dur=0.4[a];[a][1]concat=2:0:1'),
    made('outro.wav', 'passage spanish', '[0]atrim=0:15.4,apad=pad_dur=0.3[a];[a][1]concat=2:0:1'),
  ]);
  expect([intro.language, intro.segments[0].language]).toEqual(['en', 'fr']);
  expect(intro.text).toMatch(/la connexion avec le serveur.*leisure to consider.*amiable himself/is);
  expect(outro.text).toMatch(/leisure to consider.*rather selfish.*servidor.*el problema/is);
  const [hindi] = await run([fixturePath('speech/hindi.opus')], '--language', 'hi');
  expect(hindi.text).toMatch(/^[\p{Script=Devanagari}\p{P}\s\d]{20,}$/u);
});

test('music gives no words but is marked, and with voice activity off speech still gives its own', async () => {
  const path = made(
    'interlude.wav',
    'sentence music short',
    '[0]apad=pad_dur=3[a];[1]atrim=0:8,apad=pad_dur=3[m];[a][m][2]concat=3:0:1',
  );
  const [marked] = await run([path]);
  const reference = `${textOf('sentence')} ${textOf('short')}`;
  expect(errorRate(reference, marked.text)).toBeLessThan(0.15);
  expect(marked.gaps).toEqual([{ start: expect.closeTo(8.3, 0), end: expect.closeTo(16.3, 0) }]);
  expect(marked.warnings).toMatch(/sound but no words at 0:08–0:17/);
  expect(errorRate(reference, (await run([path], '--vad', 'off'))[0].text)).toBeLessThan(0.15);
});

test('the page says which track it took, names each side of a call, and keeps to the settings', async ({ page }) => {
  const text = page.getByRole('textbox', { name: 'Transcript' });
  const sides = `[0]apad=whole_dur=18[a];[1]atrim=0:6.3,apad=pad_dur=3[b];[2]atrim=0:8[m];[b][m]concat=2:0:1,apad=whole_dur=18[r]`;
  const graph = `${sides};[a][r]${STEREO}[call];${hiss(0.02)}:d=18[noise]`;
  const path = made('call.mkv', 'sentence english-phone music', graph, '-map [noise] -map [call] -c:a flac');
  await addFiles(page, path);
  await jobFinished(page);
  await expect(problemOf(page, 'media/other-track')).toContainText('track 2 was transcribed');
  await expect(text).toContainText('rather selfish');
  await expect(text).toContainText('successfully installed');
  await expect(page.getByText('Speaker 2').first()).toBeVisible();
  await expect(page.getByRole('button', { name: 'Transcribe this part' })).toBeVisible();

  await goHome(page);
  await page.getByText('Settings', { exact: true }).click();
  await page.getByLabel('Audio channels').selectOption('1');
  await page.getByLabel('Transcribe every sound').check();
  await addFiles(page, path);
  await jobFinished(page);
  await expect(text).toContainText('successfully installed');
  await expect(text).not.toContainText('selfish');
});

import { expect } from 'vitest';
import { retime } from '../../../src/transcript/retime.ts';
import { makeBackup, restore } from '../../../src/workspace/backups.ts';
import { translateAudio } from '../../../src/workspace/translate.ts';
import { Browser, done, pass, refusalOf, test, textIn, WINDOW_MS } from './browser.ts';

const translate = (tab, recording) => translateAudio(tab.workspace, recording, recording.media, { model: 'tiny' });
const englishIn = ({ segments }) => segments.map(({ translations }) => translations?.en.text).join(' ');

test('times cannot be moved under a cancelled job, until it is finished or kept as it is', async ({ tab }) => {
  const shift = (recording) => () =>
    recording.edit((text) => retime(text, { shiftSeconds: 100, stretchPercent: 100 }), { needsFinished: true });
  for (const [type, text] of [
    ['continue-job', 'a b c'],
    ['end-job', 'a'],
  ]) {
    const recording = await tab.addFile(type, 'a b c');
    while (recording.transcript.segments.length === 0) await pass(100);
    await done(recording.send({ type: 'stop-job' }));
    expect(await refusalOf(shift(recording))).toBe('job/unfinished');
    await done(recording.send({ type }));
    await pass(5 * WINDOW_MS);
    expect(await refusalOf(shift(recording))).toBeUndefined();
    expect([textIn(recording.transcript), recording.transcript.segments[0].words[0].start]).toEqual([text, 100]);
  }
});

test.for(['the same tab', 'another tab'])(
  'a task in %s goes ahead of a file job, which then goes on',
  async (where, { browser, tab }) => {
    const other = where === 'the same tab' ? tab : await browser.openTab();
    const spanish = await other.addText('Spanish', ['uno', 'dos'], 'one two');
    const file = await tab.addFile('File', 'a b c d e f');
    await pass(1.5 * WINDOW_MS);
    await done(translate(other, spanish));
    expect([englishIn(spanish.transcript), textIn(file.transcript)]).toEqual(['english-one english-two', 'a']);
    await pass(10 * WINDOW_MS);
    expect(textIn(file.transcript)).toBe('a b c d e f');
  },
);

test('a task outlives its screen, is at risk until it ends, and keeps its recording from other tabs', async ({
  browser,
  tab,
}) => {
  const { id } = await tab.addText('Spanish', ['uno', 'dos'], 'one two');
  tab = await tab.reload();
  await done(tab.workspace.recordings.use(id, (recording) => void translate(tab, recording)));
  expect(tab.workspace.risks).toEqual([{ kind: 'task', id }]);
  const seen = await (await browser.openTab()).open(id);
  expect(await refusalOf(() => seen.takeOver())).toBe('library/busy-elsewhere');
  await pass(5 * WINDOW_MS);
  expect([tab.workspace.risks, tab.workspace.recordings.all]).toEqual([[], []]);
  expect(englishIn(seen.transcript)).toBe('english-one english-two');
});

test('tasks run one at a time, and one that is cancelled while it waits never starts', async ({ tab }) => {
  const recording = await tab.addText('Talk', ['start']);
  const log = [];
  const run = (kind) =>
    recording.task(kind).run(async () => {
      log.push(`${kind} starts`);
      await new Promise((resolve) => setTimeout(resolve, 1000));
      log.push(`${kind} ends`);
    });
  const runs = Promise.all(['speakers', 'translation', 'passage'].map(run));
  await pass(500);
  expect(recording.task('translation').waiting).toBe(true);
  recording.task('translation').cancel();
  await done(runs);
  expect(log).toEqual(['speakers starts', 'speakers ends', 'passage starts', 'passage ends']);
});

test('gaps, voiceprints, the track and a checkpoint of any version are saved and backed up', async ({ tab }) => {
  const recording = await tab.addFile('Talk', 'a b c');
  recording.updateMetadata({ options: { ...recording.options, channels: 'separate', vad: 'off' } });
  await pass(2.5 * WINDOW_MS);
  await done(recording.send({ type: 'stop-job' }));
  const elsewhere = await new Browser().openTab();
  await done(restore(elsewhere.workspace, (await done(makeBackup((await tab.reload()).workspace, {}))).archive));
  const restored = await elsewhere.openTitled('Talk');
  expect([restored.metadata, restored.transcript]).toEqual([recording.metadata, recording.transcript]);
  expect([restored.audioTrack, restored.transcript.gaps.length]).toEqual([1, 2]);
  expect(await done(restored.voiceprints())).toMatchObject([{ balanceDb: 3 }, { balanceDb: 3 }]);
});

test('voiceprints of two channels that start together are both kept', async ({ tab }) => {
  const recording = await tab.addText('Talk', ['start']);
  for (const channel of [0, 1]) {
    recording.addVoiceprints([{ startSeconds: 0, endSeconds: 1, embedding: Int8Array.of(1), channel }]);
  }
  expect(await done(recording.voiceprints())).toMatchObject([{ channel: 0 }, { channel: 1 }]);
});

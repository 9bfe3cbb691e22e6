import { expect } from 'vitest';
import { makeBackup, restore } from '../../../src/workspace/backups.ts';
import { Browser, done, pass, refusalOf, startLive, test, textIn, typing, WINDOW_MS } from './browser.ts';

test('one failed write costs no sound, and the rest is stored when there is room', async ({ browser, tab }) => {
  const live = startLive(tab);
  await live.say('one');
  browser.isDiskFull = true;
  await live.say('two');
  expect(live.recording.saveProblem).toBeDefined();
  browser.isDiskFull = false;
  await live.say('three');
  await live.stop();
  expect(tab.workspace.risks).toEqual([]);
  expect(await (await (await tab.reload()).openTitled('Meeting')).media.text()).toBe('one;two;three;');
});

test('sound that the disk never takes is not called saved, and the sound before it is kept', async ({
  browser,
  tab,
}) => {
  const live = startLive(tab);
  await live.say('one');
  browser.isDiskFull = true;
  await live.say('two');
  await live.stop();
  expect(live.recording.hasUnsavedSound).toBe(true);
  expect(await live.recording.media.text()).toBe('one;two;');
  expect(tab.close()).toBe(true);
  const recording = await (await browser.openTab()).openTitled('Meeting');
  expect([textIn(recording.transcript), await recording.media.text()]).toEqual(['one two', 'one;']);
});

test('closing asks during live captions, and keeps the tentative words', async ({ browser, tab }) => {
  await startLive(tab).say('one', 'perhaps');
  expect(tab.close()).toBe(true);
  expect(textIn((await (await browser.openTab()).openTitled('Meeting')).transcript)).toBe('one perhaps');
});

test('with no copy kept, closing asks until the sound has been saved as a file', async ({ browser, tab }) => {
  browser.keepsMedia = false;
  const live = startLive(tab);
  await live.say('one');
  await live.stop();
  expect(tab.workspace.prepareToClose()).toBe(false);
  tab.workspace.media.setOnlyHere(live.recording.metadata.source, false);
  expect(tab.workspace.prepareToClose()).toBe(true);
});

test('a second tab can rename live captions, but not take them over or delete them', async ({ browser, tab }) => {
  const live = startLive(tab);
  await live.say('one');
  const second = await browser.openTab();
  const seen = await second.open(live.recording.id);
  await done(seen.send({ type: 'rename', title: 'Board' }));
  expect(await refusalOf(() => seen.takeOver())).toBe('library/being-recorded');
  expect(await refusalOf(() => second.workspace.trash.delete(seen.id))).toBe('library/being-recorded');
  await live.say('two');
  await live.stop();
  await pass(1000);
  expect([seen.title, textIn(seen.transcript), seen.readOnly]).toEqual(['Board', 'one two', false]);
});

test('live captions in a tab that froze and lost its lock go on in a copy', async ({ browser, tab }) => {
  const live = startLive(tab);
  await live.say('one');
  tab.freeze();
  await done((await (await browser.openTab()).open(live.recording.id)).takeOver());
  tab.thaw();
  await pass(100);
  await live.say('two');
  await live.stop();
  const copy = await (await tab.reload()).openTitled('Meeting (rescued)');
  expect([textIn(copy.transcript), await copy.media.text(), [...copy.peaks]]).toEqual(['one two', 'one;two;', [9, 9]]);
});

test('what is typed before the last pass stays, and stays out of the machine transcript', async ({ tab }) => {
  const live = startLive(tab);
  await live.say('one');
  live.recording.edit(typing('typed'));
  await live.say('two');
  await live.say('three');
  await live.stop();
  const recording = await (await tab.reload()).openTitled('Meeting');
  expect(textIn(recording.transcript)).toBe('one typed two three');
  expect(textIn(await done(recording.loadVersion(recording.versions[0])))).toBe('one two three');
});

test('a file job in any tab waits for live captions, and then goes on', async ({ browser, tab }) => {
  const file = await tab.addFile('File', 'a b c d');
  await pass(1.5 * WINDOW_MS);
  const live = startLive(await browser.openTab());
  await pass(10 * WINDOW_MS);
  expect([textIn(file.transcript), tab.workspace.queue.waitsForLive]).toEqual(['a', true]);
  await live.stop();
  await pass(10 * WINDOW_MS);
  expect(textIn(file.transcript)).toBe('a b c d');
});

test.for([
  ['that the disk refused', (browser) => (browser.isDiskFull = true)],
  ['of which no copy is kept', () => {}, false],
])('a backup has sound %s', async ([, spoil, keepsMedia = true], { browser, tab }) => {
  browser.keepsMedia = keepsMedia;
  const live = startLive(tab);
  await live.say('one');
  spoil(browser);
  await live.say('two');
  await live.stop();
  const { archive, withoutMedia } = await done(makeBackup(tab.workspace, {}));
  expect(withoutMedia).toEqual([]);
  const elsewhere = await new Browser().openTab();
  await done(restore(elsewhere.workspace, archive));
  expect(await (await elsewhere.openTitled('Meeting')).media.text()).toBe('one;two;');
});

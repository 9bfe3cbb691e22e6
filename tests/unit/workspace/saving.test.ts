import { describe, expect } from 'vitest';
import { makeBackup, restore } from '../../../src/workspace/backups.ts';
import { DEFAULT_JOB_OPTIONS } from '../../../src/pipeline/job.ts';
import { deletionOf } from '../../../src/storage/library/store.ts';
import { Browser, done, pass, refusalOf, test, textIn, typing } from './browser.ts';

async function type(recording, text) {
  recording.edit(typing(text));
  await done(recording.flush());
}

describe('on a full disk', () => {
  test('edits survive a reload, more typing and another reload', async ({ browser, tab }) => {
    const { id } = await tab.addText('Talk', ['start']);
    browser.isDiskFull = true;
    await type(await tab.open(id), 'first');
    tab = await tab.reload();
    const reopened = await tab.open(id);
    expect([textIn(reopened.transcript), reopened.saveProblem.code]).toEqual(['start first', 'library/full']);
    await type(reopened, 'second');
    tab.crash();
    browser.isDiskFull = false;
    tab = await browser.openTab();
    expect(textIn((await tab.open(id)).transcript)).toBe('start first second');
    expect([tab.titles, browser.localStorage.length]).toEqual([['Talk'], 0]);
  });

  test('Undo of a deletion holds at the next visit, even with no room for the journal', async ({ browser, tab }) => {
    const { id } = await tab.addText('Talk', ['start'], 'sound');
    const deletion = await done(tab.workspace.trash.delete(id));
    browser.isDiskFull = browser.isJournalFull = true;
    await done(deletion.undo());
    tab = await tab.reload();
    await done(tab.workspace.trash.purgeAbandoned());
    expect(await (await tab.openTitled('Talk')).media.text()).toBe('sound');
  });

  test('a tab with unsaved edits keeps its recording until they are saved', async ({ browser, tab }) => {
    const recording = await tab.addText('Talk', ['start']);
    browser.isDiskFull = true;
    await type(recording, 'first');
    const seen = await (await browser.openTab()).open(recording.id);
    expect(await refusalOf(() => seen.takeOver())).toBe('library/unsaved-elsewhere');
    await type(recording, 'second');
    browser.isDiskFull = false;
    await done(seen.takeOver());
    expect([textIn(seen.transcript), seen.readOnly, recording.readOnly]).toEqual(['start first second', false, true]);
  });

  test.for(['the same tab', 'another tab'])(
    'deleting the original in %s leaves the sound that an unsaved transcript shares',
    async (where, { browser, tab }) => {
      const original = await tab.addText('Talk', ['start'], 'a b');
      browser.isDiskFull = browser.isJournalFull = true;
      const againId = await done(tab.workspace.transcribeAgain(original, DEFAULT_JOB_OPTIONS));
      const deleting = where === 'the same tab' ? tab : await browser.openTab();
      await done((await done(deleting.workspace.trash.delete(original.id))).purge());
      browser.isDiskFull = false;
      await done((await tab.open(againId)).flush());
      tab = await tab.reload();
      expect(tab.titles).toEqual(['Talk (again)']);
      expect(await (await tab.open(againId)).media.text()).toBe('a b');
    },
  );

  test('a backup has this tab’s unsaved work, and names what another tab has', async ({ browser, tab }) => {
    browser.isDiskFull = true;
    await tab.addText('Talk', ['start'], 'sound');
    expect((await done(makeBackup((await browser.openTab()).workspace, {}))).behindCount).toBe(1);
    const elsewhere = await new Browser().openTab();
    await done(restore(elsewhere.workspace, (await done(makeBackup(tab.workspace, {}))).archive));
    const restored = await elsewhere.openTitled('Talk');
    expect([textIn(restored.transcript), await restored.media.text()]).toEqual(['start', 'sound']);
  });
});

describe('with two tabs', () => {
  test('every command to a recording that another tab owns is refused, and changes nothing', async ({
    browser,
    tab,
  }) => {
    const { id } = await tab.addText('Talk', ['start']);
    const seen = await (await browser.openTab()).open(id);
    const commands = [
      () => seen.edit(typing('lost')),
      () => seen.update(typing('lost')),
      () => seen.applyJobChange(typing('lost')),
      () => seen.undo(),
      () => seen.updateMetadata({ title: 'lost' }),
      () => seen.warn({ code: 'a', cause: 'b', nextStep: 'c' }),
      () => seen.addPeaks(0, Uint8Array.of(1)),
      () => seen.addVoiceprints([]),
      () => seen.saveVoiceprints([]),
    ];
    for (const command of commands) expect(await refusalOf(command)).toBe('library/open-elsewhere');
    expect([seen.title, textIn(seen.transcript), seen.peaks.length]).toEqual(['Talk', 'start', 0]);
  });

  test('a rename goes to the owner, which keeps the recording and its undo history', async ({ browser, tab }) => {
    const recording = await tab.addText('Talk', ['start']);
    await type(recording, 'typed');
    const second = await browser.openTab();
    await done(second.workspace.send(recording.id, { type: 'rename', title: 'Renamed' }));
    expect([second.titles, recording.title, recording.readOnly]).toEqual([['Renamed'], 'Renamed', false]);
    recording.undo();
    expect(textIn(recording.transcript)).toBe('start');
  });

  test('the undo history outlasts a visit by another tab, unless that changed the text', async ({ browser, tab }) => {
    const recording = await tab.addText('Talk', ['start']);
    await type(recording, 'typed');
    const seen = await (await browser.openTab()).open(recording.id);
    await done(seen.takeOver());
    await done(recording.takeOver());
    expect(recording.canUndo).toBe(true);
    await done(seen.takeOver());
    await type(seen, 'theirs');
    await done(recording.takeOver());
    expect([recording.canUndo, textIn(recording.transcript)]).toEqual([false, 'start typed theirs']);
  });

  test('a rename that a frozen owner does not answer is refused, and not applied later', async ({ browser, tab }) => {
    const recording = await tab.addText('Talk', ['start']);
    const second = await browser.openTab();
    tab.freeze();
    const rename = () => second.workspace.send(recording.id, { type: 'rename', title: 'Renamed' });
    expect(await refusalOf(rename)).toBe('library/no-answer');
    await pass(10);
    tab.thaw();
    await pass(1000);
    expect(recording.title).toBe('Talk');
  });

  test.for(['wakes', 'closes'])(
    'a frozen owner that %s leaves its unsaved edits as a copy',
    async (end, { browser, tab }) => {
      const recording = await tab.addText('Talk', ['start'], 'sound');
      browser.isDiskFull = browser.isJournalFull = true;
      await type(recording, 'mine');
      tab.freeze();
      browser.isDiskFull = browser.isJournalFull = false;
      const second = await browser.openTab();
      const seen = await second.open(recording.id);
      await done(seen.takeOver());
      await type(seen, 'theirs');
      if (end === 'wakes') tab.thaw();
      else tab.close();
      await pass(1000);
      second.close();
      tab.close();

      const next = await browser.openTab();
      await pass(1000);
      const [original, copy] = [await next.openTitled('Talk'), await next.openTitled('Talk (rescued)')];
      expect([textIn(original.transcript), textIn(copy.transcript)]).toEqual(['start theirs', 'start mine']);
      expect([copy.metadata.warnings[0].code, await copy.media.text()]).toEqual(['library/rescued-copy', 'sound']);
      expect([next.titles.length, browser.localStorage.length]).toEqual([2, 0]);
    },
  );

  test('a deletion is left alone while its tab offers Undo, and carried out once that has gone', async ({
    browser,
    tab,
  }) => {
    const { id } = await tab.addText('Talk', ['start'], 'sound');
    await done(tab.workspace.trash.delete(id));
    const second = await browser.openTab();
    await done(second.workspace.trash.purgeAbandoned());
    expect(await browser.records.keys('item/')).toHaveLength(1);
    tab.close();
    await done(second.workspace.trash.purgeAbandoned());
    expect([...(await browser.records.keys('')), ...(await browser.media.keys(''))]).toEqual([]);
  });
});

test('shared media goes with the last recording that uses it', async ({ browser, tab }) => {
  const original = await tab.addText('Talk', ['start'], 'a');
  const againId = await done(tab.workspace.transcribeAgain(original, DEFAULT_JOB_OPTIONS));
  await done((await done(tab.workspace.trash.delete(original.id))).purge());
  expect(await browser.media.keys('')).toHaveLength(1);
  await done((await done(tab.workspace.trash.delete(againId))).purge());
  expect([...(await browser.records.keys('')), ...(await browser.media.keys(''))]).toEqual([]);
});

test('a backup has media that is only in memory, and names the recordings whose media it lacks', async ({
  browser,
  tab,
}) => {
  browser.keepsMedia = false;
  await tab.addText('Earlier', ['start'], 'gone');
  tab = await tab.reload();
  await tab.addText('Today', ['start'], 'here');
  await done(tab.workspace.trash.delete((await tab.addText('Deleted', ['start'])).id));
  await browser.records.write(new Map([['item/new', { version: 2 }]]));
  const backup = await done(makeBackup(tab.workspace, {}));
  expect(backup).toMatchObject({ withoutMedia: ['Earlier'], leftOutCount: 1 });
  const elsewhere = await new Browser().openTab();
  await done(restore(elsewhere.workspace, backup.archive));
  expect(elsewhere.titles).toEqual(['Earlier', 'Today']);
  expect(await (await elsewhere.openTitled('Today')).media.text()).toBe('here');
});

test('a visit without IndexedDB leaves the journal for the next one', async ({ browser, tab }) => {
  browser.isDiskFull = true;
  await tab.addText('Talk', ['start']);
  tab.close();
  const { localStorage } = browser;
  await Object.assign(new Browser(), { localStorage, hasIndexedDb: false }).openTab();
  await pass(1000);
  expect((await browser.openTab()).titles).toEqual(['Talk']);
});

test('erasing everything leaves no rescued copy of what another tab was writing', async ({ browser, tab }) => {
  await tab.addFile('Talk', 'a b c d e f');
  const second = await browser.openTab();
  await done(
    second.workspace.erase(async () => {
      await browser.records.write(deletionOf(await second.workspace.stores.records.keys('')));
      await new Promise((resolve) => setTimeout(resolve, 3000));
    }),
  );
  expect(await browser.records.keys('')).toEqual([]);
});

test('a deleted recording refuses edits', async ({ tab }) => {
  const recording = await tab.addText('Talk', ['start']);
  await done(tab.workspace.trash.delete(recording.id));
  expect(await refusalOf(() => recording.edit(typing('lost')))).toBe('library/missing');
});

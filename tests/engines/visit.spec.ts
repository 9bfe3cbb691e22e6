import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { FORMATS } from '../../src/transcript/formats/formats.ts';
import { expect, fixturePath } from '../support/test.ts';
import * as steps from './steps.ts';
import { test } from './test.ts';

const TALK = 'speakers/conversation.opus';
const TALK_BYTES = statSync(fixturePath(TALK)).size;
const TALK_HASH = createHash('sha256')
  .update(readFileSync(fixturePath(TALK)))
  .digest('hex');
const TYPED = ' Typed by hand.';

async function lookAtOtherScreens(visit) {
  for (const [name, hash, text] of [
    ['models', '#/models', 'Storage'],
    ['licences', '#/notices', 'FFmpeg'],
    ['home', '#/', 'Library'],
  ]) {
    await visit.run((user, hash, text) => ((location.hash = hash), user.sees(new RegExp(text))), hash, text);
    await visit.look(name);
  }
}

test('a file with speakers, editing, playing, exports, backup and restore, live captions, offline', async ({
  visit,
}) => {
  const { run } = visit;
  await visit.open();
  await run(async (user, path) => void (await user.keep('talk', await user.fixture(path))), TALK);

  await test.step('transcribe a file from disk, correct it and play it', async () => {
    await visit.open();
    expect(await run(() => crossOriginIsolated)).toBe(true);
    await run(steps.useTinyModel);
    await run(async (user) => user.choose(await user.kept('talk'), 'talk.opus'));
    await run(steps.finishedText);
    await run(steps.typeAtEnd, TYPED);
    expect(await run(steps.play)).toBe(TALK_HASH);
    await visit.look('editor');
    expect(await run(steps.lowConfidenceMark)).toBe('underline');
    for (const panel of ['Speakers', 'Tools']) {
      await run((user, name) => user.press(name), panel);
      await visit.look(panel.toLowerCase());
    }
    await run((user) => user.press('Tools'));
  });

  await test.step('export it in every format', async () => {
    await run((user) => user.press('Export'));
    const extensions = FORMATS.map(({ extension }) => extension);
    const files = await run(steps.exportAll, extensions);
    await visit.look('export');
    await run((user) => user.press('Close'));
    expect(extensions.filter((extension) => files[extension].length === 0)).toEqual([]);
    for (const extension of ['txt', 'srt', 'vtt', 'md', 'html', 'csv']) expect(files[extension]).toContain('Typed');
    expect(files.docx).toMatch(/^PK/);
    const { text, segments } = JSON.parse(files.json);
    expect(text.endsWith(TYPED)).toBe(true);
    expect(text).toMatch(/consider how much[^]*successfully installed/);
    expect(new Set(segments.map(({ speaker }) => speaker)).size).toBeGreaterThan(1);
  });

  await test.step('back up, delete all, and restore from disk', async () => {
    await lookAtOtherScreens(visit);
    await run(async (user) => {
      await user.sees(/Works offline/);
      await user.press('Library actions');
      await user.keep('backup', await user.download('Back up the library'));
      for (const name of ['sotto-library', 'sotto-media']) await user.inDatabase(name, (store) => store.clear());
    });
    await visit.open();
    const toastHeight = await run(async (user) => {
      await user.choose(await user.kept('backup'), 'backup.tar');
      await user.sees(/Restored 1 recording/);
      return (await user.find('[aria-label=Messages] > div')).offsetHeight;
    });
    await visit.look('toast');
    expect(toastHeight).toBeLessThan(100);
  });

  await test.step('reopen offline, export, and caption live speech', async () => {
    visit.goOffline();
    await visit.open();
    expect(await run(steps.storedMediaBytes)).toBe(TALK_BYTES);
    await run(steps.openFromLibrary, 'talk');
    expect(await run(steps.play)).toBe(TALK_HASH);
    await run((user) => user.press('Export'));
    expect((await run(steps.exportAll, ['txt'])).txt).toContain(TYPED);
    await run((user) => user.press('Close'));

    await run(steps.useTinyModel);
    await run(steps.captionLive);
    await visit.look('live');
    expect(await run(steps.stopLive)).toContain('rather');
    await run(steps.play);
    expect(await run((user) => user.errors)).toEqual([]);
  });
});

test.describe('storage', () => {
  test.skip(({ engine }) => engine !== 'webkit', 'These faults are WebKit’s.');

  test('media that an earlier release stored as a whole backup is repaired', async ({ visit }) => {
    const { run } = visit;
    await visit.open();
    await run(async (user) => void (await user.keep('backup', await user.fixture('library/backup-version-1.tar'))));
    await visit.open();
    const original = await run(async (user) => {
      const archive = await user.kept('backup');
      await user.choose(archive, 'backup.tar');
      await user.sees(/Restored \d/);
      const [key] = await user.inDatabase('sotto-media', (store) => store.getAllKeys());
      const media = await user.inDatabase('sotto-media', (store) => store.get(key));
      const facts = { key, bytes: media.size, hash: await user.hash(media) };
      // As that release stored it. WebKit keeps the whole archive, wherever the slice lies in it.
      await user.inDatabase('sotto-media', (store) => store.put(archive.slice(512, 512 + media.size), key));
      return facts;
    });
    const stored = async (user, { key }) => {
      const range = IDBKeyRange.bound(key.split('/')[0], `${key.split('/')[0]}/~`);
      const media = new Blob(await user.inDatabase('sotto-media', (store) => store.getAll(range)));
      return { key, bytes: media.size, hash: await user.hash(media) };
    };
    await visit.open();
    await run(async (user) => {
      await user.press('Library actions');
      await user.download('Back up the library');
    });
    await visit.open();
    expect(await run(stored, original)).toEqual(original);
  });

  test('a private window without threads transcribes, and says that it keeps no sound', async ({ visit }) => {
    const { run } = visit;
    await visit.open({ isPrivate: true, hasThreads: false });
    expect(await run(() => typeof SharedArrayBuffer)).toBe('undefined');
    await run(steps.useTinyModel);
    await run(async (user) => {
      await user.choose(await user.fixture('library/backup-version-1.tar'), 'backup.tar');
      await user.sees(/Restored \d[^]*private window/);
    });
    await visit.look('private');
    await run(async (user) => user.choose(await user.fixture('speech/sentence.opus'), 'sentence.opus'));
    expect(await run(steps.finishedText)).toContain('rather selfish');
    await run((user) => user.find('[data-problem="library/private-window"]').then(() => {}));
    expect(await run(() => document.body.innerText)).not.toContain('unexpected');
  });
});

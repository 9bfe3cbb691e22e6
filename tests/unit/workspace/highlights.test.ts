import { expect } from 'vitest';
import { quotesOf, wordingOf } from '../../../src/transcript/quotes.ts';
import { makeBackup, restore } from '../../../src/workspace/backups.ts';
import { highlighted } from '../formats/samples.ts';
import { Browser, done, test, textIn, typing } from './browser.ts';

const listed = ({ transcript }) => quotesOf(transcript).map((quote) => [wordingOf(quote), quote.tags, quote.note]);

test('a highlight is saved, outlasts a restored version, and goes into a backup', async ({ tab }) => {
  let recording = await tab.addText('Talk', ['a', 'b', 'c', 'd', 'e', 'f', 'g']);
  recording.edit(typing('typed'));
  recording.edit((transcript) => highlighted(transcript, 2, 7, { tags: ['x'], note: 'Why' }), { snapshot: false });
  expect(recording.versions).toHaveLength(1);
  const expected = [['b c d e f', ['x'], 'Why']];

  tab = await tab.reload();
  expect(listed(await done(tab.workspace.recordings.read(recording.id)))).toEqual(expected);
  recording = await tab.openTitled('Talk');
  await done(recording.restoreVersion(recording.versions[0]));
  expect([textIn(recording.transcript), listed(recording)]).toEqual(['a b c d e f g', expected]);

  const elsewhere = await new Browser().openTab();
  await done(restore(elsewhere.workspace, (await done(makeBackup(tab.workspace, {}))).archive));
  expect(listed(await elsewhere.openTitled('Talk'))).toEqual(expected);
});

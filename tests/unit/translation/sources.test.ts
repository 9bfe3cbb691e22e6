import { expect } from 'vitest';
import { translationState } from '../../../src/transcript/translations.ts';
import { makeBackup, restore } from '../../../src/workspace/backups.ts';
import { browserSummarizer, browserTranslator } from '../../../src/workspace/browser-models.ts';
import { translateText } from '../../../src/workspace/translate.ts';
import { specifyModels } from '../../support/specified-models.ts';
import { Browser, done, test } from '../workspace/browser.ts';

const germanIn = ({ segments }) => segments.map(({ translations }) => translations?.de?.text);
const SENTENCES = ['One.', 'Two filtered.', 'Three.'];

test('the browser’s translation is one step to undo, and is saved and backed up', async ({ tab }) => {
  const { Translator, modelLog } = specifyModels({});
  const recording = await tab.addText('Talk', SENTENCES);
  await done(translateText(recording, 'de', browserTranslator(Translator, 'en', 'de').run));
  expect(germanIn(recording.transcript)).toEqual(['ONE.', undefined, 'THREE.']);
  expect(modelLog).toEqual(['create Translator', 'destroy Translator']);
  recording.undo();
  expect(germanIn(recording.transcript)).toEqual([undefined, undefined, undefined]);
  recording.redo();
  await done(recording.flush());

  const other = await new Browser().openTab();
  await done(restore(other.workspace, (await done(makeBackup(tab.workspace, {}))).archive));
  const { transcript } = (await done(other.workspace.recordings.open(recording.id))).recording;
  expect(transcript).toEqual(recording.transcript);
  expect(transcript.segments.map((one) => translationState(one, 'de'))).toEqual(['current', 'missing', 'current']);
});

test('a download that fails is worded, and changes nothing', async ({ tab }) => {
  const { Translator } = specifyModels({ isOffline: true });
  const recording = await tab.addText('Talk', SENTENCES);
  await done(translateText(recording, 'de', browserTranslator(Translator, 'en', 'de').run));
  expect(recording.task('translation').problem.cause).toBe('The browser could not download its model.');
  expect(recording.canUndo).toBe(false);
});

test('Cancel keeps the sentences that are done', async ({ tab }) => {
  const recording = await tab.addText('Talk', SENTENCES);
  const open = async (signal) => ({
    async translate(sentence) {
      if (sentence !== 'One.') recording.task('translation').cancel();
      signal.throwIfAborted();
      return 'Eins.';
    },
  });
  await done(translateText(recording, 'de', open));
  expect(germanIn(recording.transcript)).toEqual(['Eins.', undefined, undefined]);
  expect(recording.task('translation')).toMatchObject({ running: false, problem: undefined });
});

test('a text past the summarizer’s quota is read whole, in parts', async () => {
  const { Summarizer, modelLog } = specifyModels({});
  const text = Array.from({ length: 40 }, (_, index) => `Line ${index} says a little.`).join('\n');
  const summary = await browserSummarizer(Summarizer, 'en').run(text, new AbortController().signal, () => {});
  expect(summary).toBe('Line 0 says');
  expect(modelLog.join('')).toContain(text);
  expect(modelLog.at(-1)).toBe('destroy Summarizer');
});

import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { renameSpeaker } from '../../../src/speakers/edits.ts';
import { voiceToRemember } from '../../../src/speakers/remembered.ts';
import { exportVoices, forgetVoice, importVoices, listVoices, rememberVoice } from '../../../src/storage/voices.ts';
import { conversation, exactly, group, runsIn, turns } from './examples.ts';

async function remembering(script, name) {
  const { transcript, voiceprints } = conversation(turns(script));
  const named = renameSpeaker(await group(transcript, voiceprints, exactly(2)), 'speaker-1', name);
  return voiceToRemember(named, named.speakers[0], voiceprints);
}

function later(script, remembered, count = 'auto') {
  const { transcript, voiceprints } = conversation(turns(script), 2);
  return group(transcript, voiceprints, count, remembered);
}

const ana = await remembering('a30 b30', 'Ana');

test('a remembered voice is named in a later recording, and no stranger is', async () => {
  expect(runsIn(await later('c30 a30 b30', [ana]))).toBe('#1:30 Ana:30 #3:30');
  expect(runsIn(await later('c30 b30', [ana]))).toBe('#1:30 #2:30');
});

test('a name goes to one speaker at most', async () => {
  expect((await later('a60 a60', [ana], exactly(2))).speakers.filter(({ name }) => name === 'Ana')).toHaveLength(1);
});

test('when two who shared a remembered name are parted, it goes to the one whose voice it is', async () => {
  const { transcript, voiceprints } = conversation(turns('c40 a20'), 2);
  const one = renameSpeaker(await group(transcript, voiceprints, exactly(1)), 'speaker-1', 'Ana');
  expect(runsIn(await group(one, voiceprints, exactly(2), [ana]))).toBe('#2:40 Ana:20');
});

test('a voice from the other embedder is not compared', async () => {
  expect(runsIn(await later('a30', [{ ...ana, embedder: 'whisper-stem' }]))).toBe('#1:30');
});

test('a name that the user gave is not replaced', async () => {
  const { transcript, voiceprints } = conversation(turns('a30'), 2);
  const named = renameSpeaker(await group(transcript, voiceprints), 'speaker-1', 'Witness');
  expect(runsIn(await group(named, voiceprints, 'auto', [ana]))).toBe('Witness:30');
});

test('a voice needs a name and enough speech to be remembered', async () => {
  await expect(remembering('a30 b30', 'Speaker 7')).rejects.toThrow('has only a number');
  await expect(remembering('a7 b30', 'Ana')).rejects.toThrow('under 5 seconds');
});

test('voices are stored, replaced by name, restored beside those that are there, and forgotten', async () => {
  const ben = { ...ana, name: 'Ben' };
  await rememberVoice({ ...ana, seconds: 99 });
  await rememberVoice(ben);
  const backup = JSON.parse(JSON.stringify(await exportVoices()));
  await rememberVoice(ana);
  await forgetVoice('Ben');
  expect(await listVoices()).toEqual([ana]);
  await importVoices(backup);
  await expect(importVoices({ version: 2, voices: [] })).rejects.toThrow('newer Sotto');
  expect(await listVoices()).toEqual([ana, ben]);
});

test('voices of version 1 are read whole', async () => {
  const stored = JSON.parse(readFileSync('tests/fixtures/speakers/voices-version-1.json', 'utf8'));
  await importVoices(stored);
  expect((await listVoices()).filter(({ name }) => name === 'Allison')).toEqual(stored.voices);
});

/**
 * A user with two tabs, and a ledger of what they are owed. Every word that is typed or captioned is unique. It is owed
 * from the moment that its command is applied, and is written off only if the user removes it, or if its tab dies
 * without having said that it was saved.
 */
import { expect } from 'vitest';
import { DEFAULT_JOB_OPTIONS } from '../../../src/pipeline/job.ts';
import { makeBackup, restore } from '../../../src/workspace/backups.ts';
import { Browser, done, pass, refusalOf, startLive, textIn, typing, WINDOW_MS } from './browser.ts';

const SOUND = 'a b c d';
const wordsIn = (transcript) => textIn(transcript).split(' ');

export class Session {
  browser = new Browser();
  tabs = [];
  /** By word: its recording's `id`, the `tab` that has it unsaved, and whether it now belongs `inHistory`. */
  owed = new Map();
  /** By source id: how its stored sound must begin. */
  sounds = new Map();
  #wordCount = 0;
  #backup;

  /** `met` counts the situations that came about. */
  constructor(readonly met) {}

  async start() {
    this.tabs = [await this.browser.openTab(), await this.browser.openTab()];
    await this.addText(this.tabs[0]);
  }

  async step({ action, tabIndex, pick, waitMs }) {
    const tab = this.tabs[tabIndex];
    if (tab.isFrozen && !['freeze', 'reload', 'crash', 'fillDisk', 'fillJournal'].includes(action)) return;
    const { items } = tab.workspace.library;
    const refusal = await refusalOf(() => this[action](tab, items[pick % items.length]?.metadata.id, pick));
    this.#count(refusal ?? action);
    await pass(waitMs);
    for (const each of this.tabs) this.#noteSaved(each);
  }

  async addText(tab) {
    const word = this.#newWord();
    const recording = await tab.addText(word, [word, ...Array(40).fill('filler')], SOUND);
    this.#added(tab, recording);
    this.owed.set(word, { id: recording.id, tab });
  }

  async addFile(tab) {
    this.#added(tab, await tab.addFile('file', SOUND));
  }

  async type(tab, id, pick) {
    const word = this.#newWord();
    await this.#use(tab, id, (recording) => {
      // At any place, so that every page gets its turn.
      const at = pick % Math.max(1, recording.transcript.segments.length);
      recording.edit((transcript) => {
        const { segments } = typing(word)({ segments: transcript.segments.slice(at) });
        return { ...transcript, segments: [...transcript.segments.slice(0, at), ...segments] };
      });
      this.owed.set(word, { id, tab });
    });
  }

  undo(tab, id) {
    return this.#removing(
      tab,
      id,
      (recording) => recording.undo(),
      (word) => this.owed.delete(word),
    );
  }

  clear(tab, id) {
    const clear = (recording) => recording.edit((text) => ({ ...text, segments: [] }), { snapshot: 'Clear' });
    return this.#removing(tab, id, clear, (word) => this.#moveToHistory(word));
  }

  restoreVersion(tab, id, pick) {
    const restoreOne = (recording) =>
      recording.versions.length > 0 && recording.restoreVersion(recording.versions[pick % recording.versions.length]);
    return this.#removing(tab, id, restoreOne, (word) => this.#moveToHistory(word));
  }

  /** Shows a recording in place of the last one. */
  async show(tab, id) {
    tab.screen?.release();
    tab.screen = id && (await tab.workspace.recordings.open(id));
  }

  async takeOver(tab, id) {
    await this.show(tab, id);
    await tab.screen?.recording.takeOver();
  }

  rename(tab, id) {
    const title = this.#newWord();
    return this.#use(tab, id, async (recording) => {
      await recording.send({ type: 'rename', title });
      const titles = this.tabs.map(({ workspace }) => workspace.recordings.find(id)?.title);
      if (!this.browser.isDiskFull && !this.tabs.some((each) => each.isFrozen)) expect(titles).toContain(title);
    });
  }

  stopJob(tab, id) {
    return id && tab.workspace.send(id, { type: 'stop-job' });
  }

  continueJob(tab, id) {
    return id && tab.workspace.send(id, { type: 'continue-job' });
  }

  again(tab, id) {
    return this.#use(
      tab,
      id,
      (recording) =>
        recording.media && !recording.live && tab.workspace.transcribeAgain(recording, DEFAULT_JOB_OPTIONS),
    );
  }

  async say(tab) {
    const [live, word] = [(tab.live ??= startLive(tab, 'live')), this.#newWord()];
    await live.say(word);
    this.owed.set(word, { id: live.recording.id, tab });
    live.sound = `${live.sound ?? ''}${word};`;
    if (!live.recording.saveProblem) this.sounds.set(live.recording.metadata.source.id, live.sound);
  }

  async stopLive(tab) {
    await tab.live?.stop();
    tab.live = undefined;
  }

  async delete(tab, id) {
    if (id && !this.tabs.some(({ deletion }) => deletion?.id === id) && !tab.deletion) {
      tab.deletion = { id, ...(await tab.workspace.trash.delete(id)) };
    }
  }

  async undelete(tab) {
    await tab.deletion?.undo();
    tab.deletion = undefined;
  }

  async purge(tab) {
    const { deletion } = tab;
    await this.#abandonDeletion(tab);
    await deletion?.purge();
    await tab.workspace.trash.purgeAbandoned();
  }

  /** A backup holds all that its tab shows, whatever the disk does. */
  async backUp(tab) {
    const { archive, leftOutCount } = await makeBackup(tab.workspace, {});
    const elsewhere = await new Browser().openTab();
    await restore(elsewhere.workspace, archive);
    const found = await this.#contentsOf(elsewhere);
    elsewhere.crash();
    expect(leftOutCount).toBe(0);
    for (const { transcript, readOnly, isDeleted } of tab.workspace.recordings.all) {
      if (!readOnly && !isDeleted)
        expect([...found.text]).toEqual(
          expect.arrayContaining(wordsIn(transcript).filter((word) => this.owed.has(word))),
        );
    }
    this.#backup = { archive, words: [...found.text].filter((word) => /^w\d/.test(word)) };
  }

  async restoreBackup(tab) {
    if (!this.#backup) return;
    await restore(tab.workspace, this.#backup.archive);
    for (const word of this.#backup.words) this.owed.set(word, {});
  }

  fillDisk() {
    this.browser.isDiskFull = !this.browser.isDiskFull;
  }

  fillJournal() {
    this.browser.isJournalFull = !this.browser.isJournalFull;
  }

  freeze(tab) {
    if (tab.isFrozen) tab.thaw();
    else tab.freeze();
    tab.isFrozen = !tab.isFrozen;
  }

  /** Even a user who is asked and leaves anyway loses no text, so long as the journal has room. */
  reload(tab) {
    const asked = tab.close();
    return this.#replace(tab, asked && this.browser.isJournalFull);
  }

  crash(tab) {
    tab.crash();
    return this.#replace(tab, true);
  }

  /** Makes room, closes both tabs, and looks for all that is owed at the next visit. */
  async audit() {
    this.browser.isDiskFull = this.browser.isJournalFull = false;
    for (const tab of this.tabs) tab.thaw();
    await pass(200);
    for (const tab of this.tabs) {
      await this.#abandonDeletion(tab);
      tab.close();
    }
    const tab = await this.browser.openTab();
    await done(tab.workspace.trash.purgeAbandoned());
    await pass(6 * WINDOW_MS * (1 + tab.workspace.queue.jobs.length));
    const { text, history, recordings } = await this.#contentsOf(tab);
    const lost = [...this.owed].filter(([word, { inHistory }]) => !text.has(word) && !(inHistory && history.has(word)));
    expect(lost.map(([word]) => word)).toEqual([]);
    this.#count('words found', this.owed.size);

    for (const recording of recordings) {
      const { metadata, media, versions } = recording;
      const sound = this.sounds.get(metadata.source?.id);
      if (sound) expect((await media?.text())?.slice(0, sound.length)).toBe(sound);
      if (sound === SOUND) expect(metadata.job?.state).not.toBe('queued');
      if (metadata.title === 'file' && !metadata.job) {
        expect(textIn(await done(recording.loadVersion(versions[0])))).toBe(SOUND);
      }
      if (metadata.title.endsWith('(rescued)')) this.#count('rescued copies');
    }
    expect([this.browser.localStorage.length, tab.workspace.library.unreadable]).toEqual([0, []]);
  }

  #count(what, count = 1) {
    this.met[what] = (this.met[what] ?? 0) + count;
  }

  #newWord() {
    return `w${++this.#wordCount}`;
  }

  #added(tab, recording) {
    if (!this.browser.isDiskFull) this.sounds.set(recording.metadata.source.id, SOUND);
    tab.screen?.release();
    tab.screen = tab.added;
  }

  #use(tab, id, work) {
    return id && tab.workspace.recordings.use(id, work);
  }

  #removing(tab, id, command, onRemoved) {
    return this.#use(tab, id, async (recording) => {
      const before = wordsIn(recording.transcript);
      await command(recording);
      const after = new Set(wordsIn(recording.transcript));
      for (const word of before) if (!after.has(word)) onRemoved(word);
    });
  }

  #moveToHistory(word) {
    if (this.owed.has(word)) this.owed.get(word).inHistory = true;
  }

  /** With no message on screen and nothing being written, the user takes the work to be saved. */
  #noteSaved(tab) {
    if (!tab.workspace.recordings.all.every((recording) => recording.isSaved)) return;
    for (const debt of this.owed.values()) if (debt.tab === tab) debt.tab = undefined;
  }

  /** The user lets a deletion stand, and so gives up that recording's words. */
  async #abandonDeletion(tab) {
    const { id } = tab.deletion ?? {};
    tab.deletion = undefined;
    if (!id) return;
    const journal = tab.workspace.journal.entries(id).map(({ changes }) => [...changes]);
    const shown = this.tabs.map(({ workspace }) => workspace.recordings.find(id)?.transcript);
    const content = JSON.stringify([[...(await this.browser.records.entries(`part/${id}/`))], journal, shown]);
    for (const [word, debt] of this.owed) if (debt.id === id || content.includes(` ${word}"`)) this.owed.delete(word);
  }

  async #replace(tab, losesUnsaved) {
    for (const [word, debt] of this.owed) {
      if (debt.tab !== tab) continue;
      if (losesUnsaved) this.owed.delete(word);
      debt.tab = undefined;
    }
    await this.#abandonDeletion(tab);
    this.tabs[this.tabs.indexOf(tab)] = await this.browser.openTab();
  }

  async #contentsOf(tab) {
    const found = { text: new Set(), history: new Set(), recordings: [] };
    for (const { metadata } of tab.workspace.library.items) {
      const recording = await tab.open(metadata.id);
      found.recordings.push(recording);
      for (const word of wordsIn(recording.transcript)) found.text.add(word);
      for (const version of recording.versions) {
        for (const word of wordsIn(await done(recording.loadVersion(version)))) found.history.add(word);
      }
    }
    return found;
  }
}

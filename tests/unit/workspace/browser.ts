/** A browser for the workspace: tabs that share a disk, locks and a channel, and can freeze, close and crash. */
import { test as base, vi } from 'vitest';
import { DEFAULT_JOB_OPTIONS } from '../../../src/pipeline/job.ts';
import { memoryStore } from '../../../src/storage/library/store.ts';
import { emptyTranscript, textOf, wordsOf } from '../../../src/transcript/model.ts';
import { LiveRecording } from '../../../src/workspace/live-recording.ts';
import { NEW_JOB, Workspace } from '../../../src/workspace/workspace.ts';
import { memoryStorage, segmentOf } from '../library/examples.ts';
import { LockTable } from './locks.ts';

const full = () => new DOMException('', 'QuotaExceededError');
const copyOf = (value) => (value instanceof Blob ? value : structuredClone(value));

/** Only timers are faked: reading a Blob takes real turns of the event loop. */
export const useFakeClock = () => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });

export const pass = (ms) => vi.advanceTimersByTimeAsync(ms);

let isWaiting = false;

/** Lets time pass until the work has ended. */
export async function done(work) {
  // One clock serves nested waits too.
  if (isWaiting) return work;
  let hasEnded = false;
  const ended = Promise.resolve(work).finally(() => (hasEnded = true));
  ended.catch(() => {});
  isWaiting = true;
  for (let turn = 0; !hasEnded && turn < 5000; turn++) await pass(turn < 20 ? 1 : 10);
  isWaiting = false;
  if (!hasEnded) throw new Error('The work never ended');
  return ended;
}

/** The code of the problem with which a command is refused. */
export const refusalOf = (command) =>
  done(Promise.resolve().then(command)).then(
    () => undefined,
    (error) => error.problem?.code ?? Promise.reject(error),
  );

export const WINDOW_MS = 1000;

/** Stands in for Whisper, whose text is not what is tested here. A file of "a b c" gives a window for each word. */
const engine = (deliver) => ({
  availableModel: async (model) => model,
  async *transcribe(media, { task }, { signal, resumeFrom }) {
    const texts = (await media.text()).split(' ');
    yield { type: 'opened', media: { tracks: [], track: 1, durationSeconds: texts.length * 10 } };
    yield { type: 'ready', model: 'tiny', device: 'wasm' };
    for (let index = resumeFrom?.next ?? 0; index < texts.length; index++) {
      await new Promise((resolve, reject) => {
        signal.throwIfAborted();
        signal.addEventListener('abort', () => reject(signal.reason));
        setTimeout(() => deliver(resolve), WINDOW_MS);
      });
      const startSeconds = index * 10;
      yield { type: 'peaks', startIndex: index, peaks: Uint8Array.of(index + 1) };
      yield {
        type: 'window',
        segments: [segmentOf(` ${task === 'translate' ? 'english-' : ''}${texts[index]}`, startSeconds)],
        gaps: [{ startSeconds: startSeconds + 5, endSeconds: startSeconds + 6, channel: 1 }],
        voiceprints: [{ startSeconds, endSeconds: startSeconds + 1, embedding: Int8Array.of(1), balanceDb: 3 }],
        doneSeconds: startSeconds + 10,
        checkpoint: { version: 2, next: index + 1 },
      };
    }
  },
});

class Tab {
  isClosed = false;
  notices = [];
  /** While the tab is frozen. */
  #putOff;

  constructor(browser) {
    this.browser = browser;
    const run = (callback) => (this.isClosed ? undefined : this.#putOff ? this.#putOff.push(callback) : callback());
    this.deliver = (callback) => queueMicrotask(() => run(callback));
    const storeOver = (store) => {
      // A request that a live tab has made is carried out, in order, whatever becomes of the tab.
      const call = (request) =>
        new Promise((resolve, reject) => {
          if (this.isClosed) return;
          const outcome = (browser.disk = browser.disk.catch(() => {}).then(request));
          const answer = () => setTimeout(() => run(() => outcome.then(resolve, reject)), browser.diskMs);
          outcome.then(answer, answer);
        });
      return {
        get: (key) => call(async () => copyOf(await store.get(key))),
        keys: (prefix) => call(() => store.keys(prefix)),
        entries: (prefix) =>
          call(async () => new Map([...(await store.entries(prefix))].map(([k, v]) => [k, copyOf(v)]))),
        write(changes, guard) {
          const copies = new Map([...changes].map(([key, value]) => [key, copyOf(value)]));
          return call(async () => {
            if (guard && !guard.passes(await store.get(guard.key))) return false;
            if (browser.isDiskFull && [...copies.values()].some((value) => value !== undefined)) throw full();
            return store.write(copies);
          });
        },
      };
    };
    const { localStorage } = browser;
    const journalStorage = Object.assign(Object.create(localStorage), {
      setItem: (key, value) => {
        if (browser.isJournalFull) throw full();
        if (!this.isClosed) localStorage.setItem(key, value);
      },
      removeItem: (key) => this.isClosed || localStorage.removeItem(key),
    });
    this.channel = {
      postMessage: (data) => {
        for (const tab of this.isClosed ? [] : browser.tabs) {
          if (tab !== this) setTimeout(() => tab.deliver(() => tab.channel.onmessage({ data })), 1);
        }
      },
    };
    this.workspace = new Workspace({
      stores: Promise.resolve({
        records: storeOver(browser.records),
        media: storeOver(browser.media),
        lasting: browser.hasIndexedDb,
      }),
      journalStorage: () => journalStorage,
      locks: browser.locks.managerFor(this, this.deliver),
      channel: this.channel,
      engine: engine(this.deliver),
      cell: (value) => ({ value }),
      keepsMedia: () => browser.keepsMedia,
      freeBytes: async () => Infinity,
      notify: (problem) => this.notices.push(problem.code),
    });
  }

  get titles() {
    return this.workspace.library.items.map(({ metadata }) => metadata.title).sort();
  }

  /** Opens a recording as its screen does, and keeps it open. */
  async open(id) {
    return (await done(this.workspace.recordings.open(id))).recording;
  }

  openTitled(title) {
    return this.open(this.workspace.library.items.find(({ metadata }) => metadata.title === title).metadata.id);
  }

  /** An imported transcript of one segment for each text, perhaps with media. */
  async addText(title, texts, sound) {
    const transcript = { ...emptyTranscript(), segments: texts.map((text, at) => segmentOf(` ${text}`, at * 10)) };
    return this.#add({ title }, transcript, sound);
  }

  addFile(title, sound) {
    return this.#add({ title, job: NEW_JOB }, undefined, sound);
  }

  freeze() {
    this.#putOff ??= [];
  }

  thaw() {
    const putOff = this.#putOff ?? [];
    this.#putOff = undefined;
    for (const callback of putOff) this.deliver(callback);
  }

  /** Closes it whatever it answers, and gives whether the browser would have asked first. */
  close() {
    const asks = !this.workspace.prepareToClose();
    this.workspace.prepareToClose({ isClosing: true });
    this.crash();
    return asks;
  }

  crash() {
    this.isClosed = true;
    this.browser.tabs.delete(this);
    this.browser.locks.releaseAll(this);
  }

  reload() {
    this.close();
    return this.browser.openTab();
  }

  async #add(fields, transcript, sound) {
    const { recordings, media } = this.workspace;
    this.added = recordings.create({ options: DEFAULT_JOB_OPTIONS, ...fields }, transcript);
    const { recording } = this.added;
    if (sound) media.attach(recording, new File([sound], 'sound.wav'));
    await done(Promise.all([recording.flush(), media.copiesEnded()]));
    return recording;
  }
}

export class Browser {
  records = memoryStore();
  media = memoryStore();
  localStorage = memoryStorage();
  locks = new LockTable();
  tabs = new Set();
  disk = Promise.resolve();
  /** How long a tab waits to hear that a request has been carried out. */
  diskMs = 1;
  isDiskFull = false;
  isJournalFull = false;
  keepsMedia = true;
  hasIndexedDb = true;

  async openTab() {
    const tab = new Tab(this);
    this.tabs.add(tab);
    await (vi.isFakeTimers() ? done(tab.workspace.start()) : tab.workspace.start());
    return tab;
  }
}

export const textIn = ({ segments }) => textOf(wordsOf(segments));

/** An edit that adds a word to the first segment. */
export const typing = (text) => (transcript) => {
  const [first = { id: text, words: [] }, ...rest] = transcript.segments;
  const { start = 0, end = 0 } = first.words.at(-1) ?? {};
  return {
    ...transcript,
    segments: [{ ...first, words: [...first.words, { text: ` ${text}`, start, end, probability: 1 }] }, ...rest],
  };
};

/** Live captions, with a way to say a word and record its sound. */
export function startLive(tab, title = 'Meeting') {
  const live = new LiveRecording(tab.workspace, title, { ...DEFAULT_JOB_OPTIONS, speakers: 'off' });
  let seconds = 0;
  const wordOf = (text) => ({ text: ` ${text}`, start: seconds, end: seconds + 1, probability: 1 });
  return Object.assign(live, {
    say(text, tentative?) {
      const part = { body: new Blob([`${text};`]), firstPeakIndex: seconds, peaks: Uint8Array.of(9) };
      live.addPart({ ...part, file: { extension: 'opus', type: 'audio/ogg' }, endSeconds: seconds + 1 });
      live.apply({
        type: 'words',
        committed: [wordOf(text)],
        tentative: tentative ? [wordOf(tentative)] : [],
        language: 'en',
      });
      seconds++;
      return done(live.recording.flush());
    },
    stop: () => done(live.finish(new AbortController().signal)),
  });
}

/** Gives each test a new browser and a fake clock. */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern
  browser: async ({}, use) => {
    useFakeClock();
    await use(new Browser());
    vi.useRealTimers();
  },
  tab: async ({ browser }, use) => use(await browser.openTab()),
});

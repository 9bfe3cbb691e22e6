import type { JobOptions } from '../pipeline/job.ts';
import { toProblem, type Problem } from '../problems/problem.ts';
import { Journal } from '../storage/library/journal.ts';
import { salvageItem } from './salvage.ts';
import type { Job } from '../storage/library/schema.ts';
import { deferredStore } from '../storage/library/store.ts';
import { emptyTranscript } from '../transcript/model.ts';
import type { Command } from './commands.ts';
import type { Context } from './context.ts';
import { Library } from './library.ts';
import { MediaFiles } from './media-files.ts';
import { OpenRecordings } from './open-recordings.ts';
import type { Platform } from './platform.ts';
import { Projects } from './projects.ts';
import { Queue } from './queue.ts';
import type { Recording } from './recording.ts';
import { losesWork, marksOf, risksIn, type Risk } from './risks.ts';
import { LibrarySearch } from './search.ts';
import { Tabs, type News, type Reply } from './tabs.ts';
import { Trash } from './trash.ts';

export const NEW_JOB: Job = { state: 'queued', doneSeconds: 0 };

/** Another tab announces every keystroke. This one catches up at most so often. */
const FOLLOW_MS = 400;

/** One tab's open library: its recordings, their queue, and its dealings with the other tabs. */
export class Workspace implements Context {
  readonly stores: Context['stores'];
  readonly journal: Journal;
  readonly tabs: Tabs;
  readonly library: Library;
  readonly projects: Projects;
  readonly media: MediaFiles;
  readonly recordings: OpenRecordings;
  readonly queue: Queue;
  readonly trash: Trash;
  readonly search: LibrarySearch;
  /** Called when another tab has erased everything. */
  onErased?: () => void;
  readonly #changedIds = new Set<string | undefined>();
  #isChangeDue = false;

  constructor(readonly platform: Platform) {
    this.stores = {
      records: deferredStore(platform.stores.then(({ records }) => records)),
      media: deferredStore(platform.stores.then(({ media }) => media)),
    };
    this.journal = new Journal(platform.journalStorage);
    this.tabs = new Tabs(platform, {
      onNews: (news) => this.#onNews(news),
      onCommand: (id, command) => this.#onCommand(id, command),
    });
    this.library = new Library(this);
    this.projects = new Projects(this);
    this.media = new MediaFiles(this);
    this.recordings = new OpenRecordings(this);
    this.queue = new Queue(this);
    this.trash = new Trash(this);
    this.search = new LibrarySearch(this);
  }

  /** Recovers what the last page left, and resumes its jobs. Given why that page crashed, it stops them instead. */
  async start(crash?: Problem): Promise<void> {
    // Opening a recording is what applies its journal.
    await Promise.allSettled(this.journal.ids().map((id) => this.recordings.use(id, (recording) => recording.flush())));
    await this.library.refresh().catch((error: unknown) => this.platform.notify(toProblem(error)));
    const stop = (recording: Recording): Promise<void> => recording.apply({ type: 'stop-job', problem: crash });
    if (crash) await Promise.allSettled(this.queue.jobs.map(({ metadata }) => this.recordings.use(metadata.id, stop)));
    this.queue.start();
  }

  /** All that closing this tab would lose or interrupt. Reactive. */
  get risks(): Risk[] {
    return risksIn(this);
  }

  /** Puts what is not saved yet in the journal. True if closing the page now loses nothing. */
  prepareToClose({ isClosing = false } = {}): boolean {
    const journalled = this.library.lasting
      ? this.recordings.all.map((recording) => recording.writeJournal({ isClosing }))
      : [];
    return journalled.every(Boolean) && !this.risks.some(losesWork);
  }

  send(id: string, command: Command): Promise<void> {
    return this.recordings.use(id, (recording) => recording.send(command));
  }

  /** Text is never replaced: the new transcript is a second recording, which shares the media. Gives its id. */
  async transcribeAgain(recording: Recording, options: JobOptions): Promise<string> {
    const isBlank = recording.transcript.segments.length === 0 && recording.versions.length === 0;
    if (isBlank && !recording.readOnly && !recording.live) {
      await recording.apply({ type: 'stop-job' });
      await recording.saveVoiceprints([]);
      recording.update(() => emptyTranscript(options.task));
      recording.updateMetadata({ options, job: NEW_JOB, warnings: [], audio: undefined });
      return recording.id;
    }
    const { title, source, projectId } = recording.metadata;
    const again = this.recordings.create({ title: `${title} (again)`, options, source, projectId, job: NEW_JOB });
    again.release();
    return again.recording.id;
  }

  /** Makes a copy of what can be read of a recording whose record is damaged. Gives its id. */
  async salvage(id: string): Promise<string> {
    const copy = this.recordings.rescue(await salvageItem(this.stores.records, id), this.stores.records);
    copy.release();
    return copy.recording.id;
  }

  /** Every tab first drops what it has in memory, or it would rescue that into the emptied store. */
  async erase(eraseStorage: () => Promise<void>): Promise<void> {
    this.tabs.announce({ type: 'erasing' });
    this.#dropEverything();
    try {
      await this.media.copiesEnded();
      await eraseStorage();
    } catch (error) {
      this.queue.start();
      throw error;
    } finally {
      this.tabs.announce({ type: 'erased' });
    }
  }

  changed(): void {
    if (this.#isChangeDue) return;
    this.#isChangeDue = true;
    queueMicrotask(() => {
      this.#isChangeDue = false;
      this.tabs.setMarks(new Set([...marksOf(this), ...this.trash.marks]));
      this.queue.wake();
    });
  }

  #dropEverything(): void {
    this.queue.halt();
    for (const { id } of this.recordings.all) this.recordings.discard(id);
  }

  #onCommand(id: string, command: Command): Promise<Reply> | undefined {
    const recording = this.recordings.find(id);
    if (!recording || recording.readOnly) return undefined;
    const { release } = this.recordings.hold(recording);
    return recording
      .apply(command)
      .then(() => ({ isUnsaved: !recording.isSaved && recording.saveProblem !== undefined }))
      .finally(release);
  }

  #onNews(news: News): void {
    if (news.type === 'erasing') return this.#dropEverything();
    if (news.type === 'erased') return this.onErased?.();
    if (news.type === 'make-way') return this.queue.interruptJob();
    if (this.#changedIds.size === 0) setTimeout(() => void this.#catchUp(), FOLLOW_MS);
    this.#changedIds.add(news.id);
  }

  async #catchUp(): Promise<void> {
    const changed = this.recordings.all.filter(({ id }) => this.#changedIds.has(id) || this.#changedIds.has(undefined));
    this.#changedIds.clear();
    await Promise.allSettled([this.library.refresh(), ...changed.map((recording) => recording.follow())]);
  }
}

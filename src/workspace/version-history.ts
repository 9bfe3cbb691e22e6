import { partDamaged } from '../problems/library.ts';
import { ProblemError } from '../problems/problem.ts';
import type { ItemWriter } from '../storage/library/item-writer.ts';
import { newId, type Version } from '../storage/library/schema.ts';
import { loadVersion, planVersion, versionRemoval, type VersionName } from '../storage/library/versions.ts';
import type { Segment, Transcript } from '../transcript/model.ts';
import type { Cell, TranscriptChange } from './platform.ts';

/** For each recording, beside its original. The latest snapshot is kept whatever its size. */
export const SNAPSHOT_LIMITS = { count: 20, bytes: 20e6 };

/** An edit that changes or removes this many segments is a bulk change, whatever made it. */
const BULK_SEGMENTS = 5;

export const MACHINE_TRANSCRIPT = 'Machine transcript';

export function isBulkChange({ segments: before }: Transcript, { segments: after }: Transcript): boolean {
  let [head, tail] = [0, 0];
  while (head < before.length && before[head] === after[head]) head++;
  while (head + tail < before.length && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (before.length - head - tail < BULK_SEGMENTS) return false;
  const kept = new Set<Segment>(after);
  return before.filter((segment) => !kept.has(segment)).length >= BULK_SEGMENTS;
}

/** The earlier versions of one recording. They are saved in the same transaction as the change that makes them. */
export class VersionHistory {
  /** In memory while a job adds to it. */
  #original?: Transcript;
  #lastAdded?: Transcript;

  constructor(
    private readonly id: string,
    /** Oldest first. */
    private readonly list: Cell<readonly Version[]>,
    private readonly writer: () => ItemWriter,
  ) {}

  reset(versions: readonly Version[]): void {
    this.list.value = versions;
    this.#original = this.#lastAdded = undefined;
  }

  /** What is left of a damaged version is given only to those who ask for it. */
  async load(version: Version, { evenIfDamaged = false } = {}): Promise<Transcript> {
    const { transcript, isWhole } = await loadVersion(this.writer().view(), this.id, version);
    if (!isWhole && !evenIfDamaged) throw new ProblemError(partDamaged('version'));
    return transcript;
  }

  /** Does nothing if there is an original already. */
  keepOriginal(label: string, transcript: Transcript, { isGrowing = false } = {}): void {
    if (this.#originalVersion || (transcript.segments.length === 0 && !isGrowing)) return;
    this.#add('original', label, transcript);
    this.#original = transcript;
  }

  addSnapshot(label: string, transcript: Transcript): void {
    if (transcript === this.#lastAdded || transcript.segments.length === 0) return;
    this.#add('snapshot', label, transcript);
    const newestFirst = this.list.value.filter(({ kind }) => kind === 'snapshot').reverse();
    let bytes = 0;
    newestFirst.forEach((version, index) => {
      bytes += version.bytes;
      if (index >= SNAPSHOT_LIMITS.count || (index > 0 && bytes > SNAPSHOT_LIMITS.bytes)) this.remove(version);
    });
  }

  remove(version: Version): void {
    this.writer().putParts(versionRemoval(this.id, version));
    this.list.value = this.list.value.filter(({ key }) => key !== version.key);
    this.#lastAdded = undefined;
    if (version.kind === 'original') this.#original = undefined;
  }

  /** Call before a job goes on, so that `followJob` has the original to hand. */
  async prepareForJob(): Promise<void> {
    const version = this.#originalVersion;
    if (version && !this.#original) this.#original = await this.load(version, { evenIfDamaged: true });
  }

  /** Once the user has edited an unfinished transcript, the job's work goes into the original as well. */
  followJob(change: TranscriptChange): void {
    const [version, before] = [this.#originalVersion, this.#original];
    if (!version || !before) return;
    this.#original = change(before);
    if (this.#original === before) return;
    const updated = this.#write(version, this.#original, before.segments);
    this.list.value = this.list.value.map((other) => (other === version ? updated : other));
  }

  get #originalVersion(): Version | undefined {
    return this.list.value.find(({ kind }) => kind === 'original');
  }

  #add(kind: Version['kind'], label: string, transcript: Transcript): void {
    const createdAt = Math.max(Date.now(), (this.list.value.at(-1)?.createdAt ?? 0) + 1);
    this.list.value = [...this.list.value, this.#write({ key: newId(), kind, label, createdAt }, transcript)];
    this.#lastAdded = transcript;
  }

  #write(name: VersionName, transcript: Transcript, stored?: readonly Segment[]): Version {
    const { version, changes } = planVersion(this.id, name, transcript, stored);
    this.writer().putParts(changes);
    return version;
  }
}

/** Earlier versions of a transcript, each stored as a record and its own pages. */
import { sameItems, type Segment, type Transcript } from '../../transcript/model.ts';
import { partPrefix } from './keys.ts';
import { intactMembers, SegmentSchema, VERSION_FORMAT, VersionSchema, type Version } from './schema.ts';
import { deletionOf, sortable, type Changes, type ReadableStore } from './store.ts';

const PAGE_SEGMENTS = 64;

export type VersionName = Pick<Version, 'key' | 'kind' | 'label' | 'createdAt'>;

const recordKey = (id: string, key: string): string => partPrefix(id, 'version') + key;
const pagesPrefix = (id: string, key: string): string => `${partPrefix(id, 'version-page')}${key}/`;
const pageKeys = (id: string, { key, pageCount }: Version): string[] =>
  Array.from({ length: pageCount }, (_, index) => pagesPrefix(id, key) + sortable(index));

const pageOf = (segments: readonly Segment[], index: number): Segment[] =>
  segments.slice(index * PAGE_SEGMENTS, (index + 1) * PAGE_SEGMENTS);

/** What a word's times, probability and speaker take as JSON. Measuring that would hold up the key that asked. */
const BYTES_PER_WORD = 80;

const bytesOf = ({ words, translations = {} }: Segment): number =>
  [...words, ...Object.values(translations)].reduce((bytes, { text }) => bytes + BYTES_PER_WORD + text.length, 0);

export function isVersionPart(id: string, key: string): boolean {
  return key.startsWith(partPrefix(id, 'version')) || key.startsWith(partPrefix(id, 'version-page'));
}

/** Given the segments that are `stored` under this version's key, it writes only the pages that differ. */
export function planVersion(
  id: string,
  { key, kind, label, createdAt }: VersionName,
  { segments, ...transcript }: Transcript,
  stored: readonly Segment[] = [],
): { version: Version; changes: Changes } {
  const version: Version = {
    version: VERSION_FORMAT,
    key,
    kind,
    label,
    createdAt,
    bytes: segments.reduce((sum, segment) => sum + bytesOf(segment), 0),
    wordCount: segments.reduce((count, segment) => count + segment.words.length, 0),
    pageCount: Math.ceil(segments.length / PAGE_SEGMENTS),
    transcript,
  };
  const changes = new Map<string, unknown>([[recordKey(id, key), version]]);
  for (let index = 0; index * PAGE_SEGMENTS < Math.max(segments.length, stored.length); index++) {
    const page = pageOf(segments, index);
    if (sameItems(page, pageOf(stored, index))) continue;
    changes.set(pagesPrefix(id, key) + sortable(index), page.length > 0 ? page : undefined);
  }
  return { version, changes };
}

export function versionRemoval(id: string, version: Version): Changes {
  return deletionOf([recordKey(id, version.key), ...pageKeys(id, version)]);
}

/** Oldest first. Records that cannot be read, such as those of a later format, stay in the store. */
export async function listVersions(
  store: ReadableStore,
  id: string,
): Promise<{ versions: Version[]; isWhole: boolean }> {
  const records = await store.entries(partPrefix(id, 'version'));
  const { members, isWhole } = intactMembers(VersionSchema, [...records.values()]);
  return { versions: members.sort((a, b) => a.createdAt - b.createdAt), isWhole };
}

export async function loadVersion(
  store: ReadableStore,
  id: string,
  version: Version,
): Promise<{ transcript: Transcript; isWhole: boolean }> {
  const stored = await store.entries(pagesPrefix(id, version.key));
  const pages = pageKeys(id, version).map((key) => intactMembers(SegmentSchema, stored.get(key)));
  const transcript = { ...version.transcript, segments: pages.flatMap((page) => page.members) };
  return { transcript, isWhole: pages.every((page) => page.isWhole) };
}

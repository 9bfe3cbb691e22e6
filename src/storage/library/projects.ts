/** Projects, each one record beside the items. An item names its project, so a project lists no members. */
import * as v from 'valibot';
import { revisionOf } from './keys.ts';
import { IdSchema, newId, OptionsSchema } from './schema.ts';
import type { ReadableStore, Store } from './store.ts';

const PROJECT_VERSION = 1;
const PROJECT_PREFIX = 'project/';

/** The options that last from one recording to the next. Only those that the user has chosen are present. */
export const SettingsSchema = v.partial(v.omit(OptionsSchema, ['range', 'audioTrack']));

const ProjectSchema = v.looseObject({
  version: v.literal(PROJECT_VERSION),
  id: IdSchema,
  name: v.string(),
  /** Its vocabulary and replacements add to the general ones. The rest take their place. */
  settings: SettingsSchema,
  pseudonyms: v.array(v.looseObject({ from: v.string(), to: v.string(), matchCase: v.optional(v.boolean()) })),
});

export type Settings = v.InferOutput<typeof SettingsSchema>;
export type Project = v.InferOutput<typeof ProjectSchema>;

/** Absent before it means that there is no such project, and absent after it deletes the project. */
export type ProjectChange = (project: Project | undefined) => Project | undefined;

export function newProject(name: string): Project {
  return { version: PROJECT_VERSION, id: newId(), name, settings: {}, pseudonyms: [] };
}

/** Absent if the record is damaged, or from a later release. */
export function parseProject(record: unknown): Project | undefined {
  const { success, output } = v.safeParse(ProjectSchema, record, { abortEarly: true });
  return success ? output : undefined;
}

/** As they are stored, readable or not. */
export async function projectRecords(store: ReadableStore): Promise<unknown[]> {
  return [...(await store.entries(PROJECT_PREFIX)).values()];
}

/** Changes the project as it is stored now, so that two tabs' changes both hold. False if its record is unreadable. */
export async function writeProject(store: Store, id: string, change: ProjectChange): Promise<boolean> {
  const key = PROJECT_PREFIX + id;
  const record = await store.get(key);
  const before = parseProject(record);
  if (record !== undefined && !before) return false;
  const after = change(before);
  const guard = { key, passes: (value: unknown) => revisionOf(value) === revisionOf(record) };
  const isWritten = await store.write(new Map([[key, after && { ...after, revision: newId() }]]), guard);
  return isWritten || writeProject(store, id, change);
}

function withMissing<Entry extends { from: string }>(known: Entry[] = [], more: Entry[] = []): Entry[] {
  const taken = new Set(known.map(({ from }) => from.toLowerCase()));
  return [...known, ...more.filter(({ from }) => !taken.has(from.toLowerCase()))];
}

/** Replaces nothing: the library's project only gains the terms, replacements and pseudonyms that it lacks. */
export function withRestored(known: Project | undefined, restored: Project): Project {
  if (!known) return restored;
  const { vocabulary = [], replacements } = known.settings;
  const settings = {
    ...known.settings,
    vocabulary: [...new Set([...vocabulary, ...(restored.settings.vocabulary ?? [])])],
    replacements: withMissing(replacements, restored.settings.replacements),
  };
  return { ...known, settings, pseudonyms: withMissing(known.pseudonyms, restored.pseudonyms) };
}

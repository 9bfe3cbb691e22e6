/** The one answer to "what is at risk?", which serves closing, updating, purging and backing up. */
import type { Context } from './context.ts';
import { MARKS } from './marks.ts';

export type RiskKind =
  /** The store refused its latest changes, or some of its sound. */
  | 'unsaved'
  /** Live captions are filling it. */
  | 'live'
  /** Its sound was recorded here, and no copy is kept. */
  | 'sound'
  /** Its file is being copied into the store. */
  | 'copying'
  /** A task is running, or its result has not been used. */
  | 'task'
  /** There is no store. */
  | 'no-storage'
  /** It is queued or being transcribed. That goes on after a reload, so nothing is lost. */
  | 'job';

export interface Risk {
  kind: RiskKind;
  /** The recording's. */
  id: string;
}

export const losesWork = ({ kind }: Risk): boolean => kind !== 'job';

/** All that closing this tab would lose or interrupt. Reactive. */
export function risksIn({ library, recordings, media }: Context): Risk[] {
  const risks: Risk[] = [];
  for (const { id, isDeleted, saveProblem, live, tasks } of recordings.all) {
    if (isDeleted) continue;
    if (saveProblem) risks.push({ kind: 'unsaved', id });
    if (live) risks.push({ kind: 'live', id });
    if (tasks.some((task) => task.running || task.result !== undefined)) risks.push({ kind: 'task', id });
  }
  for (const { id, source, job } of library.items.map((item) => item.metadata)) {
    if (media.isOnlyHere(source)) risks.push({ kind: 'sound', id });
    if (source && media.copying.includes(source.id)) risks.push({ kind: 'copying', id });
    if (!library.lasting) risks.push({ kind: 'no-storage', id });
    if (job?.state === 'queued') risks.push({ kind: 'job', id });
  }
  return risks;
}

/** The same, for other tabs to see. */
export function marksOf(context: Context): Set<string> {
  const marks = new Set(context.media.copying.map(MARKS.media));
  for (const { kind, id } of risksIn(context)) {
    if (kind === 'live') marks.add(MARKS.live);
    if (kind === 'unsaved' || kind === 'live' || kind === 'sound') marks.add(MARKS.atRisk(id));
  }
  for (const { id, readOnly, metadata, tasks } of context.recordings.all) {
    if (readOnly) continue;
    marks.add(MARKS.owner(id));
    if (metadata.source) marks.add(MARKS.media(metadata.source.id));
    if (tasks.some((task) => task.running)) marks.add(MARKS.task);
  }
  return marks;
}

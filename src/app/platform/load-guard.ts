/**
 * A phone may kill a page that loads too large a model, then reopen it, which would resume the job and crash again.
 * So a load leaves a mark while it runs. A mark whose tab is gone, and did not close in the ordinary way, is a crash.
 */
import * as v from 'valibot';
import { crashedWhileLoading } from '../../problems/models.ts';
import type { Problem } from '../../problems/problem.ts';
import { preference } from '../ui/preference.svelte.ts';

/** The model being loaded, by the name of a lock that its tab holds meanwhile. */
const marks = preference('loading-models', v.record(v.string(), v.string()), {});

function unmark(locks: readonly string[]): void {
  marks.value = Object.fromEntries(Object.entries(marks.value).filter(([lock]) => !locks.includes(lock)));
}

/** Marks a load as under way, until the returned function is called. */
export function guardLoad(model: string): () => void {
  const lock = `sotto-loading-${Math.random().toString(36).slice(2)}`;
  const ended = new AbortController();
  const end = (): void => ended.abort();
  const untilEnded = new Promise((resolve) => ended.signal.addEventListener('abort', resolve));
  navigator.locks?.request(lock, () => untilEnded).catch(() => {});
  // A page that the system discards while it is out of sight has not crashed, and its job goes on when it returns.
  const markIfInSight = (): void => {
    if (document.hidden) unmark([lock]);
    else marks.value = { ...marks.value, [lock]: model };
  };
  markIfInSight();
  document.addEventListener('visibilitychange', markIfInSight, { signal: ended.signal });
  ended.signal.addEventListener('abort', () => unmark([lock]));
  addEventListener('pagehide', end, { signal: ended.signal });
  return end;
}

/** The problem to show, once, if a page crashed while loading a model. */
export async function takeCrashedLoad(): Promise<Problem | undefined> {
  if (Object.keys(marks.value).length === 0) return undefined;
  const held = (await navigator.locks?.query().catch(() => undefined))?.held ?? [];
  const crashed = Object.entries(marks.value).filter(([lock]) => !held.some(({ name }) => name === lock));
  if (crashed.length === 0) return undefined;
  unmark(crashed.map(([lock]) => lock));
  return crashedWhileLoading(crashed[0][1]);
}

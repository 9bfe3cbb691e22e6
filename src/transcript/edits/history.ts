import type { Transcript } from '../model.ts';
import { revert, type Step } from './revert.ts';

/** The user's own changes, latest last. Steps share all that they did not change, so they take little memory. */
export interface History {
  readonly undo: readonly Step[];
  readonly redo: readonly Step[];
}

export const NO_HISTORY: History = { undo: [], redo: [] };
const MAX_STEPS = 500;

/** Adds a step. One that `continues` the last, as the next letter of a word does, is undone together with it. */
export function record(history: History, step: Step, continues = false): History {
  if (step.before === step.after) return history;
  const last = history.undo.at(-1);
  if (continues && last?.after === step.before) {
    return { undo: history.undo.with(-1, { before: last.before, after: step.after }), redo: [] };
  }
  return { undo: [...history.undo.slice(1 - MAX_STEPS), step], redo: [] };
}

/** Undoes or redoes one step. Gives nothing if the step no longer fits the transcript. */
export function undoOrRedo(
  history: History,
  direction: keyof History,
  current: Transcript,
): { history: History; transcript: Transcript } | undefined {
  const step = history[direction].at(-1);
  if (!step) return { history, transcript: current };
  const transcript = revert(step, current);
  if (!transcript) return undefined;
  const left = history[direction].slice(0, -1);
  const back = { before: current, after: transcript };
  return {
    history:
      direction === 'undo'
        ? { undo: left, redo: [...history.redo, back] }
        : { undo: [...history.undo, back], redo: left },
    transcript,
  };
}

import { describeProblem, isAbort, toProblem, type Problem } from '../../problems/problem.ts';

export interface Toast {
  text: string;
  action?: { label: string; run: () => void };
  /** A problem stays until it is dismissed. */
  isProblem?: boolean;
  onend?: () => void;
}

let toasts = $state.raw<Toast[]>([]);

export function currentToasts(): Toast[] {
  return toasts;
}

export function dismissToast(toast: Toast): void {
  toasts = toasts.filter((other) => other !== toast);
  toast.onend?.();
}

function add(toast: Toast): void {
  toasts = [...toasts.filter((other) => other.action || other.text !== toast.text), toast];
}

/** A passing message, perhaps with one action such as Undo. `onend` runs once that can no longer be taken. */
export function showToast(text: string, action?: Toast['action'], onend?: () => void): void {
  add({ text, action, onend });
}

export function showProblem(problem: Problem): void {
  add({ text: describeProblem(problem), isProblem: true });
}

/** Shows the problem behind a thrown value, unless the user cancelled: `work().catch(showError)`. */
export function showError(error: unknown): void {
  if (!isAbort(error)) showProblem(toProblem(error));
}

import { describeProblem, isAbort, toProblem } from '../../problems/problem.ts';

export interface Toast {
  text: string;
  action?: { label: string; run: () => void };
  /** A problem stays until it is dismissed. */
  isProblem?: boolean;
}

let toasts = $state.raw<Toast[]>([]);

export function currentToasts(): Toast[] {
  return toasts;
}

export function dismissToast(toast: Toast): void {
  toasts = toasts.filter((other) => other !== toast);
}

function add(toast: Toast): void {
  toasts = [...toasts.filter((other) => other.action || other.text !== toast.text), toast];
}

/** A passing message, perhaps with one action such as Undo. */
export function showToast(text: string, action?: Toast['action']): void {
  add({ text, action });
}

/** Shows the problem behind a thrown value, unless the user cancelled: `work().catch(showError)`. */
export function showError(error: unknown): void {
  if (!isAbort(error)) add({ text: describeProblem(toProblem(error)), isProblem: true });
}

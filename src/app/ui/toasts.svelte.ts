import { describeProblem, isAbort, toProblem, type Problem } from '../../problems/problem.ts';

export interface Toast {
  text: string;
  action?: { label: string; run: () => void };
  /** Only a toast without a kind goes away by itself. */
  kind?: 'problem' | 'working';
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

/** A message that stays for as long as some work takes. */
export async function showWhile<Result>(text: string, work: Promise<Result>): Promise<Result> {
  const toast: Toast = { text, kind: 'working' };
  add(toast);
  return work.finally(() => dismissToast(toast));
}

export function showProblem(problem: Problem): void {
  add({ text: describeProblem(problem), kind: 'problem' });
}

/** Shows the problem behind a thrown value, unless the user cancelled: `work().catch(showError)`. */
export function showError(error: unknown): void {
  if (!isAbort(error)) showProblem(toProblem(error));
}

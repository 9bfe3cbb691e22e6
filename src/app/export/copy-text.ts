import { ProblemError } from '../../problems/problem.ts';
import { copyRefused } from '../../problems/export.ts';
import { showError, showToast } from '../ui/toasts.svelte.ts';

/** Call it straight from a click: some browsers refuse the clipboard after any wait. */
export async function copyText(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    showToast('Copied.');
  } catch (cause) {
    showError(new ProblemError(copyRefused, { cause }));
  }
}

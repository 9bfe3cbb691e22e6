import { openElsewhere } from '../../problems/library.ts';
import { ProblemError } from '../../problems/problem.ts';
import type { EditOptions } from '../../workspace/recording.ts';
import { showProblem } from '../ui/toasts.svelte.ts';
import type { OpenRecording, TranscriptChange } from './open-recording.ts';

/** Runs a command for a key or a click. If it is refused, the user is told why. */
export function orExplain(command: () => void): void {
  try {
    command();
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    showProblem(error.problem);
  }
}

/** The editor's commands to a recording. */
export class Editing {
  constructor(readonly recording: OpenRecording) {}

  /** What the change itself throws is left to the caller, which can show it in place. */
  edit = (change: TranscriptChange, options?: EditOptions): void => {
    if (this.recording.readOnly) showProblem(openElsewhere);
    else this.recording.edit(change, options);
  };

  can(direction: 'undo' | 'redo'): boolean {
    return direction === 'undo' ? this.recording.canUndo : this.recording.canRedo;
  }

  undoOrRedo(direction: 'undo' | 'redo'): void {
    if (this.can(direction)) orExplain(() => this.recording[direction]());
  }
}

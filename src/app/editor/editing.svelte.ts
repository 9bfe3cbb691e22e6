import { openElsewhere } from '../../problems/library.ts';
import { NO_HISTORY, record, travel, type History } from '../../transcript/edits/history.ts';
import type { OpenRecording, TranscriptChange } from '../recording/open-recording.ts';
import { showProblem } from '../ui/toasts.svelte.ts';

/** The user's changes to a recording, and their history. */
export class Editing {
  #history = $state.raw(NO_HISTORY);

  constructor(readonly recording: OpenRecording) {}

  /** One step to undo, or more of the last one if it `continues` that. */
  edit = (change: TranscriptChange, continues = false): void => {
    if (this.recording.readOnly) return showProblem(openElsewhere);
    const before = this.recording.transcript;
    const after = change(before);
    if (after === before) return;
    this.#history = record(this.#history, { before, after }, continues);
    this.recording.update(() => after);
  };

  can(direction: keyof History): boolean {
    return !this.recording.readOnly && this.#history[direction].length > 0;
  }

  undoOrRedo(direction: keyof History): void {
    if (!this.can(direction)) return;
    const { history, transcript } = travel(this.#history, direction, this.recording.transcript);
    this.#history = history;
    this.recording.update(() => transcript);
  }
}

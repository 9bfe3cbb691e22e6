import { formatTimestamp } from '../../transcript/clock.ts';
import { addCue, deleteCue, mergeCues, splitCue } from '../../transcript/cue-edits/cue-list.ts';
import { cueText, placeCue, retypeCue, toggleItalics, wordsSelected } from '../../transcript/cue-edits/cue-text.ts';
import { boundsOf, retimeCue, snapped, withEdgeAt, type Edge } from '../../transcript/cue-edits/cue-times.ts';
import { fixCues } from '../../transcript/cue-edits/fix-cues.ts';
import { pinCue, type Pinned } from '../../transcript/cue-edits/pin.ts';
import { cuesOf, type Cue } from '../../transcript/cues/cues.ts';
import { faultsOf, type CueFault } from '../../transcript/cues/faults.ts';
import type { CueRules } from '../../transcript/cues/limits.ts';
import type { TimeRange, Transcript } from '../../transcript/model.ts';
import { columnOf, positionAt, rowOf } from '../../transcript/position.ts';
import type { Playback } from '../player/playback.svelte.ts';
import type { Editing } from '../recording/editing.ts';
import { exportSettings } from '../settings/export-settings.svelte.ts';
import type { CueCommands } from '../shortcuts/shortcuts.ts';
import { formatCount } from '../ui/quantities.ts';
import { showToast } from '../ui/toasts.svelte.ts';

/** A nudge where the recording has no frames. */
const USUAL_FRAME_RATE = 25;
/** After this long without a key, typing is a new step to undo. */
const STEP_PAUSE_MS = 1500;

/** The subtitles view of a recording: its cues, the chosen one, and the commands that change them. */
export class CueEditor {
  frameRate = $state<number>();
  /** For a screen reader: what the last command did. */
  announcement = $state('');
  /** Replaced each time that the chosen cue should come into view, and perhaps take the focus. */
  request = $state.raw<{ focus?: 'caret' | 'all' }>({});
  /** Replaced each time that the list should show a cue that is not chosen. */
  sought = $state.raw<{ index: number }>();
  /** The chosen cue's text field. */
  field?: HTMLTextAreaElement;
  #index = $state(0);
  /** Keys that follow each other are measured against the cue as it was, so that retyped words keep their times. */
  #typing?: { from: Pinned; result: Transcript; timeMs: number };
  #knownRules?: { key: string; rules: CueRules };

  constructor(
    private readonly editing: Editing,
    readonly playback: Playback,
  ) {}

  get recording(): Editing['recording'] {
    return this.editing.recording;
  }

  /** The same object for as long as the rules are the same, so that unchanged cues are not laid out again. */
  readonly #rules = $derived.by(() => {
    const rules = { ...exportSettings.subtitleRules(this.recording.transcript), reflow: false };
    const key = JSON.stringify([rules, [...(rules.labels ?? [])]]);
    if (this.#knownRules?.key !== key) this.#knownRules = { key, rules };
    return this.#knownRules.rules;
  });

  readonly cues: readonly Cue[] = $derived.by(() => cuesOf(this.recording.transcript.segments, this.#rules));
  readonly faults: readonly CueFault[][] = $derived.by(() => this.cues.map((_, index, cues) => faultsOf(cues, index)));
  readonly faultyCount: number = $derived(this.faults.filter(({ length }) => length > 0).length);

  get index(): number {
    return Math.min(this.#index, this.cues.length - 1);
  }

  get cue(): Cue | undefined {
    return this.cues[this.index];
  }

  readonly commands: CueCommands = {
    previousCue: () => this.choose(this.index - 1, 'caret'),
    nextCue: () => this.choose(this.index + 1, 'caret'),
    playCue: () => this.cue && this.playback.playFrom(this.cue.start, this.cue.end),
    splitCue: () => this.#split(),
    mergeCue: () => this.#merge(),
    addCue: () => this.#add(),
    deleteCue: () => this.#delete(),
    italics: () => this.#toggleItalics(),
    raiseCue: () => this.#raise(),
    startHere: () => this.moveEdge('start', this.playback.seconds),
    endHere: () => this.moveEdge('end', this.playback.seconds),
    nudgeEarlier: () => this.nudge('both', -1),
    nudgeLater: () => this.nudge('both', 1),
    nextProblem: () => this.#goToNextProblem(),
    fixAll: () => this.#fixAll(),
  };

  /** Chooses a cue and shows it. The player goes there too, unless it is playing. */
  choose(index: number, focus?: 'caret' | 'all', seeks = true): void {
    this.#index = Math.max(0, Math.min(index, this.cues.length - 1));
    this.request = { focus };
    if (seeks && this.cue && !this.playback.playing) this.playback.seek(this.cue.start);
  }

  /** Chooses the cue at a moment, and leaves the player alone. */
  chooseAt(seconds: number): void {
    this.#index = Math.max(
      0,
      this.cues.findLastIndex(({ start }) => start <= seconds),
    );
    this.request = {};
  }

  /** Shows the cue at a moment. The chosen one stays chosen, so that its edges can be set to the playhead there. */
  showAt(seconds: number): void {
    this.sought = { index: this.cues.findLastIndex(({ start }) => start <= seconds) };
  }

  undoOrRedo(direction: 'undo' | 'redo'): void {
    const before = this.cues;
    this.editing.undoOrRedo(direction);
    const differs = (cue: Cue, index: number): boolean =>
      cue.start !== before[index]?.start || cue.end !== before[index].end || cueText(cue) !== cueText(before[index]);
    const changed = this.cues.findIndex(differs);
    if (changed >= 0 && Math.abs(changed - this.index) > 1) this.#index = changed;
    this.request = {};
  }

  type(text: string): void {
    const { cue, recording } = this;
    if (!cue || !text.trim()) return;
    const last = this.#typing;
    const goesOn = last?.result === recording.transcript && last.from.segment.id === cue.segmentId;
    const from = goesOn ? last.from : pinCue(recording.transcript, cue);
    this.#apply(retypeCue(from, text), goesOn && performance.now() - last.timeMs < STEP_PAUSE_MS);
    this.#typing = { from, result: recording.transcript, timeMs: performance.now() };
  }

  setTimes({ startSeconds, endSeconds }: TimeRange): void {
    const { cue } = this;
    if (!cue || Math.abs(startSeconds - cue.start) + Math.abs(endSeconds - cue.end) < 0.0005) return;
    this.#apply(retimeCue(this.recording.transcript, cue, { startSeconds, endSeconds }));
    this.announcement = `${formatTimestamp(startSeconds)} to ${formatTimestamp(endSeconds)}`;
  }

  moveEdge(edge: Edge, seconds: number): void {
    if (!this.cue) return;
    const wanted = snapped(seconds, [], 0, this.frameRate);
    const range = withEdgeAt(this.cue, edge, wanted, boundsOf(this.cues, this.index));
    if (Math.abs((edge === 'end' ? range.endSeconds : range.startSeconds) - wanted) > 0.001) {
      showToast('A cue stops at its neighbours, and cannot end before it starts.');
    }
    this.setTimes(range);
  }

  nudge(edge: Edge, frames: number): void {
    if (this.cue)
      this.moveEdge(edge, this.cue[edge === 'end' ? 'end' : 'start'] + frames / (this.frameRate ?? USUAL_FRAME_RATE));
  }

  #apply({ transcript, segment }: Pinned, continues = false): void {
    this.editing.edit(() => transcript, { continues });
    const index = this.cues.findIndex(({ segmentId }) => segmentId === segment.id);
    if (index >= 0) this.#index = index;
  }

  #selectedWords(cue: Cue): [number, number] {
    const { value = '', selectionStart = 0, selectionEnd = 0 } = this.field ?? {};
    return wordsSelected(cue.words.flat(), value, selectionStart, selectionEnd);
  }

  #split(): void {
    const { cue } = this;
    if (!cue) return;
    const [at] = this.#selectedWords(cue);
    if (at === 0 || at >= cue.words.flat().length)
      return showToast('Put the caret between two words of the cue first.');
    this.#apply(splitCue(this.recording.transcript, cue, at));
    this.announcement = 'Split';
    this.request = { focus: 'caret' };
  }

  #merge(): void {
    const { cue, index } = this;
    const next = this.cues.find((other, at) => at > index && other.channel === cue?.channel);
    if (!cue || !next) return showToast('No cue follows this one.');
    this.#apply(mergeCues(this.recording.transcript, cue, next));
    this.announcement = `Merged: ${cueText(this.cue!)}`;
  }

  #add(): void {
    const added = addCue(this.recording.transcript, this.cues, snapped(this.playback.seconds, [], 0, this.frameRate));
    if (!added) return showToast('There is no room for a cue here. Move the playhead to a blank, or split a cue.');
    this.#apply(added);
    this.request = { focus: 'all' };
  }

  #delete(): void {
    const { cue } = this;
    if (!cue) return;
    this.editing.edit((transcript) => deleteCue(transcript, cue));
    this.announcement = `Deleted: ${cueText(cue)}`;
    this.request = { focus: 'caret' };
  }

  #toggleItalics(): void {
    const { cue, field } = this;
    if (!cue) return;
    const [from, to] = field && field.selectionEnd > field.selectionStart ? this.#selectedWords(cue) : [0, Infinity];
    this.#apply(toggleItalics(this.recording.transcript, cue, from, to));
    this.announcement = this.cue?.words.flat().at(from)?.italic ? 'Italics' : 'No italics';
  }

  #raise(): void {
    const { cue } = this;
    if (!cue) return;
    const row = rowOf(cue.position) === 'top' ? 'bottom' : 'top';
    this.#apply(placeCue(this.recording.transcript, cue, positionAt(row, columnOf(cue.position))));
    this.announcement = `At the ${row}`;
  }

  #goToNextProblem(): void {
    const faulty = this.faults.flatMap(({ length }, index) => (length > 0 ? index : []));
    if (faulty.length === 0) return showToast('Every cue is within the limits.');
    this.choose(faulty.find((index) => index > this.index) ?? faulty[0], 'caret');
  }

  #fixAll(): void {
    const before = this.recording.transcript;
    this.editing.edit((transcript) => fixCues(transcript, this.#rules), { snapshot: 'Fix all' });
    const left = `${formatCount(this.faultyCount, 'cue needs', 'cues need')} fewer words or other times.`;
    if (this.faultyCount === 0) showToast('Every cue is within the limits.');
    else showToast(this.recording.transcript === before ? left : `Fixed what could be. ${left}`);
  }
}

import { tick } from 'svelte';
import { confirmSpeakers } from '../../speakers/edits.ts';
import { confirmWords, hasLowConfidence } from '../../transcript/edits/confidence.ts';
import { widenToSegments } from '../../transcript/edits/replace-range.ts';
import { dismissGap } from '../../transcript/gaps.ts';
import type { ChannelRange } from '../../transcript/model.ts';
import type * as CueView from '../cues/cue-view.ts';
import { Playback, SKIP_SECONDS } from '../player/playback.svelte.ts';
import { playerChoices, stepSpeed } from '../player/player-choices.ts';
import type { OpenRecording, PanelProps } from '../recording/open-recording.ts';
import { showError, showToast } from '../ui/toasts.svelte.ts';
import { Editing } from '../recording/editing.ts';
import { PassageActions, type PassageOverlay } from './passage-actions.ts';
import { placeClearOfPassage } from './clear-of-passage.ts';
import { Scrolling } from './scrolling.svelte.ts';
import type { Commands } from '../shortcuts/shortcuts.ts';
import type { GapActions } from './text/GapMark.svelte';
import { findLowConfidence } from './text/low-confidence.ts';
import { rowsBetween, wordsAtTime, wordsBetween, type Row, type Span } from './text/rows.ts';
import { findSpeakerCheck, type SpeakerCheck } from './text/speaker-checks.ts';
import { TranscriptText } from './text/transcript-text.svelte.ts';

/** Played on each side of a low-confidence word, since a word alone is hard to judge. */
const CONTEXT_SECONDS = 1;
/** Whisper makes little of less than this, so a briefer selection is transcribed with the rest of its sentence. */
const BRIEFEST_PASSAGE_SECONDS = 2;

export interface Passage extends ChannelRange {
  readonly speaker?: string;
}

/** What stands over the page. */
export type Overlay =
  | PassageOverlay
  | { is: 'export' | 'shortcuts' }
  | { is: 'transcribe-again'; passage: Passage; isGap?: boolean }
  | { is: 'speaker-menu'; passage: Passage; place: (menu: HTMLElement) => void };

/** The time that the words in a span take. It names a channel if they all have that one. */
function passageOf(rows: readonly Row[], { from, to }: Span, only?: 'first channel'): Passage | undefined {
  const all = rowsBetween(rows, from, to).flatMap((row) =>
    wordsBetween([row], from, to).map(({ word }) => ({ word, channel: row.paragraph?.channel })),
  );
  if (all.length === 0) return undefined;
  const { channel, word: first } = all[0];
  const own = all.filter((one) => one.channel === channel);
  const words = (only ? own : all).map(({ word }) => word);
  return {
    startSeconds: words.reduce((earliest, { start }) => Math.min(earliest, start), Infinity),
    endSeconds: words.reduce((latest, { end }) => Math.max(latest, end), 0),
    speaker: first.speaker,
    channel: own.length === words.length ? channel : undefined,
  };
}

function gapActions(editor: EditorController): GapActions {
  return {
    get canPlay() {
      return editor.playback.available;
    },
    get canTranscribe() {
      return editor.canTranscribeAgain;
    },
    get canDismiss() {
      return !editor.recording.readOnly;
    },
    play: (gap) => editor.playback.playFrom(gap.startSeconds, gap.endSeconds),
    transcribe: (passage) => void (editor.overlay = { is: 'transcribe-again', passage, isGap: true }),
    dismiss(gap) {
      editor.editing.edit((transcript) => dismissGap(transcript, gap));
      editor.text.view.focus();
    },
  };
}

/** One open recording's text, player and panels, and the commands that involve more than one of them. */
export class EditorController {
  readonly editing: Editing;
  readonly text: TranscriptText;
  readonly scrolling: Scrolling;
  readonly playback: Playback;
  readonly passage: PassageActions;
  readonly panelProps: PanelProps;
  overlay = $state.raw<Overlay>();
  panel = $state<'Speakers' | 'Tools' | 'Highlights'>();
  /** 0 while the find bar is closed. It rises each time that the bar is asked for. */
  findRequests = $state(0);
  /** Present while the subtitles view stands in place of the text. */
  subtitles = $state.raw<{ view: typeof CueView; cueEditor: CueView.CueEditor }>();
  #gapIndex = -1;
  #speakerCheck = $state.raw<SpeakerCheck>();

  constructor(readonly recording: OpenRecording) {
    this.editing = new Editing(recording);
    this.playback = new Playback(() => recording.transcript.duration);
    this.text = new TranscriptText(this.editing, gapActions(this));
    this.scrolling = new Scrolling(this.text);
    this.passage = new PassageActions(this.editing, this.text, (overlay) => (this.overlay = overlay));
    const playFrom = (seconds: number, untilSeconds?: number): void => {
      this.goTo(seconds);
      this.playback.playFrom(seconds, untilSeconds);
    };
    this.panelProps = { recording, edit: this.editing.edit, playFrom };
  }

  readonly commands: Commands = {
    play: () => this.playback.toggle(),
    playWhileHeld: () => this.playback.resume(),
    back: () => this.playback.skip(-SKIP_SECONDS),
    forward: () => this.playback.skip(SKIP_SECONDS),
    slower: () => stepSpeed(-1),
    faster: () => stepSpeed(1),
    playHere: () => this.#playSelection(),
    nextLowConfidence: () => this.#goToLowConfidence(1),
    previousLowConfidence: () => this.#goToLowConfidence(-1),
    nextSpeakerCheck: () => this.#goToSpeakerCheck(1),
    previousSpeakerCheck: () => this.#goToSpeakerCheck(-1),
    nextGap: () => this.#goToNextGap(),
    confirm: () => (this.selectsSpeakerCheck ? this.#confirmSpeaker() : this.#confirmSelection()),
    speaker: () => this.chooseSpeaker(),
    transcribeAgain: () => this.#transcribeAgain(),
    highlight: () => this.passage.highlight(),
    quote: () => this.passage.quote(),
    find: () => {
      this.subtitles = undefined;
      this.findRequests++;
    },
    undo: () => (this.subtitles?.cueEditor ?? this.text).undoOrRedo('undo'),
    redo: () => (this.subtitles?.cueEditor ?? this.text).undoOrRedo('redo'),
    switchView: () => void this.#switchView().catch(showError),
    shortcuts: () => void (this.overlay = { is: 'shortcuts' }),
  };

  /** Whether the selection is a single word that is marked as low-confidence. */
  get selectsLowConfidence(): boolean {
    const { from, to } = this.text.state.selection;
    if (rowsBetween(this.text.rows, from, to).length > 1) return false;
    const words = wordsBetween(this.text.rows, from, to);
    return words.length === 1 && hasLowConfidence(words[0].word);
  }

  /** Whether the selection is the passage with a low-confidence speaker that was last stepped to. */
  get selectsSpeakerCheck(): boolean {
    const { from, to } = this.text.state.selection;
    if (from !== this.#speakerCheck?.from || to !== this.#speakerCheck.to) return false;
    return wordsBetween(this.text.rows, from, to)[0]?.word === this.#speakerCheck.words[0];
  }

  get canTranscribeAgain(): boolean {
    return this.recording.media !== undefined && !this.recording.readOnly;
  }

  /** Moves the player to a moment, and shows its word. */
  goTo(seconds: number): void {
    this.playback.seek(seconds);
    this.showSpokenWord();
  }

  showSpokenWord(): void {
    if (this.subtitles) return this.subtitles.cueEditor.showAt(this.playback.seconds);
    const word = wordsAtTime(this.text.rows, this.playback.seconds).at(0);
    if (word) this.scrolling.rejoin(word);
  }

  /** Opens the speaker menu for a row, or else for the selection. */
  chooseSpeaker(row?: Row): void {
    const { text, scrolling } = this;
    const passage = row ? passageOf([row], row) : this.#selectedPassage();
    const span = row ?? (text.state.selection.empty ? this.#caretRow : text.state.selection);
    function place(menu: HTMLElement): void {
      const [box, column] = [text.rangeOf(span), text.view.dom].map((part) => part.getBoundingClientRect());
      placeClearOfPassage(menu, box, column, scrolling.topBarPx);
    }
    if (passage && !this.recording.readOnly) this.overlay = { is: 'speaker-menu', passage, place };
  }

  /** Closes what stands over the page. The focus goes back to the text, unless it came from the toolbar. */
  closeOverlay = (): void => {
    const cameFromText = ['speaker-menu', 'transcribe-again', 'highlight', 'clip'].includes(this.overlay?.is ?? '');
    this.overlay = undefined;
    if (cameFromText) void tick().then(() => document.activeElement?.closest('dialog') || this.text.view.focus());
  };

  /** Each view opens at the place that the other was at. */
  async #switchView(): Promise<void> {
    if (this.subtitles) {
      const seconds = this.subtitles.cueEditor.cue?.words.flat().at(0)?.start ?? 0;
      this.subtitles = undefined;
      await tick();
      const word = wordsAtTime(this.text.rows, seconds).at(0);
      if (word) this.text.select({ from: word.from, to: word.from });
      if (word) this.scrolling.rejoin(word);
      return this.text.view.focus();
    }
    const { head } = this.text.state.selection;
    const caretSeconds =
      this.playback.playing || head <= 1 ? undefined : wordsBetween(this.text.rows, head, head).at(0)?.word.start;
    const view = await import('../cues/cue-view.ts');
    const cueEditor = new view.CueEditor(this.editing, this.playback);
    cueEditor.chooseAt(caretSeconds ?? this.playback.seconds);
    if (matchMedia('(pointer: fine)').matches) cueEditor.request = { focus: 'caret' };
    this.findRequests = 0;
    this.subtitles = { view, cueEditor };
  }

  get #caretRow(): Row {
    const { from } = this.text.state.selection;
    return rowsBetween(this.text.rows, from, from)[0];
  }

  /** The selected words, or the caret's whole paragraph. */
  #selectedPassage(only?: 'first channel'): Passage | undefined {
    const { from, to, empty } = this.text.state.selection;
    return empty ? passageOf([this.#caretRow], this.#caretRow) : passageOf(this.text.rows, { from, to }, only);
  }

  #playSelection(): void {
    const { from, to, empty } = this.text.state.selection;
    const passage = passageOf(this.text.rows, { from, to }) ?? this.#selectedPassage();
    if (passage) this.playback.playFrom(passage.startSeconds, empty ? Infinity : passage.endSeconds);
  }

  #goToLowConfidence(direction: -1 | 1): void {
    const found = findLowConfidence(this.text.rows, this.text.state.selection, direction);
    if (!found) return showToast('No low-confidence words are left.');
    this.#speakerCheck = undefined;
    this.#present(found, found.word.start, found.word.end);
  }

  #goToSpeakerCheck(direction: -1 | 1): void {
    const found = (this.#speakerCheck = findSpeakerCheck(this.text.rows, this.text.state.selection, direction));
    if (!found) return showToast('No low-confidence speakers are left.');
    this.#present(found, found.words[0].start, found.words[found.words.length - 1].end);
  }

  #confirmSpeaker(): void {
    const { words } = this.#speakerCheck!;
    this.editing.edit((transcript) => confirmSpeakers(transcript, words));
    this.text.refresh();
    this.#goToSpeakerCheck(1);
  }

  /** Selects something to check, and plays it in context. */
  #present(span: Span, start: number, end: number): void {
    this.text.select(span);
    this.text.view.focus();
    this.scrolling.reveal(span);
    if (playerChoices.value.playOnClick) this.playback.playFrom(start - CONTEXT_SECONDS, end + CONTEXT_SECONDS);
  }

  #goToNextGap(): void {
    const marks = [...this.text.view.dom.querySelectorAll<HTMLElement>('.gap')];
    if (marks.length === 0) return showToast('No sound without words is left.');
    const focused = marks.findIndex((mark) => mark.contains(document.activeElement));
    this.#gapIndex = ((focused < 0 ? this.#gapIndex : focused) + 1) % marks.length;
    this.scrolling.holdStill();
    marks[this.#gapIndex].focus({ preventScroll: true });
    marks[this.#gapIndex].scrollIntoView({ block: 'center' });
  }

  #confirmSelection(): void {
    const { from, to } = this.text.state.selection;
    const words = wordsBetween(this.text.rows, from, to).map(({ word }) => word);
    this.editing.edit((transcript) => confirmWords(transcript, words));
    this.text.refresh();
    this.#goToLowConfidence(1);
  }

  #transcribeAgain(): void {
    const selected = this.#selectedPassage('first channel');
    if (!selected || !this.canTranscribeAgain) return;
    const isBrief = selected.endSeconds - selected.startSeconds < BRIEFEST_PASSAGE_SECONDS;
    const passage = isBrief ? widenToSegments(this.recording.transcript, selected) : selected;
    this.overlay = { is: 'transcribe-again', passage };
  }
}

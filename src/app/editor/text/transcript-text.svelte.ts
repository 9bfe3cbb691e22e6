import { EditorState, Plugin, TextSelection, type Transaction } from 'prosemirror-state';
import { EditorView, type DecorationSet, type EditorProps } from 'prosemirror-view';
import type { History } from '../../../transcript/edits/history.ts';
import { openGaps } from '../../../transcript/gaps.ts';
import type { Gap, Transcript } from '../../../transcript/model.ts';
import { showToast } from '../../ui/toasts.svelte.ts';
import type { Editing } from '../../recording/editing.ts';
import { endOfChange, flatText } from './offsets.ts';
import { pastePlainText, textKeymaps } from './commands.ts';
import { gapMarks } from './gap-marks.ts';
import type { GapActions } from './GapMark.svelte';
import { ParagraphView } from './paragraph-view.ts';
import { contentsOf, documentOf, reconcile } from './reconcile.ts';
import { rowsOf, type Row, type Span } from './rows.ts';
import { isBlank } from './schema.ts';
import { TypingTracker } from './typing-tracker.ts';

/**
 * The editable text. The transcript is the truth: what is typed goes into it at once, and the document then
 * follows it, just as it follows the job, the panels and undo.
 */
export class TranscriptText {
  readonly view: EditorView;
  state: EditorState;
  rows: readonly Row[];
  gaps: readonly Gap[];
  /** Marks laid over the text, such as the matches of a search. */
  painted = $state.raw<DecorationSet>();
  readonly #typing: TypingTracker;
  #shown: Transcript;
  #gapMarks: DecorationSet;
  /** The last key only opened a blank paragraph, which the transcript and its history know nothing of. */
  #openedBlank = false;

  constructor(
    private readonly editing: Editing,
    private readonly gapActions: GapActions,
  ) {
    this.#typing = new TypingTracker(editing);
    this.#shown = editing.recording.transcript;
    const contents = contentsOf(this.#shown);
    const plugins = [
      ...textKeymaps(() => showToast('These paragraphs are from different channels, so they stay apart.')),
      new Plugin({ props: { decorations: () => this.#gapMarks } }),
    ];
    const state = EditorState.create({ doc: documentOf(contents), plugins });
    this.state = $state.raw(state);
    this.rows = $state.raw(rowsOf(state.doc, contents.paragraphs));
    this.gaps = $state.raw(openGaps(this.#shown));
    this.#gapMarks = gapMarks(state.doc, this.rows, this.gaps, gapActions);
    this.view = new EditorView(null, {
      state,
      nodeViews: { paragraph: (node) => new ParagraphView(node) },
      dispatchTransaction: (tr) => this.#dispatch(tr),
      handlePaste: pastePlainText,
      handleDOMEvents: this.#domEvents(),
    });
  }

  /** Shows the recording's transcript, if it has changed. */
  refresh(): void {
    if (this.editing.recording.transcript !== this.#shown) this.#show(this.view.state);
  }

  /** Undoes or redoes, and puts the caret after what changed. */
  undoOrRedo(direction: keyof History): void {
    const { state } = this.view;
    const before = flatText(documentOf(contentsOf(this.#shown)).children);
    const closesBlank = direction === 'undo' && this.#openedBlank;
    if (!closesBlank) this.editing.undoOrRedo(direction);
    this.#openedBlank = false;
    this.#typing.rest();
    const doc = documentOf(contentsOf(this.editing.recording.transcript));
    const changeEnd = endOfChange(before, flatText(doc.children));
    const caret = changeEnd === undefined ? state.selection.head - (closesBlank ? 2 : 0) : changeEnd + 1;
    const tr = state.tr.replaceWith(0, state.doc.content.size, doc.content);
    tr.setSelection(TextSelection.near(tr.doc.resolve(Math.max(0, Math.min(caret, doc.content.size))), -1));
    this.#show(state.apply(changeEnd === undefined ? tr : tr.scrollIntoView()));
  }

  select({ from, to }: Span): void {
    const { doc, tr } = this.view.state;
    this.view.dispatch(tr.setSelection(TextSelection.create(doc, from, to)));
  }

  /** As if the user had selected the span and pasted. */
  typeOver({ from, to }: Span, text: string): void {
    this.select({ from, to });
    this.view.dispatch(this.view.state.tr.insertText(text).setMeta('uiEvent', 'replace'));
  }

  paint(decorations: DecorationSet | undefined): void {
    this.painted = decorations;
    if (!this.view.isDestroyed) this.view.setProps({ decorations: () => this.painted });
  }

  /** The stretch of the page between two positions. */
  rangeOf({ from, to }: Span): Range {
    const [start, end] = [this.view.domAtPos(from, 1), this.view.domAtPos(to, -1)];
    const range = new Range();
    range.setStart(start.node, start.offset);
    range.setEnd(end.node, end.offset);
    return range;
  }

  #domEvents(): EditorProps['handleDOMEvents'] {
    return {
      // Moving words would part them from their times, and it is mostly done by accident.
      dragstart: (_, event) => event.preventDefault(),
      beforeinput: (_, event) => {
        if (!event.inputType.startsWith('history')) return;
        event.preventDefault();
        this.undoOrRedo(event.inputType === 'historyUndo' ? 'undo' : 'redo');
      },
      compositionend: (view) => void requestAnimationFrame(() => view.isDestroyed || this.#show(view.state)),
    };
  }

  #dispatch(tr: Transaction): void {
    const state = this.view.state.apply(tr);
    if (!tr.docChanged) return this.view.updateState((this.state = state));
    this.painted = this.painted?.map(tr.mapping, tr.doc);
    const before = this.editing.recording.transcript;
    this.#typing.apply(tr, this.rows);
    const addedRow = tr.doc.childCount > tr.before.childCount && tr.doc.children.some(isBlank);
    this.#openedBlank = addedRow && this.editing.recording.transcript === before;
    this.#show(state);
  }

  #show(state: EditorState): void {
    this.#shown = this.editing.recording.transcript;
    const contents = contentsOf(this.#shown);
    const tr = reconcile(state, contents, this.view.composing);
    this.state = tr ? state.apply(tr) : state;
    this.rows = rowsOf(this.state.doc, contents.paragraphs);
    this.gaps = openGaps(this.#shown);
    this.#gapMarks = gapMarks(this.state.doc, this.rows, this.gaps, this.gapActions);
    this.view.updateState(this.state);
  }
}

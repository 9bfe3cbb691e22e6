<!-- @component The chosen cue's text. Enter breaks the line, and a cue that is left empty is deleted. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { cueText } from '../../transcript/cue-edits/cue-text.ts';
  import type { Cue } from '../../transcript/cues/cues.ts';
  import type { CueEditor } from './cue-editor.svelte.ts';

  const { editor, cue, describedBy }: { editor: CueEditor; cue: Cue; describedBy: string } = $props();
  let field: HTMLTextAreaElement;
  const index = untrack(() => editor.index);
  let isComposing = $state(false);
  /** The cue's text after the last key. While that stands, the field keeps any extra spaces and blank lines. */
  let typedText: string | undefined;
  const text = $derived(cueText(cue));

  function oninput(): void {
    editor.type(field.value);
    typedText = editor.cue && cueText(editor.cue);
  }

  /** Choosing another cue removes this field, which can count as leaving it too. */
  function onblur(): void {
    if (!field.value.trim() && document.hasFocus() && editor.index === index) {
      field.value = text;
      editor.commands.deleteCue();
    }
  }

  $effect(() => {
    void editor.request;
    if (isComposing || (text === typedText && field.value.trim())) return;
    typedText = undefined;
    if (field.value !== text) field.value = text;
  });

  $effect(() => {
    editor.field = field;
    const { focus } = editor.request;
    if (!focus) return;
    untrack(() => {
      field.focus({ preventScroll: true });
      field.setSelectionRange(0, focus === 'all' ? field.value.length : 0);
    });
  });
</script>

<textarea
  bind:this={field}
  data-shared-undo
  aria-label="Cue {editor.index + 1} of {editor.cues.length}"
  aria-describedby={describedBy}
  dir="auto"
  lang={cue.language}
  wrap="off"
  spellcheck="false"
  writingsuggestions="false"
  data-gramm="false"
  readonly={editor.recording.readOnly}
  class:italic={cue.words.flat().every(({ italic }) => italic)}
  oncompositionstart={() => (isComposing = true)}
  oncompositionend={() => (isComposing = false)}
  {oninput}
  {onblur}></textarea>

<style>
  textarea {
    width: 100%;
    height: 100%;
    padding: 0.1rem 0.4rem;
    border-color: var(--line);
    border-radius: 0.25rem;
    white-space: pre;
    outline-offset: -1px;
    resize: none;
    scrollbar-width: none;
  }

  .italic {
    font-style: italic;
  }
</style>

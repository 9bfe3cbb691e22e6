<!-- @component A cue's start or end. The up and down keys move it by a frame. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { formatTimestamp, parseClock } from '../../transcript/clock.ts';
  import { showToast } from '../ui/toasts.svelte.ts';
  import type { CueEditor } from './cue-editor.svelte.ts';

  const { editor, edge, seconds }: { editor: CueEditor; edge: 'start' | 'end'; seconds: number } = $props();
  const index = untrack(() => editor.index);

  function onchange({ currentTarget: field }: { currentTarget: HTMLInputElement }): void {
    // Choosing another cue removes this field, which can count as changing it.
    if (editor.index !== index) return;
    const typed = parseClock(field.value);
    if (typed === undefined) showToast('Give a time such as 1:02.500.');
    else editor.moveEdge(edge, typed);
    field.value = formatTimestamp(seconds);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    if (event.defaultPrevented) return;
    event.preventDefault();
    editor.nudge(edge, event.key === 'ArrowUp' ? 1 : -1);
  }
</script>

<input
  type="text"
  inputmode="decimal"
  data-shared-undo
  aria-label={edge === 'start' ? 'Start' : 'End'}
  title="The up and down keys move it by a frame"
  readonly={editor.recording.readOnly}
  value={formatTimestamp(seconds)}
  {onchange}
  {onkeydown}
/>

<style>
  input[type='text']:not([hidden]) {
    width: 100%;
    min-height: 1.5rem;
    padding: 0 0.25rem;
    border-color: var(--line);
    border-radius: 0.25rem;
    outline-offset: -1px;
    color: var(--text);
  }
</style>

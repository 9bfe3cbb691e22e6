<!-- @component Above the player: what can be done with the selection or a highlight, or the way back to the spoken word. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Highlighter from '@lucide/svelte/icons/highlighter';
  import LocateFixed from '@lucide/svelte/icons/locate-fixed';
  import Play from '@lucide/svelte/icons/play';
  import Quote from '@lucide/svelte/icons/quote';
  import Scissors from '@lucide/svelte/icons/scissors';
  import StickyNote from '@lucide/svelte/icons/sticky-note';
  import Menu from '../ui/Menu.svelte';
  import type { MenuItem } from '../ui/menu.ts';
  import type { EditorController } from './editor-controller.svelte.ts';
  import { hint } from '../shortcuts/shortcuts.ts';

  const { editor }: { editor: EditorController } = $props();
  const { commands, passage, playback, recording, scrolling, text } = $derived(editor);
  const selecting = $derived(!text.state.selection.empty && editor.findRequests === 0);
  const highlights = $derived(passage.highlightsAtCaret);
  const sharing: MenuItem[] = $derived([
    { label: 'Copy as a quote', icon: Quote, onselect: commands.quote },
    { label: 'Save as a clip…', icon: Scissors, disabled: !recording.media, onselect: () => passage.clip() },
  ]);
  const keepSelection = (event: MouseEvent): void => event.preventDefault();
</script>

{#if selecting}
  <!-- svelte-ignore a11y_no_noninteractive_element_interactions (it only keeps the focus in the text) -->
  <div class="pill" role="group" aria-label="Selection" onmousedown={keepSelection}>
    {#if playback.available}
      <button
        type="button"
        class="button quiet"
        aria-label="Play the selection"
        {...hint('playHere')}
        onclick={commands.playHere}
      >
        <Play size={16} />
      </button>
    {/if}
    {#if !recording.readOnly}
      {#if !editor.selectsSpeakerCheck}
        <button
          type="button"
          class="button quiet"
          aria-label="Highlight"
          {...hint('highlight')}
          onclick={commands.highlight}
        >
          <Highlighter size={16} /><span class="roomy">Highlight</span>
        </button>
      {/if}
      {#if editor.selectsSpeakerCheck}
        <button type="button" class="button quiet" {...hint('confirm')} onclick={commands.confirm}>
          <Check size={16} /> Right speaker
        </button>
      {/if}
      {#if editor.selectsLowConfidence && !editor.selectsSpeakerCheck}
        <button type="button" class="button quiet" {...hint('confirm')} onclick={commands.confirm}>
          <Check size={16} /> Mark as right
        </button>
      {:else}
        <button type="button" class="button quiet" aria-haspopup="menu" {...hint('speaker')} onclick={commands.speaker}>
          Give to…
        </button>
      {/if}
      {#if editor.canTranscribeAgain && !editor.selectsSpeakerCheck}
        <button type="button" class="button quiet" {...hint('transcribeAgain')} onclick={commands.transcribeAgain}>
          Transcribe again
        </button>
      {/if}
    {/if}
    <Menu label="Quote or clip" items={sharing}><Quote size={16} /></Menu>
  </div>
{:else if scrolling.lost && playback.playing}
  <div class="pill">
    <button type="button" class="button quiet" onclick={() => editor.showSpokenWord()}>
      <LocateFixed size={16} /> Follow the recording
    </button>
  </div>
{:else if highlights.length > 0}
  <!-- svelte-ignore a11y_no_noninteractive_element_interactions (it only keeps the focus in the text) -->
  <div class="pill" role="group" aria-label="Highlight at the caret" onmousedown={keepSelection}>
    {#each highlights as { id, tags, note } (id)}
      <button
        type="button"
        class="button quiet note"
        title="Tags and note"
        onclick={() => (editor.overlay = { is: 'highlight', id })}
      >
        <StickyNote size={16} />
        <bdi>{[tags.join(', '), note.trim()].filter(Boolean).join(' · ') || 'Add tags or a note…'}</bdi>
      </button>
    {/each}
    <Menu label="Quote or clip" items={sharing}><Quote size={16} /></Menu>
  </div>
{/if}

<style>
  .pill {
    position: absolute;
    inset: auto 0 calc(100% + 0.6rem);
    display: flex;
    width: max-content;
    max-width: min(36rem, 100% - 0.5rem);
    margin-inline: auto;
    padding: 0.15rem;
    border: 1px solid var(--line);
    border-radius: calc(var(--radius) * 1.4);
    background: var(--surface);
    box-shadow: var(--shadow);
  }

  .button {
    font-size: 0.875rem;
    line-height: 1.1;
  }

  .note bdi {
    overflow: hidden;
    line-height: 1.5;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  @media (width < 30rem) {
    .roomy {
      display: none;
    }
  }
</style>

<!-- @component Above the player: what can be done with the selection, or the way back to the spoken word. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import LocateFixed from '@lucide/svelte/icons/locate-fixed';
  import Play from '@lucide/svelte/icons/play';
  import type { EditorController } from './editor-controller.svelte.ts';
  import { hint } from '../shortcuts/shortcuts.ts';

  const { editor }: { editor: EditorController } = $props();
  const { commands, playback, recording, scrolling, text } = $derived(editor);
  const selecting = $derived(!text.state.selection.empty && !recording.readOnly && editor.findRequests === 0);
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
      <button
        type="button"
        class="button quiet"
        aria-haspopup="menu"
        {...hint('speaker')}
        onclick={(event) => editor.chooseSpeaker(event.currentTarget)}
      >
        Give to…
      </button>
    {/if}
    {#if editor.canTranscribeAgain && !editor.selectsSpeakerCheck}
      <button type="button" class="button quiet" {...hint('transcribeAgain')} onclick={commands.transcribeAgain}>
        Transcribe again
      </button>
    {/if}
  </div>
{:else if scrolling.lost && playback.playing}
  <div class="pill">
    <button type="button" class="button quiet" onclick={() => editor.showSpokenWord()}>
      <LocateFixed size={16} /> Follow the recording
    </button>
  </div>
{/if}

<style>
  .pill {
    position: absolute;
    inset: auto 0 calc(100% + 0.6rem);
    display: flex;
    width: max-content;
    margin-inline: auto;
    padding: 0.15rem;
    border: 1px solid var(--line);
    border-radius: calc(var(--radius) * 1.4);
    background: var(--surface);
    box-shadow: var(--shadow);
  }

  .button {
    font-size: 0.875rem;
  }
</style>

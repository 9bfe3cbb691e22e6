<!-- @component Above the player in the subtitles view: the commands for the chosen cue, and the waveform. -->
<script lang="ts">
  import ArrowLeftToLine from '@lucide/svelte/icons/arrow-left-to-line';
  import ArrowRightToLine from '@lucide/svelte/icons/arrow-right-to-line';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import CirclePlay from '@lucide/svelte/icons/circle-play';
  import Italic from '@lucide/svelte/icons/italic';
  import Merge from '@lucide/svelte/icons/merge';
  import PanelTop from '@lucide/svelte/icons/panel-top';
  import Plus from '@lucide/svelte/icons/plus';
  import Scissors from '@lucide/svelte/icons/scissors';
  import Trash from '@lucide/svelte/icons/trash-2';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { rowOf } from '../../transcript/position.ts';
  import { hint, labelOf, type CueCommands } from '../shortcuts/shortcuts.ts';
  import type { CueEditor } from './cue-editor.svelte.ts';
  import CueTrack from './CueTrack.svelte';

  const { editor }: { editor: CueEditor } = $props();
  const ZOOM_STEP = 1.6;
  const GROUPS: Partial<Record<keyof CueCommands, typeof Plus>>[] = [
    { playCue: CirclePlay },
    { splitCue: Scissors, mergeCue: Merge, addCue: Plus, deleteCue: Trash },
    { italics: Italic, raiseCue: PanelTop },
    { startHere: ArrowLeftToLine, endHere: ArrowRightToLine, nudgeEarlier: ChevronLeft, nudgeLater: ChevronRight },
  ];
  let track: CueTrack;

  const { cue, commands, faultyCount } = $derived(editor);
  const { media, readOnly } = $derived(editor.recording);
  const pressed: Partial<Record<keyof CueCommands, boolean>> = $derived({
    italics: cue?.words.flat().some(({ italic }) => italic) ?? false,
    raiseCue: rowOf(cue?.position) === 'top',
  });

  function isDisabled(name: keyof CueCommands): boolean {
    if (name === 'playCue') return !cue || !editor.playback.available;
    return readOnly || (!cue && name !== 'addCue');
  }

  $effect(() => {
    const file = editor.playback.hasVideo ? media : undefined;
    editor.frameRate = undefined;
    if (!file) return;
    let isCurrent = true;
    void import('../../audio/frame-rate.ts').then(async ({ frameRateOf }) => {
      const rate = await frameRateOf(file);
      if (isCurrent) editor.frameRate = rate;
    });
    return () => (isCurrent = false);
  });
</script>

<section aria-label="Cue editor">
  <!-- svelte-ignore a11y_no_static_element_interactions (it only keeps the caret in the cue's text) -->
  <div class="commands" onmousedown={(event) => event.preventDefault()}>
    {#each GROUPS as group, index (index)}
      <div class="group">
        {#each Object.keys(group) as (keyof CueCommands)[] as name (name)}
          {@const Icon = group[name]}
          <button
            type="button"
            class="button quiet"
            aria-label={labelOf(name)}
            aria-pressed={pressed[name]}
            {...hint(name)}
            disabled={isDisabled(name)}
            onclick={commands[name]}
          >
            <Icon size={18} />
          </button>
        {/each}
      </div>
    {/each}
    <div class="group">
      <button
        type="button"
        class="button quiet"
        aria-label="Zoom out"
        title="Zoom out"
        onclick={() => track.zoom(1 / ZOOM_STEP)}
      >
        <ZoomOut size={18} />
      </button>
      <button
        type="button"
        class="button quiet"
        aria-label="Zoom in"
        title="Zoom in"
        onclick={() => track.zoom(ZOOM_STEP)}
      >
        <ZoomIn size={18} />
      </button>
    </div>
    <div class="problems">
      {#if editor.frameRate}<span class="hint">{Number(editor.frameRate.toFixed(3))} fps</span>{/if}
      {#if faultyCount > 0}
        <button type="button" class="button" {...hint('nextProblem')} onclick={commands.nextProblem}>
          Next problem <span class="count">{faultyCount.toLocaleString('en')}</span>
        </button>
        <button type="button" class="button" {...hint('fixAll')} disabled={readOnly} onclick={commands.fixAll}>
          Fix all
        </button>
      {:else if cue}
        <span class="hint">No problems</span>
      {/if}
    </div>
  </div>
  <CueTrack bind:this={track} {editor} />
</section>

<style>
  section {
    border-top: 1px solid var(--line);
    background: var(--surface);
  }

  .commands {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.15rem 0.5rem;
    max-width: 64rem;
    margin-inline: auto;
    padding: 0.25rem 1rem;
  }

  .group {
    display: flex;

    + .group {
      padding-inline-start: 0.5rem;
      border-inline-start: 1px solid var(--line);
    }
  }

  .problems {
    display: flex;
    align-items: center;
    gap: 0.5rem;
    margin-inline-start: auto;

    .button {
      font-size: 0.875rem;
    }
  }

  .count {
    color: var(--caution);
    font-weight: 600;
  }

  .button[aria-pressed='true'] {
    background: var(--accent-wash);
    color: var(--accent);
  }

  @media (width < 40rem) {
    .commands {
      gap: 0.15rem 0;
      padding-inline: 0.5rem;
    }

    .group + .group {
      padding: 0;
      border: 0;
    }

    .group .button {
      min-width: 2rem;
      padding-inline: 0.25rem;
    }
  }
</style>

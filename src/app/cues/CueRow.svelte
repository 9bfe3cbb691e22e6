<!-- @component One cue of the list: its times, text, length, reading speed and faults. The chosen one has fields. -->
<script lang="ts">
  import { formatTimestamp } from '../../transcript/clock.ts';
  import CueLines from '../player/CueLines.svelte';
  import type { CueEditor } from './cue-editor.svelte.ts';
  import CueField from './CueField.svelte';
  import TimeField from './TimeField.svelte';

  const { editor, index }: { editor: CueEditor; index: number } = $props();
  const id = $props.id();
  const cue = $derived(editor.cues[index]);
  const faults = $derived(editor.faults[index].map(({ text }) => text).join(' · '));
  const isChosen = $derived(index === editor.index);
  const isShown = $derived(cue.start <= editor.playback.seconds && editor.playback.seconds < cue.end);
  const notes = $derived.by(() => {
    const words = cue.words.flat();
    const italics = words.filter(({ italic }) => italic).map(({ text }) => text);
    const partly = isChosen && italics.length > 0 && italics.length < words.length;
    return [isChosen && cue.label.slice(0, -1), cue.position, partly && `italics:${italics.join('')}`].filter(Boolean);
  });
</script>

<div class="row" class:chosen={isChosen} class:shown={isShown}>
  <div class="times">
    {#if isChosen}
      <TimeField {editor} edge="start" seconds={cue.start} />
      <TimeField {editor} edge="end" seconds={cue.end} />
    {:else}
      <span>{formatTimestamp(cue.start)}</span>
      <span>{formatTimestamp(cue.end)}</span>
    {/if}
  </div>
  <div class="text">
    {#if isChosen}
      <CueField {editor} {cue} describedBy={id} />
    {:else}
      <button type="button" tabindex="-1" lang={cue.language} onclick={() => editor.choose(index, 'caret')}>
        <CueLines runs={cue.runs} />
      </button>
    {/if}
  </div>
  <div class="facts" {id}>
    <span class="number">{index + 1}</span>
    <span>{(cue.end - cue.start).toFixed(2)} s</span>
    <span>{cue.charactersPerSecond.toFixed(0)} <abbr title="characters a second">cps</abbr></span>
    {#if faults}<strong title={faults}>{faults}</strong>{/if}
    {#if notes.length > 0}<span class="notes">{notes.join(' · ')}</span>{/if}
  </div>
</div>

<style>
  .row {
    position: relative;
    display: grid;
    grid-template: minmax(0, 1fr) auto / 6.4rem minmax(0, 1fr);
    gap: 0.1rem 0.5rem;
    height: 100%;
    padding: 0.4rem 0.5rem 0.25rem;
    border-bottom: 1px solid var(--line);
    color: var(--text-muted);
    font-size: 0.8125rem;
    font-variant-numeric: tabular-nums;
  }

  .shown {
    box-shadow: inset 3px 0 var(--accent);
  }

  .chosen {
    background: var(--accent-wash);
  }

  .times {
    display: grid;
    align-content: start;
    gap: 2px;

    span {
      padding-inline: calc(0.25rem + 1px);
      line-height: 1.5rem;
    }
  }

  .text {
    color: var(--text);
    font: 1.0625rem/1.3 var(--font-text);

    button {
      display: grid;
      align-content: start;
      width: 100%;
      height: 100%;
      padding: calc(0.1rem + 1px) calc(0.4rem + 1px);
      overflow: hidden;
      border: 0;
      background: none;
      text-align: start;
      cursor: pointer;

      &::before {
        position: absolute;
        inset: 0;
        content: '';
      }
    }
  }

  .facts {
    display: flex;
    grid-column: 1 / -1;
    gap: 0.6rem;
    white-space: nowrap;

    .number {
      flex: none;
      width: 6.7rem;
      padding-inline-start: calc(0.25rem + 1px);
    }

    strong,
    .notes {
      overflow: hidden;
      text-overflow: ellipsis;
    }

    strong {
      color: var(--caution);
      font-weight: 600;
    }

    abbr {
      text-decoration: none;
    }
  }

  @media (width < 40rem) {
    .text {
      font-size: 0.8125rem;
      line-height: 1.6;
    }

    .facts .number {
      width: auto;
    }
  }
</style>

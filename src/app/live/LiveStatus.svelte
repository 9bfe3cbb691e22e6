<!-- @component Whether it is listening, how loud the sound is, and for how long it has recorded. -->
<script lang="ts">
  import { formatClock } from '../../transcript/clock.ts';
  import type { LiveSession, Phase } from './session.svelte.ts';

  const { session }: { session: LiveSession } = $props();

  const WORDS: Record<Phase, string> = {
    ready: 'Not listening',
    asking: 'Starting',
    listening: 'Listening',
    paused: 'Paused',
    finishing: 'Finishing',
    ended: 'Stopped',
  };

  const isListening = $derived(session.phase === 'listening');
  const percent = $derived(isListening ? Math.round(100 * session.level) : 0);
</script>

<div class="status">
  <span class="phase" class:isListening role="status">{WORDS[session.phase]}</span>
  {#if !session.isOver}
    <span class="meter" role="meter" aria-label="Sound level" aria-valuenow={percent}>
      <span style:scale="{percent / 100} 1"></span>
    </span>
  {/if}
  <span role="timer" aria-label="Recorded">{formatClock(session.recordedSeconds)}</span>
</div>

<style>
  .status {
    display: flex;
    align-items: center;
    gap: 0.6rem;
    color: var(--text-muted);
    font-size: 0.875rem;
    font-variant-numeric: tabular-nums;
  }

  .phase::before {
    content: '';
    display: inline-block;
    width: 0.55rem;
    height: 0.55rem;
    margin-inline-end: 0.4rem;
    border-radius: 50%;
    background: var(--line-strong);
  }

  .isListening::before {
    background: var(--danger);
  }

  .meter {
    width: clamp(2.5rem, 10vw, 6rem);
    height: 0.4rem;
    overflow: hidden;
    border-radius: 0.2rem;
    background: var(--line);

    span {
      display: block;
      height: 100%;
      background: var(--accent);
      transform-origin: left;
    }
  }
</style>

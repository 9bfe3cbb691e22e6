<script lang="ts">
  import type { Hit } from '../../storage/search/hit.ts';
  import { formatClock } from '../../transcript/clock.ts';
  import { speakerColour } from '../speakers/colour.ts';
  import { recordingLink } from '../ui/route.svelte.ts';

  const { id, hit }: { id: string; hit: Hit } = $props();
</script>

<a href={recordingLink(id, hit.atSeconds)}>
  <span class="hint">{formatClock(hit.atSeconds)}</span>
  <span dir="auto">
    {#if hit.speaker}<bdi style:color={speakerColour(hit.speaker)}>{hit.speaker.name}</bdi>{/if}
    {#each hit.pieces as { text, isMatch }, index (index)}{#if isMatch}<mark>{text}</mark>{:else}{text}{/if}{/each}
  </span>
</a>

<style>
  a {
    display: grid;
    grid-template-columns: 3.5rem minmax(0, 1fr);
    align-items: baseline;
    margin-inline: -0.5rem;
    padding: 0.3rem 0.5rem;
    border-radius: var(--radius);
    color: inherit;
    font-family: var(--font-text);
    text-decoration: none;

    &:hover {
      background: var(--sunken);
    }
  }

  .hint {
    font-family: var(--font-ui);
    font-variant-numeric: tabular-nums;
  }

  bdi {
    margin-inline-end: 0.2rem;
    font: 600 0.875rem var(--font-ui);
  }

  mark {
    border-radius: 0.2rem;
    background: var(--accent-wash);
    color: inherit;
    font-weight: 600;
  }
</style>

<!-- @component Passages of the transcript, each a button that goes to its moment. Long lists grow on request. -->
<script lang="ts" generics="Moment extends { start: number }">
  import type { Snippet } from 'svelte';
  import { formatClock } from '../../transcript/clock.ts';

  interface Props {
    label: string;
    moments: readonly Moment[];
    onpick: (seconds: number) => void;
    children: Snippet<[Moment]>;
  }

  const PAGE = 50;

  const { label, moments, onpick, children }: Props = $props();
  let shown = $state(PAGE);
</script>

<ul aria-label={label}>
  {#each moments.slice(0, shown) as moment, index (index)}
    <li>
      <button class="moment" onclick={() => onpick(moment.start)}>
        <span class="time">{formatClock(moment.start)}</span>
        <span class="text" dir="auto">{@render children(moment)}</span>
      </button>
    </li>
  {/each}
  {#if moments.length > shown}
    <li><button class="button" onclick={() => (shown += PAGE)}>Show more</button></li>
  {/if}
</ul>

<style>
  ul {
    margin: 0 -0.4rem;
    padding: 0;
    list-style: none;
  }

  .moment {
    display: flex;
    align-items: baseline;
    gap: 0.6rem;
    width: 100%;
    padding: 0.35rem 0.4rem;
    border: 0;
    border-radius: var(--radius);
    background: none;
    text-align: start;
    outline-offset: -2px;
    cursor: pointer;

    &:hover {
      background: var(--sunken);
    }
  }

  .time {
    flex: none;
    min-width: 2.5rem;
    color: var(--accent);
    font-size: 0.8125rem;
    font-variant-numeric: tabular-nums;
  }

  .text {
    flex: 1;
    font: 1rem/1.45 var(--font-text);
    overflow-wrap: anywhere;
  }

  .button {
    margin: 0.4rem;
  }
</style>

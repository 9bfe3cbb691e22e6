<!-- @component A titled section that stays folded, and unbuilt, until it is wanted. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    open?: boolean;
    children: Snippet;
  }

  let { title, open = $bindable(false), children }: Props = $props();
  // Once built it stays, so that folding does not end its work or drop what was typed.
  let built = $state(false);
</script>

<details bind:open ontoggle={() => (built = true)}>
  <summary><ChevronRight size={16} />{title}</summary>
  {#if open || built}<div>{@render children()}</div>{/if}
</details>

<style>
  details {
    min-width: 0;
    border-top: 1px solid var(--line);
    font-size: 0.9375rem;

    &[open] > summary > :global(svg) {
      rotate: 90deg;
    }
  }

  summary {
    display: flex;
    align-items: center;
    gap: 0.35rem;
    min-height: 2.75rem;
    font-weight: 600;
    outline-offset: -2px;
    cursor: pointer;

    > :global(svg) {
      flex: none;
      color: var(--text-muted);
    }
  }

  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.75rem;
    padding-bottom: 1rem;

    :global(p) {
      margin: 0;
    }
  }
</style>

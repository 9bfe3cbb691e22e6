<!-- @component A recording's title, above what was found in it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { recordingLink } from '../ui/route.svelte.ts';

  const { id, title, children }: { id: string; title: string; children: Snippet } = $props();
</script>

<div class="found">
  <h3><a href={recordingLink(id)} dir="auto">{title}</a></h3>
  {@render children()}
</div>

<style>
  .found {
    padding-block: 0.9rem;
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }

  h3 {
    margin: 0 0 0.25rem;
    font: 600 1.1rem/1.35 var(--font-text);
  }

  a {
    color: inherit;
    text-decoration: none;
  }
</style>

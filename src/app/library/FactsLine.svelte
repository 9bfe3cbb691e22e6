<!-- @component The line under a recording's title. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import type { Metadata } from '../../storage/library/schema.ts';
  import { projects } from '../platform/workspace.ts';

  const { metadata, facts }: { metadata: Metadata; facts: string[] } = $props();
  const project = $derived(projects.of(metadata));
</script>

<p class="hint">
  {#if metadata.isChecked}<span><CircleCheck size={14} />Checked</span> ·{/if}
  {#if project}<bdi>{project.name}</bdi> ·{/if}
  {facts.join(' · ')}
</p>

<style>
  p {
    margin: 0;
    overflow-wrap: anywhere;
  }

  span {
    color: var(--accent);

    :global(svg) {
      margin-inline-end: 0.25rem;
      vertical-align: -0.15em;
    }
  }

  bdi {
    color: var(--text);
  }
</style>

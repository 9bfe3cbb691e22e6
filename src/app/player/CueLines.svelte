<!-- @component A cue's lines, with their italics. They never wrap, so they break just where an export does. -->
<script lang="ts">
  import type { Cue } from '../../transcript/cues/cues.ts';

  const { runs }: Pick<Cue, 'runs'> = $props();
</script>

{#each runs as line, row (row)}
  <span class="line" dir="auto">
    {#each line as { text, italic }, index (index)}{#if italic}<i>{text}</i>{:else}{text}{/if}{/each}
  </span>
{/each}

<style>
  span {
    display: block;
    white-space: pre;
  }
</style>

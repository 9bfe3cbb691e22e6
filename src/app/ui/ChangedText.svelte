<!-- @component A stretch of text that only one of two compared texts has. -->
<script lang="ts">
  /** `spoken` is what a screen reader says before it. */
  const { is, text, spoken }: { is: 'ins' | 'del'; text: string; spoken?: string } = $props();
</script>

{text.startsWith(' ') ? ' ' : ''}{#if spoken}<span class="visually-hidden">{spoken}:</span>{/if}<svelte:element
  this={is}
  class={is}
>
  {text.trim()}
</svelte:element>

<style>
  .ins,
  .del {
    padding-inline: 0.15rem;
    border-radius: 0.2rem;
  }

  .ins {
    background: var(--accent-wash);
    color: var(--accent);
  }

  .del {
    background: var(--danger-wash);
    color: var(--danger);
  }
</style>

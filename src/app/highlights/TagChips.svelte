<!-- @component Tags to switch on and off. Beyond the first few, they show on request. -->
<script lang="ts">
  interface Props {
    label: string;
    tags: readonly { tag: string; count?: number }[];
    isOn: (tag: string) => boolean;
    ontoggle: (tag: string) => void;
  }

  const FEW = 12;

  const { label, tags, isOn, ontoggle }: Props = $props();
  let showsAll = $state(false);
  const shown = $derived(tags.filter(({ tag }, index) => showsAll || index < FEW || isOn(tag)));
</script>

{#if tags.length > 0}
  <div role="group" aria-label={label}>
    {#each shown as { tag, count } (tag)}
      <button type="button" class="button" aria-pressed={isOn(tag)} onclick={() => ontoggle(tag)}>
        <bdi>{tag}</bdi>
        {#if count}<span class="hint">{count.toLocaleString('en')}</span>{/if}
      </button>
    {/each}
    {#if shown.length < tags.length}
      <button type="button" class="button quiet" onclick={() => (showsAll = true)}>
        {tags.length - shown.length} more
      </button>
    {/if}
  </div>
{/if}

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0.4rem;
    overflow-wrap: anywhere;
  }

  .button {
    min-height: 2rem;
    padding-block: 0.1rem;
    border-radius: 1rem;
    font-size: 0.875rem;

    &[aria-pressed='true'] {
      border-color: var(--accent);
      background: var(--accent-wash);
      color: var(--accent);
    }
  }
</style>

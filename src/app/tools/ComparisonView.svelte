<!-- @component An error rate, and the passages that differ from the reference. -->
<script lang="ts">
  import type { Comparison } from '../../transcript/compare/error-rate.ts';
  import MomentList from '../export/MomentList.svelte';
  import ChangedText from '../ui/ChangedText.svelte';
  import { formatCount } from '../ui/quantities.ts';

  const { comparison, onpick }: { comparison: Comparison; onpick: (seconds: number) => void } = $props();
  const unit = $derived(comparison.byCharacter ? 'character' : 'word');
  const differing = $derived(
    comparison.passages
      .filter((parts) => parts.some(({ kind }) => kind !== 'same'))
      .map((parts) => ({ start: parts[0].start, parts })),
  );
</script>

<p role="status">
  <strong>{(comparison.errorRate * 100).toFixed(1)}% {unit} error rate</strong>
  <span class="hint">
    {comparison.substitutions} wrong, {comparison.deletions} missing and {comparison.insertions} extra, against
    {formatCount(comparison.referenceLength, unit)}. Case and punctuation do not count.
  </span>
</p>
{#if differing.length > 0}
  <p class="hint">
    <ChangedText is="ins" text="Only in your text" />
    <ChangedText is="del" text="Only in the transcript" />
  </p>
  <MomentList label="Differences" moments={differing} {onpick}>
    {#snippet children({ parts })}
      {#each parts as { kind, text }, index (index)}
        {#if kind === 'same'}{text}{:else}<ChangedText
            is={kind === 'missing' ? 'ins' : 'del'}
            {text}
            spoken={kind}
          />{/if}
      {/each}
    {/snippet}
  </MomentList>
{/if}

<style>
  strong {
    display: block;
    font: 600 1.25rem/1.5 var(--font-text);
  }
</style>

<!-- @component What differs between the chosen version and another: a summary, and each changed passage. -->
<script lang="ts">
  import type { Differences } from '../../transcript/compare/versions.ts';
  import MomentList from '../export/MomentList.svelte';
  import ChangedText from '../ui/ChangedText.svelte';
  import { formatCount } from '../ui/quantities.ts';

  interface Props {
    differences: Differences;
    otherName: string;
    onpick: (seconds: number) => void;
  }

  const { differences, otherName, onpick }: Props = $props();
  const { passages, retimed, otherSpeaker, translationsDiffer } = $derived(differences);

  const findings = $derived(
    [
      passages.length > 0
        ? `The wording differs in ${formatCount(passages.length, 'passage')}.`
        : 'The wording is the same.',
      retimed > 0 && `${formatCount(retimed, 'word has', 'words have')} other times.`,
      otherSpeaker > 0 && `${formatCount(otherSpeaker, 'word has', 'words have')} another speaker’s name.`,
      translationsDiffer && 'The translations differ.',
    ].filter(Boolean),
  );
</script>

<p role="status">{findings.join(' ')}</p>
{#if passages.length > 0}
  <p class="hint">
    <ChangedText is="del" text="Only in this version" />
    <ChangedText is="ins" text="Only in {otherName}" />
  </p>
  <MomentList label="Differences" moments={passages} {onpick}>
    {#snippet children({ parts })}
      {#each parts as { kind, text }, index (index)}
        {#if kind === 'same'}{text}{:else}<ChangedText
            is={kind === 'added' ? 'ins' : 'del'}
            {text}
            spoken={kind}
          />{/if}
      {/each}
    {/snippet}
  </MomentList>
{/if}

<style>
  p {
    margin: 0;
  }
</style>

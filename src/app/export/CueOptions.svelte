<!-- @component What only subtitles have: limits, and the cues that are too fast to read. -->
<script lang="ts">
  import { cuesOf } from '../../transcript/cues/cues.ts';
  import type { CueRules } from '../../transcript/cues/limits.ts';
  import type { Segment } from '../../transcript/model.ts';
  import { formatCount } from '../ui/quantities.ts';
  import CueLimitFields from './CueLimitFields.svelte';
  import { exportSettings } from '../settings/export-settings.svelte.ts';
  import Fold from './Fold.svelte';
  import MomentList from './MomentList.svelte';

  interface Props {
    segments: readonly Segment[];
    rules: CueRules;
    onpick: (seconds: number) => void;
  }

  const { segments, rules, onpick }: Props = $props();
  const cues = $derived(cuesOf(segments, rules));
  const tooFast = $derived(cues.filter((cue) => cue.tooFast));
  const verb = $derived(tooFast.length === 1 ? 'is' : 'are');
</script>

<Fold title="Cue limits">
  {#if segments.some((segment) => segment.cue)}
    <label>
      <input type="checkbox" bind:checked={exportSettings.reflow} />
      Cut imported cues afresh to these limits
    </label>
  {/if}
  <CueLimitFields language={rules.language} />
</Fold>
{#if tooFast.length > 0}
  <Fold title="{tooFast.length.toLocaleString('en')} of {formatCount(cues.length, 'cue')} {verb} too fast to read">
    <p class="hint">Choose one to go to it. Shortening its wording gives the viewer more time.</p>
    <MomentList label="Cues that are too fast" moments={tooFast} {onpick}>
      {#snippet children(cue)}
        {cue.lines.join(' ')}
        <span class="speed">{cue.charactersPerSecond.toFixed(1)} characters a second</span>
      {/snippet}
    </MomentList>
  </Fold>
{/if}

<style>
  .speed {
    color: var(--caution);
    font: 0.8125rem var(--font-ui);
    white-space: nowrap;
    unicode-bidi: isolate;
  }
</style>

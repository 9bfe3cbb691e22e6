<script lang="ts">
  interface Props {
    label: string;
    /** From 0 to 1. Without it the bar shows only that work is going on. */
    fraction?: number;
  }

  const { label, fraction }: Props = $props();
  const percent = $derived(fraction === undefined ? undefined : Math.min(100, Math.max(0, fraction * 100)));
</script>

<div class="track" role="progressbar" aria-label={label} aria-valuenow={percent && Math.round(percent)}>
  {#if percent === undefined}<div class="bar waiting"></div>{:else}<div class="bar" style:width="{percent}%"></div>{/if}
</div>

<style>
  .track {
    height: 0.25rem;
    overflow: hidden;
    border-radius: 1rem;
    background: var(--line);
  }

  .bar {
    height: 100%;
    border-radius: inherit;
    background: var(--accent);
  }

  /* In steps, because painting every frame takes a core from the transcription where there is no GPU. */
  .waiting {
    animation: pulse 1.6s steps(4) infinite alternate;
    opacity: 0.25;
  }

  @keyframes pulse {
    to {
      opacity: 0.7;
    }
  }
</style>

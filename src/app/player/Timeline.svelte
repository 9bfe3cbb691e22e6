<!-- @component The waveform, under a slider that seeks. Without peaks it is a plain track. -->
<script lang="ts">
  import { formatClock } from '../../transcript/clock.ts';
  import type { Gap } from '../../transcript/model.ts';
  import { SKIP_SECONDS } from './playback.svelte.ts';
  import { barHeights } from './waveform.ts';

  interface Props {
    peaks: Uint8Array;
    gaps: readonly Gap[];
    seconds: number;
    durationSeconds: number;
    onseek: (seconds: number) => void;
  }

  const { peaks, gaps, seconds, durationSeconds, onseek }: Props = $props();
  const BAR_PX = 3;
  const HEIGHT_PX = 32;
  const KEY_SECONDS: Partial<Record<string, number>> = {
    ArrowLeft: -SKIP_SECONDS,
    ArrowDown: -SKIP_SECONDS,
    ArrowRight: SKIP_SECONDS,
    ArrowUp: SKIP_SECONDS,
  };

  let widthPx = $state(0);
  const path = $derived.by(() => {
    if (peaks.length === 0) return `M0 ${HEIGHT_PX / 2}H${widthPx}`;
    const bars = barHeights(peaks, durationSeconds, Math.floor(widthPx / BAR_PX)).map((height, bar) => {
      const lengthPx = 2 * Math.max(1, Math.round((height * HEIGHT_PX) / 2));
      return `M${bar * BAR_PX + 1} ${(HEIGHT_PX - lengthPx) / 2}v${lengthPx}`;
    });
    return bars.join('');
  });
  const playedPx = $derived(Math.round(widthPx * Math.min(1, seconds / durationSeconds || 0)));
  // A screen reader speaks each change, so the slider holds still while it has the focus and the recording plays.
  let focusedSeconds = $state<number>();
  const sliderSeconds = $derived(focusedSeconds ?? Math.floor(seconds));

  function seek(target: number): void {
    onseek(target);
    focusedSeconds = seconds;
  }

  function onkeydown(event: KeyboardEvent): void {
    const step = KEY_SECONDS[event.key];
    if (step === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    seek(seconds + step);
  }
</script>

<div class="timeline" bind:clientWidth={widthPx} style:height="{HEIGHT_PX}px">
  {#each gaps as { startSeconds, endSeconds }, index (index)}
    <div
      class="gap"
      style:left="{(100 * startSeconds) / durationSeconds}%"
      style:width="{(100 * (endSeconds - startSeconds)) / durationSeconds}%"
    ></div>
  {/each}
  <svg aria-hidden="true"><path d={path} /></svg>
  <svg aria-hidden="true" class="played" style:width="{playedPx}px"><path d={path} /></svg>
  <input
    type="range"
    aria-label="Position"
    aria-valuetext="{formatClock(sliderSeconds)} of {formatClock(durationSeconds)}"
    max={durationSeconds}
    step="any"
    value={sliderSeconds}
    oninput={(event) => seek(event.currentTarget.valueAsNumber)}
    onfocus={() => (focusedSeconds = seconds)}
    onblur={() => (focusedSeconds = undefined)}
    {onkeydown}
  />
</div>

<style>
  .timeline {
    position: relative;
    border-radius: 2px;

    &:has(:focus-visible) {
      outline: 2px solid var(--accent);
      outline-offset: 2px;
    }
  }

  svg,
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }

  svg {
    stroke: color-mix(in srgb, var(--line-strong) 65%, var(--surface));
    stroke-width: 2;
  }

  .gap {
    position: absolute;
    inset-block: -3px 0;
    min-width: 3px;
    border-top: 3px solid var(--caution);
    background: var(--caution-wash);
  }

  .played {
    box-sizing: content-box;
    border-right: 2px solid var(--accent);
    stroke: var(--accent);
  }

  input {
    margin: 0;
    appearance: none;
    opacity: 0;
    cursor: pointer;

    /* A wide thumb would put a click near either end at the wrong time. */
    &::-webkit-slider-thumb {
      width: 1px;
      height: 2rem;
      appearance: none;
    }

    &::-moz-range-thumb {
      width: 1px;
      border: 0;
    }
  }
</style>

<script lang="ts">
  import Captions from '@lucide/svelte/icons/captions';
  import Film from '@lucide/svelte/icons/film';
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import RotateCw from '@lucide/svelte/icons/rotate-cw';
  import { getAbortSignal, untrack } from 'svelte';
  import { formatClock } from '../../transcript/clock.ts';
  import type { Gap } from '../../transcript/model.ts';
  import { hint } from '../shortcuts/shortcuts.ts';
  import type { OpenRecording } from '../recording/open-recording.ts';
  import SpeakerStrip from '../speakers/SpeakerStrip.svelte';
  import Menu from '../ui/Menu.svelte';
  import ProblemNote from '../ui/ProblemNote.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { followMediaKeys } from './media-keys.ts';
  import { SKIP_SECONDS, type Playback } from './playback.svelte.ts';
  import { choose, playerChoices, SPEEDS } from './player-choices.ts';
  import PlayerOptions from './PlayerOptions.svelte';
  import Screen from './Screen.svelte';
  import Timeline from './Timeline.svelte';

  interface Props {
    recording: OpenRecording;
    playback: Playback;
    gaps: readonly Gap[];
    isSubtitling: boolean;
    /** The user chose another moment. */
    onseek: (seconds: number) => void;
    onshowkeys: () => void;
  }

  const { recording, playback, gaps, isSubtitling, onseek, onshowkeys }: Props = $props();
  const { speed, showSubtitles, showVideo } = $derived(playerChoices.value);
  const { status, playing, durationSeconds } = $derived(playback);
  const { media, peaks, transcribing } = $derived(recording);
  const track = $derived(recording.options.audioTrack);
  const speeds = $derived(
    SPEEDS.map((each) => ({ label: `${each}×`, checked: each === speed, onselect: () => choose({ speed: each }) })),
  );

  $effect(() => {
    const [file, audioTrack] = [media, track];
    if (file) return untrack(() => playback.open(file, audioTrack));
  });

  $effect(() => {
    if (playing || !transcribing) playback.allowCopying();
  });

  $effect(() => {
    if (!media || peaks.length > 0 || transcribing || recording.readOnly) return;
    const [file, signal] = [media, getAbortSignal()];
    // Without a waveform the timeline is a plain track, and a file that cannot be read fails to play with the reason.
    import('./measure-peaks.ts').then(({ measurePeaks }) => measurePeaks(recording, file, signal)).catch(() => {});
  });

  $effect(() => {
    playback.element.defaultPlaybackRate = playback.element.playbackRate = speed;
  });

  $effect(() => followMediaKeys(playback, onseek));
</script>

<section aria-label="Player">
  <Screen {playback} {isSubtitling} transcript={recording.transcript} />
  <div class="bar">
    {#if status.is === 'failed'}
      <div class="whole"><ProblemNote problem={status.problem} tone="caution" /></div>
    {:else if status.is === 'converting'}
      <div class="whole hint">
        Converting the recording so that this browser can play it. You can edit meanwhile.
        <ProgressBar label="Converting the recording" fraction={status.fraction} />
      </div>
    {/if}
    <div class="transport">
      {#if playback.available}
        <button
          type="button"
          class="button quiet"
          aria-label="Back {SKIP_SECONDS} seconds"
          {...hint('back')}
          onclick={() => onseek(playback.seconds - SKIP_SECONDS)}
        >
          <RotateCcw size={18} />
        </button>
        <button
          type="button"
          class="button primary play"
          aria-label={playing ? 'Pause' : 'Play'}
          {...hint('play')}
          onclick={() => playback.toggle()}
        >
          {#if playing}<Pause size={18} fill="currentColor" />{:else}<Play size={18} fill="currentColor" />{/if}
        </button>
        <button
          type="button"
          class="button quiet"
          aria-label="Forward {SKIP_SECONDS} seconds"
          {...hint('forward')}
          onclick={() => onseek(playback.seconds + SKIP_SECONDS)}
        >
          <RotateCw size={18} />
        </button>
      {:else}
        <span class="hint">No sound</span>
      {/if}
      <span class="clock hint">
        {formatClock(playback.seconds)}<span class="length">&nbsp;/ {formatClock(durationSeconds)}</span>
      </span>
    </div>
    <div class="timeline">
      <Timeline {peaks} {gaps} seconds={playback.seconds} {durationSeconds} {onseek} />
      <SpeakerStrip transcript={recording.transcript} {durationSeconds} />
    </div>
    <div class="choices">
      {#if playback.available}<Menu label="Speed: {speed}×" items={speeds}>{speed}×</Menu>{/if}
      {#if playback.hasVideo}
        <button
          type="button"
          class="button quiet"
          aria-label="Show the picture"
          title="Show the picture"
          aria-pressed={showVideo}
          onclick={() => choose({ showVideo: !showVideo })}
        >
          <Film size={18} />
        </button>
      {/if}
      <button
        type="button"
        class="button quiet"
        aria-label="Preview subtitles"
        title="Preview subtitles"
        aria-pressed={showSubtitles}
        onclick={() => choose({ showSubtitles: !showSubtitles })}
      >
        <Captions size={18} />
      </button>
    </div>
    {#if playback.available && !isSubtitling}<PlayerOptions {onshowkeys} />{/if}
  </div>
</section>

<style>
  section {
    position: relative;
    border-top: 1px solid var(--line);
    background: var(--surface);
  }

  .bar {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    align-items: center;
    gap: 0.35rem 1rem;
    max-width: 64rem;
    margin-inline: auto;
    padding: 0.5rem 1rem;
  }

  .whole {
    display: grid;
    grid-column: 1 / -1;
    gap: 0.3rem;
  }

  .transport,
  .choices {
    display: flex;
    align-items: center;
    gap: 0.15rem;
  }

  .play {
    width: 2.5rem;
    height: 2.5rem;
    padding: 0;
    border-radius: 50%;
  }

  .clock {
    margin-inline-start: 0.5rem;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }

  .timeline {
    display: grid;
    gap: 3px;
  }

  .button[aria-pressed='true'] {
    background: var(--accent-wash);
    color: var(--accent);
  }

  @media (width < 40rem) {
    .bar {
      grid-template-columns: minmax(0, 1fr) auto;
      column-gap: 0;
    }

    .timeline {
      grid-column: 1 / -1;
      order: -1;
    }
  }

  @media (width < 26rem) {
    .length {
      display: none;
    }
  }
</style>

<!--
@component A stretch of the waveform with the cues as blocks, for the pointer. The list's fields and the shortcuts do
the same from the keyboard.
-->
<script lang="ts">
  import { untrack } from 'svelte';
  import { PEAK_SAMPLES, SAMPLE_RATE } from '../../audio/types.ts';
  import { formatClock } from '../../transcript/clock.ts';
  import { boundsOf, hasEstimatedTimes, snapped, withEdgeAt, type Edge } from '../../transcript/cue-edits/cue-times.ts';
  import type { TimeRange } from '../../transcript/model.ts';
  import type { CueEditor } from './cue-editor.svelte.ts';

  const { editor }: { editor: CueEditor } = $props();
  const HEIGHT_PX = 96;
  const SNAP_PX = 8;
  /** A press that moves less than this is a click. */
  const DRAG_PX = 3;
  const ZOOM = { least: 5, most: 400, wheelFactor: 1.003 };
  const PEAKS_PER_SECOND = SAMPLE_RATE / PEAK_SAMPLES;
  const TICK_SECONDS = [1, 2, 5, 10, 30];

  interface Press {
    x: number;
    /** Where the pressed edge, or else the view, began. */
    seconds: number;
    edge?: Edge;
    hasMoved?: boolean;
  }

  let track: HTMLElement;
  let widthPx = $state(0);
  let pxPerSecond = $state(70);
  let fromSeconds = $state(0);
  let dragged = $state.raw<TimeRange>();
  let press: Press | undefined;

  const { playback, recording } = $derived(editor);
  const spanSeconds = $derived(widthPx / pxPerSecond);
  const xOf = (seconds: number): number => (seconds - fromSeconds) * pxPerSecond;
  const blocks = $derived(
    editor.cues.flatMap(({ start, end }, index) =>
      end > fromSeconds && start < fromSeconds + spanSeconds ? index : [],
    ),
  );
  const hasLanes = $derived(editor.cues.some(({ channel }) => channel));
  /** The words that edges snap to: those of the chosen cue and its neighbours, if their sound timed them. */
  const timedWords = $derived(
    editor.cues
      .slice(Math.max(0, editor.index - 1), editor.index + 2)
      .map(({ words }) => words.flat())
      .flatMap((words) => (hasEstimatedTimes(words) ? [] : words)),
  );
  const loudest = $derived(recording.peaks.reduce((most, peak) => Math.max(most, peak), 1));
  const waveform = $derived.by(() => {
    const stride = Math.ceil(PEAKS_PER_SECOND / pxPerSecond);
    const first = Math.floor((fromSeconds * PEAKS_PER_SECOND) / stride) * stride;
    const points: [x: number, height: number][] = [];
    for (let peak = first; peak <= (fromSeconds + spanSeconds) * PEAKS_PER_SECOND + stride; peak += stride) {
      const level = Math.max(0, ...recording.peaks.subarray(peak, peak + stride)) / loudest;
      points.push([
        Math.round(xOf((peak + stride / 2) / PEAKS_PER_SECOND)),
        0.5 + Math.round(level * HEIGHT_PX * 0.36),
      ]);
    }
    const side = (sign: number): string[] => points.map(([x, height]) => `${x},${HEIGHT_PX * 0.6 + sign * height}`);
    return [...side(-1), ...side(1).reverse()].join(' ');
  });
  const ticks = $derived.by(() => {
    const step = TICK_SECONDS.find((seconds) => seconds * pxPerSecond >= 70) ?? 60;
    return Array.from(
      { length: Math.ceil(spanSeconds / step) + 1 },
      (_, index) => (Math.floor(fromSeconds / step) + index) * step,
    );
  });

  function scrollTo(seconds: number): void {
    const latest = Math.max(playback.durationSeconds, editor.cues.at(-1)?.end ?? 0) - spanSeconds / 2;
    fromSeconds = Math.max(0, Math.min(seconds, latest));
  }

  /** Keeps the moment at `x` in its place. */
  export function zoom(factor: number, x = widthPx / 2): void {
    const seconds = fromSeconds + x / pxPerSecond;
    pxPerSecond = Math.max(ZOOM.least, Math.min(ZOOM.most, pxPerSecond * factor));
    scrollTo(seconds - x / pxPerSecond);
  }

  function reveal(start: number, end: number): void {
    if (!press && (start < fromSeconds || end > fromSeconds + spanSeconds)) scrollTo(start - spanSeconds / 5);
  }

  function onwheel(event: WheelEvent): void {
    event.preventDefault();
    if (event.ctrlKey || event.metaKey)
      zoom(ZOOM.wheelFactor ** -event.deltaY, event.clientX - track.getBoundingClientRect().left);
    else scrollTo(fromSeconds + (event.deltaX || event.deltaY) / pxPerSecond);
  }

  function onpointerdown({ target, clientX, pointerId, button }: PointerEvent): void {
    if (button !== 0) return;
    track.setPointerCapture(pointerId);
    press = { x: clientX, seconds: fromSeconds };
    const block = (target as Element).closest<HTMLElement>('[data-index]');
    if (!block) return;
    editor.choose(Number(block.dataset.index), undefined, false);
    const edge = ((target as HTMLElement).dataset.edge ?? 'both') as Edge;
    if (!recording.readOnly) press = { x: clientX, edge, seconds: editor.cue![edge === 'end' ? 'end' : 'start'] };
  }

  function onpointermove({ clientX, shiftKey }: PointerEvent): void {
    if (!press || !(press.hasMoved ||= Math.abs(clientX - press.x) >= DRAG_PX)) return;
    const { edge, seconds, x } = press;
    const movedSeconds = (clientX - x) / pxPerSecond;
    if (!edge || !editor.cue) return scrollTo(seconds - movedSeconds);
    const marks = shiftKey ? [] : timedWords.map((word) => (edge === 'end' ? word.end : word.start));
    const wanted = snapped(seconds + movedSeconds, marks, SNAP_PX / pxPerSecond, editor.frameRate);
    dragged = withEdgeAt(editor.cue, edge, wanted, boundsOf(editor.cues, editor.index));
  }

  function onpointerup({ clientX }: PointerEvent): void {
    if (dragged) editor.setTimes(dragged);
    else if (press && !press.hasMoved)
      playback.seek(fromSeconds + (clientX - track.getBoundingClientRect().left) / pxPerSecond);
    endPress();
  }

  function endPress(): void {
    press = dragged = undefined;
  }

  $effect(() => {
    const { seconds } = playback;
    untrack(() => reveal(seconds, seconds));
  });

  $effect(() => {
    void [editor.request, widthPx];
    untrack(() => editor.cue && reveal(editor.cue.start, editor.cue.end));
  });
</script>

<div
  bind:this={track}
  bind:clientWidth={widthPx}
  class="track"
  style:height="{HEIGHT_PX}px"
  aria-hidden="true"
  {onwheel}
  {onpointerdown}
  {onpointermove}
  {onpointerup}
  onpointercancel={endPress}
  onmousedown={(event) => event.preventDefault()}
>
  <svg>
    <polygon points={waveform} />
    <path class="words" d={timedWords.map(({ start }) => `M${xOf(start)} ${HEIGHT_PX}v-8`).join('')} />
    {#each ticks as seconds (seconds)}
      <path d="M{xOf(seconds)} 0v12" /><text x={xOf(seconds) + 4} y="11">{formatClock(seconds)}</text>
    {/each}
  </svg>
  {#each blocks as index (index)}
    {@const cue = editor.cues[index]}
    {@const { startSeconds = cue.start, endSeconds = cue.end } = (index === editor.index && dragged) || {}}
    <div
      class="block"
      class:chosen={index === editor.index}
      class:faulty={editor.faults[index].length > 0}
      data-index={index}
      data-lane={hasLanes ? (cue.channel ?? 0) % 2 : undefined}
      style:translate="{xOf(startSeconds)}px"
      style:width="{(endSeconds - startSeconds) * pxPerSecond}px"
    >
      <span dir="auto">{cue.lines.join(' ')}</span>
      <div data-edge="start"></div>
      <div data-edge="end"></div>
    </div>
  {/each}
  <div class="playhead" style:translate="{xOf(playback.seconds)}px"></div>
</div>

<style>
  .track {
    position: relative;
    background: var(--sunken);
    contain: strict;
    cursor: crosshair;
    touch-action: none;
    user-select: none;
  }

  svg {
    width: 100%;
    height: 100%;
    fill: color-mix(in srgb, var(--line-strong) 60%, var(--sunken));
  }

  path {
    stroke: var(--line-strong);
  }

  .words {
    stroke: var(--accent);
  }

  text {
    fill: var(--text-muted);
    font-size: 0.6875rem;
  }

  .block {
    --colour: var(--accent);
    position: absolute;
    inset: 1rem auto 2px 0;
    min-width: 2px;
    border: 1px solid var(--colour);
    border-radius: 0.25rem;
    background: color-mix(in srgb, var(--colour) 8%, transparent);
    cursor: grab;

    &.faulty {
      --colour: var(--caution);
    }

    &.chosen {
      z-index: 1;
      border-inline-width: 3px;
      background: color-mix(in srgb, var(--colour) 22%, transparent);
    }

    &[data-lane='0'] {
      bottom: 42%;
    }

    &[data-lane='1'] {
      top: 60%;
    }

    span {
      display: block;
      padding-inline: 0.3rem;
      overflow: hidden;
      font-size: 0.75rem;
      text-overflow: ellipsis;
      white-space: nowrap;
    }
  }

  [data-edge] {
    position: absolute;
    inset-block: 0;
    width: min(0.75rem, 40%);
    cursor: ew-resize;
  }

  [data-edge='start'] {
    left: -4px;
  }

  [data-edge='end'] {
    right: -4px;
  }

  .playhead {
    position: absolute;
    z-index: 2;
    inset: 0 auto 0 -1px;
    border-left: 2px solid var(--text);
    pointer-events: none;
  }
</style>

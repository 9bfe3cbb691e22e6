<!-- @component A passage's sound, to hear and then save. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Content } from '../../storage/library/items.ts';
  import { formatClock } from '../../transcript/clock.ts';
  import { widenIntoPauses } from '../../transcript/edits/replace-range.ts';
  import type { TimeRange } from '../../transcript/model.ts';
  import { clipRanges } from '../../transcript/ranges.ts';
  import { withCopier } from '../../workers/media/media-copies.page.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { formatCount } from '../ui/quantities.ts';
  import { saveFile } from '../ui/save-file.ts';
  import { Work } from '../ui/work.svelte.ts';
  import WorkStatus from '../ui/WorkStatus.svelte';
  import { outgoingTitle, withheldSound } from './outgoing.ts';

  interface Props {
    /** These three are read once. */
    recording: Content;
    media: File;
    passage: TimeRange;
    onclose: () => void;
  }

  const { recording, media, passage, onclose }: Props = $props();
  const range = untrack(() => widenIntoPauses(recording.transcript, passage));
  const names = untrack(() => clipRanges(withheldSound(recording), range));
  const work = new Work();
  let silences = $state(true);
  let clip = $state.raw<Blob>();

  async function cut(signal: AbortSignal): Promise<void> {
    clip = undefined;
    const { audio, options } = recording.metadata;
    const onProgress = (fraction: number): void => void (work.fraction = fraction);
    const copying = { track: audio?.track ?? options.audioTrack, signal, onProgress };
    const { blob } = await withCopier(media, copying, (copier) => copier.cutClip(range, silences ? names : []));
    signal.throwIfAborted();
    clip = blob;
  }

  function save(): void {
    saveFile(clip!, `${outgoingTitle(recording)} ${formatClock(passage.startSeconds).replaceAll(':', '.')}.wav`);
    onclose();
  }

  function loadClip(audio: HTMLAudioElement): () => void {
    const url = (audio.src = URL.createObjectURL(clip!));
    return () => URL.revokeObjectURL(url);
  }

  void work.run(cut);
</script>

<Dialog title="Clip from {formatClock(passage.startSeconds)} to {formatClock(passage.endSeconds)}" {onclose}>
  <div class="content">
    {#if names.length > 0}
      <label class="choice">
        <input type="checkbox" bind:checked={silences} onchange={() => work.run(cut)} />
        Silence the words that have pseudonyms ({formatCount(names.length, 'place')})
        <span class="hint">Listen before you share it: word times are rough, and a voice can be recognised.</span>
      </label>
    {/if}
    {#if clip}<audio controls aria-label="The clip" {@attach loadClip}></audio>{/if}
    <WorkStatus {work} label="Cutting the clip" />
  </div>
  {#snippet actions()}
    <button class="button primary" disabled={!clip} onclick={save}>Download clip</button>
  {/snippet}
</Dialog>

<style>
  .content {
    display: grid;
    gap: 1rem;
  }

  audio {
    width: 100%;
  }
</style>

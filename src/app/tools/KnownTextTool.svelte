<!-- @component Takes a script or a reference, to time it to the audio or to score the transcript against it. -->
<script lang="ts">
  import { changedMeanwhile } from '../../problems/known-text.ts';
  import { ProblemError } from '../../problems/problem.ts';
  import type { Comparison } from '../../transcript/compare/error-rate.ts';
  import { keepHighlights } from '../../transcript/edits/keep-highlights.ts';
  import { keepTranslation } from '../../transcript/edits/keep-translation.ts';
  import { TRANSCRIPT_EXTENSIONS } from '../../transcript/import/file-kinds.ts';
  import { inCompareWorker } from '../../workers/compare/compare.page.ts';
  import type { PanelProps } from '../recording/open-recording.ts';
  import { chooseFiles } from '../ui/choose-files.ts';
  import ComparisonView from './ComparisonView.svelte';
  import { Work } from '../ui/work.svelte.ts';
  import WorkStatus from '../ui/WorkStatus.svelte';

  const { recording, playFrom }: Omit<PanelProps, 'edit'> = $props();
  const work = new Work();
  let text = $state('');
  let comparison = $state.raw<Comparison>();
  let recognisedShare = $state<number>();
  const ready = $derived(text.trim() !== '' && !work.running && !recording.transcribing);

  function start(task: (signal: AbortSignal) => Promise<void>): void {
    comparison = recognisedShare = undefined;
    void work.run(task);
  }

  async function openFile(): Promise<void> {
    const [file] = await chooseFiles({ accept: [...TRANSCRIPT_EXTENSIONS, '.md', '.docx', 'text/plain'].join() });
    if (!file) return;
    start(async () => {
      const { openScriptFile } = await import('./open-transcript-file.ts');
      text = (await openScriptFile(file)) ?? text;
    });
  }

  async function compare(signal: AbortSignal): Promise<void> {
    const { segments } = recording.transcript;
    comparison = await inCompareWorker((worker) => worker.compareWithReference(segments, text), signal);
  }

  async function time(signal: AbortSignal): Promise<void> {
    const { segments, duration } = recording.transcript;
    const timed = await inCompareWorker((worker) => worker.timeScript(segments, text, duration), signal);
    if (recording.transcript.segments !== segments) throw new ProblemError(changedMeanwhile);
    const timedSegments = keepTranslation(segments, timed.segments);
    recording.edit((transcript) => keepHighlights(transcript, { ...transcript, segments: timedSegments }), {
      snapshot: 'Time this text',
      needsFinished: true,
    });
    recognisedShare = timed.recognisedShare;
  }
</script>

<p class="hint">
  Have a script or a checked transcript? Give it this recording’s times in place of the recognised text, or see where
  the two differ.
</p>
<p><button class="button" onclick={openFile}>Open a file…</button></p>
<textarea aria-label="Your text" placeholder="Or paste your text here" rows="6" dir="auto" bind:value={text}></textarea>
<div class="buttons">
  <button class="button" disabled={!ready} onclick={() => start(compare)}>Compare</button>
  <button class="button" disabled={!ready || recording.readOnly || recording.unfinished} onclick={() => start(time)}>
    Time this text
  </button>
</div>
<WorkStatus {work} label="Matching the text" />
{#if recognisedShare !== undefined}
  <p role="status">
    The transcript now has your wording. {Math.floor(recognisedShare * 100)}% of it was recognised as written{recognisedShare <
    1
      ? '; the other words have estimated times and are marked as low-confidence'
      : ''}. Undo brings back the recognised text.
  </p>
{/if}
{#if comparison}<ComparisonView {comparison} onpick={playFrom} />{/if}

<style>
  textarea {
    font-family: var(--font-text);
    resize: vertical;
  }

  .buttons {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
  }
</style>

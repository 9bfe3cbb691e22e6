<!-- @component Transcribes a passage with another model or language, and shows the result before it is used. -->
<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { formatClock } from '../../transcript/clock.ts';
  import { replaceRange, wordsInRange } from '../../transcript/edits/replace-range.ts';
  import { textOf, wordsOf, type ChannelRange, type Segment } from '../../transcript/model.ts';
  import { LANGUAGES } from '../../whisper/languages.ts';
  import { transcribePassage, type NewPassage } from '../../workspace/passage.ts';
  import { workspace } from '../platform/workspace.ts';
  import type { PanelProps } from '../recording/open-recording.ts';
  import LanguageSelect from '../settings/LanguageSelect.svelte';
  import ModelSelect from '../settings/ModelSelect.svelte';
  import { largerModel } from '../settings/offered-models.svelte.ts';
  import { optionsForNewJob } from '../settings/settings.svelte.ts';
  import WorkStatus from '../ui/WorkStatus.svelte';
  import Dialog from '../ui/Dialog.svelte';

  interface Props extends Omit<PanelProps, 'playFrom'> {
    passage: ChannelRange;
    /** The passage has sound and no words. It is transcribed at once, with nothing skipped. */
    isGap?: boolean;
    onclose: () => void;
  }

  const { recording, edit, passage, isGap = false, onclose }: Props = $props();

  const transcript = untrack(() => recording.transcript);
  const range = untrack(() => passage);
  const work = untrack(() => recording.task<NewPassage>('passage'));
  let model = $state(
    untrack(() => (isGap ? undefined : largerModel(transcript.model))) ?? transcript.model ?? optionsForNewJob().model,
  );
  let language = $state(LANGUAGES.find(({ code }) => code === transcript.language)?.code ?? 'auto');
  const recognised = $derived(work.result?.passage === range ? work.result.segments : undefined);

  function transcribe(): void {
    const choices = { ...optionsForNewJob(workspace.projects.of(recording.metadata)), model, language };
    void transcribePassage(workspace, recording, recording.media!, { passage: range, isGap }, choices);
  }

  function use(segments: Segment[]): void {
    edit((current) => replaceRange(current, range, segments), { snapshot: 'Transcribe a passage again' });
    close();
  }

  /** Work that is still running goes on, and is offered for review when it ends. */
  function close(): void {
    if (recognised || work.problem) work.cancel();
    onclose();
  }

  onMount(() => void (isGap && !recognised && transcribe()));
</script>

<Dialog title={isGap ? 'Transcribe this part' : 'Transcribe this passage again'} onclose={close}>
  <div class="form">
    <ModelSelect bind:value={model} />
    <LanguageSelect bind:value={language} />
    {#if isGap}
      <span class="hint">
        From {formatClock(range.startSeconds)} to {formatClock(range.endSeconds)}. The model can make up words for music
        and noise, so check them against the sound.
      </span>
    {:else}
      <div>
        <h3 class="hint">Now, from {formatClock(range.startSeconds)}</h3>
        <p dir="auto">{textOf(wordsInRange(transcript.segments, range))}</p>
      </div>{/if}
    <div role="status">
      {#if recognised}
        <h3 class="hint">New</h3>
        <p dir="auto">{textOf(wordsOf(recognised))}</p>
      {:else if work.running && !work.waiting}
        <span class="hint">{work.isDownloading ? 'Downloading the model' : 'Transcribing'}…</span>
      {/if}
    </div>
    <WorkStatus {work} label="Transcribing the passage" />
  </div>
  {#snippet actions()}
    <button type="button" class="button" class:primary={!recognised} onclick={transcribe}> Transcribe </button>
    {#if recognised}<button type="button" class="button primary" onclick={() => use(recognised!)}>
        Use the new text
      </button>{/if}
  {/snippet}
</Dialog>

<style>
  .form {
    display: grid;
    gap: 0.75rem;
  }

  h3 {
    margin: 0;
    font-weight: 600;
  }

  p {
    margin: 0;
    font-family: var(--font-text);
    overflow-wrap: anywhere;
  }
</style>

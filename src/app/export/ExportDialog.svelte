<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import { untrack } from 'svelte';
  import { FORMATS } from '../../transcript/formats/formats.ts';
  import { subtitleRules } from '../../transcript/formats/options.ts';
  import { inChosenLanguage } from '../../transcript/formats/translation-choice.ts';
  import type { PanelProps } from '../recording/open-recording.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { showError } from '../ui/toasts.svelte.ts';
  import TrainingExport from '../video/TrainingExport.svelte';
  import VideoExport from '../video/VideoExport.svelte';
  import { copyTranscript } from './copy-transcript.ts';
  import CueOptions from './CueOptions.svelte';
  import { download } from './download.ts';
  import { exportSettings } from '../settings/export-settings.svelte.ts';
  import ExportPreview from './ExportPreview.svelte';
  import ExportSwitches from './ExportSwitches.svelte';
  import Fold from './Fold.svelte';
  import LanguageChoice from './LanguageChoice.svelte';
  import { outgoing, pseudonymsOf, withheldSound } from './outgoing.ts';
  import PseudonymNote from './PseudonymNote.svelte';

  const COMMON = { docx: 'Word', txt: 'TXT', srt: 'SRT', json: 'JSON' };

  const { recording, playFrom, onclose }: PanelProps & { onclose: () => void } = $props();
  const exported = $derived(outgoing(recording));
  const { transcript, title, filing } = $derived(exported);
  const hasPseudonyms = $derived(pseudonymsOf(recording).length > 0);
  const format = $derived(exportSettings.format);
  const options = $derived({ ...exportSettings.exportOptions(transcript, title, format.extension), filing });
  const isSubtitles = $derived(format.options.includes('cues'));
  const offered = $derived([
    ...format.options.filter(
      (name) => name !== 'highlights' && (name !== 'speakers' || transcript.speakers.length > 0),
    ),
    // Whatever is previewed, since the quick buttons would put the notes into a file.
    ...(transcript.highlights?.length ? ['highlights'] : []),
  ]);

  function save(extension: string): void {
    download(exported, extension).catch(showError);
  }

  function jumpTo(seconds: number): void {
    playFrom(seconds);
    onclose();
  }
</script>

<Dialog title="Export" wide {onclose}>
  <div class="content">
    <div class="row">
      <button class="button" onclick={() => copyTranscript(recording)}>
        <Copy size={16} />Copy text
      </button>
      {#each Object.entries(COMMON) as [extension, label] (extension)}
        <button class="button" aria-label="Download {label}" onclick={() => save(extension)}>
          <Download size={16} />{label}
        </button>
      {/each}
    </div>
    {#if recording.transcribing}
      <p class="hint">The recording is still being transcribed. An export holds what is done so far.</p>
    {/if}
    <div class="row choices">
      <select
        aria-label="Format"
        bind:value={() => format.extension, (extension) => exportSettings.change({ extension })}
      >
        {#each FORMATS as { extension, name } (extension)}<option value={extension}>
            {name} (.{extension})
          </option>{/each}
      </select>
      <ExportSwitches {offered} extension={format.extension} />
    </div>
    <LanguageChoice {transcript} extension={format.extension} />
    <ExportPreview {transcript} extension={format.extension} {options} />
    <div>
      {#if isSubtitles}
        {@const [shown, shownOptions] = inChosenLanguage(transcript, format, options)}
        {@const rules = subtitleRules(shown, format.extension, shownOptions)}
        <CueOptions segments={shown.segments} {rules} onpick={jumpTo} />
      {/if}
      {#if format.options.includes('pauses')}
        <Fold
          title="For analysis"
          open={untrack(() => !options.fillers || options.pauses || options.overlaps || options.lineNumbers)}
        >
          <ExportSwitches {offered} extension={format.extension} group="For analysis" />
        </Fold>
      {/if}
      <PseudonymNote {recording} />
      {#if !recording.media?.type.startsWith('audio/')}
        <Fold title="Video with subtitles"><VideoExport {recording} {title} {transcript} {hasPseudonyms} /></Fold>
      {/if}
      <Fold title="Fine-tuning set">
        <TrainingExport {recording} {title} {transcript} withheld={withheldSound(recording)} />
      </Fold>
    </div>
  </div>
  {#snippet actions()}
    <button class="button primary" onclick={() => save(format.extension)}>Download .{format.extension}</button>
  {/snippet}
</Dialog>

<style>
  .content {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.75rem;
    margin-bottom: -1rem;
  }

  .row {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.5rem;
  }

  .choices {
    column-gap: 1.25rem;
    margin-top: 0.25rem;
    padding-top: 1rem;
    border-top: 1px solid var(--line);
  }

  p {
    margin: 0;
  }
</style>

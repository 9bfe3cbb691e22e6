<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import { hasTranslation } from '../../transcript/cues/translation.ts';
  import { FORMATS } from '../../transcript/formats/formats.ts';
  import { subtitleRules } from '../../transcript/formats/options.ts';
  import { writeText } from '../../transcript/formats/text.ts';
  import type { PanelProps } from '../recording/open-recording.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { showError } from '../ui/toasts.svelte.ts';
  import TrainingExport from '../video/TrainingExport.svelte';
  import VideoExport from '../video/VideoExport.svelte';
  import { copyText } from './copy-text.ts';
  import CueOptions from './CueOptions.svelte';
  import { download } from './download.ts';
  import { exportSettings } from '../settings/export-settings.svelte.ts';
  import ExportPreview from './ExportPreview.svelte';
  import ExportSwitches from './ExportSwitches.svelte';
  import Fold from './Fold.svelte';

  const COMMON = { docx: 'Word', txt: 'TXT', srt: 'SRT', json: 'JSON' };

  const { recording, playFrom, onclose }: PanelProps & { onclose: () => void } = $props();
  const transcript = $derived(recording.transcript);
  const format = $derived(exportSettings.format);
  const options = $derived(exportSettings.exportOptions(transcript, recording.title, format.extension));
  const isSubtitles = $derived(format.options.includes('cues'));
  const offered = $derived([
    ...format.options.filter((name) => name !== 'speakers' || transcript.speakers.length > 0),
    ...(isSubtitles && hasTranslation(transcript) ? ['translation'] : []),
  ]);

  function copy(): void {
    void copyText(writeText(transcript, exportSettings.exportOptions(transcript, recording.title)));
  }

  function save(extension: string): void {
    download(recording, extension).catch(showError);
  }

  function jumpTo(seconds: number): void {
    playFrom(seconds);
    onclose();
  }
</script>

<Dialog title="Export" wide {onclose}>
  <div class="content">
    <div class="row">
      <button class="button" onclick={copy}>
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
    <ExportPreview {transcript} extension={format.extension} {options} />
    <div>
      {#if isSubtitles}
        {@const rules = subtitleRules(transcript, format.extension, options)}
        <CueOptions segments={transcript.segments} {rules} onpick={jumpTo} />
      {/if}
      {#if !recording.media?.type.startsWith('audio/')}
        <Fold title="Video with subtitles"><VideoExport {recording} /></Fold>
      {/if}
      <Fold title="Fine-tuning set"><TrainingExport {recording} /></Fold>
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

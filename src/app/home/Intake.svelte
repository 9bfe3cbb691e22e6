<!-- @component The ways to begin: a file, the microphone or the sample. -->
<script lang="ts">
  import FileAudio from '@lucide/svelte/icons/file-music';
  import Mic from '@lucide/svelte/icons/mic';
  import { addFiles } from '../library/add-files.ts';
  import { openLiveCaptions } from '../live/open-live.ts';
  import DownloadNotice from '../offline/DownloadNotice.svelte';
  import { isBusy } from '../platform/page-life.ts';
  import { openProject } from '../projects/open-project.ts';
  import { optionsForNewJob } from '../settings/settings.svelte.ts';
  import { showError } from '../ui/toasts.svelte.ts';
  import { fetchSample } from '../ui/sample.ts';

  const { isCompact }: { isCompact: boolean } = $props();
  const project = $derived(openProject());

  function onchange({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    const files = [...(input.files ?? [])];
    // Or choosing the same file again would be no change.
    input.value = '';
    void addFiles(files);
  }

  function trySample(): void {
    fetchSample().then((sample) => addFiles([sample]), showError);
  }
</script>

<div class="intake" class:compact={isCompact}>
  {#if !isCompact}<p class="invitation">Drop audio or video here</p>{/if}
  <div class="ways">
    <label class="button primary">
      <FileAudio size={18} />Choose files
      <input type="file" multiple class="visually-hidden" {onchange} />
    </label>
    <button class="button" onclick={openLiveCaptions}><Mic size={18} />Live captions</button>
  </div>
  {#if project}
    <p class="hint">New recordings go into <bdi>“{project.name}”</bdi>.</p>
  {:else if isCompact}
    <p class="hint drop">Or drop audio, video or subtitles here.</p>
  {:else}
    <p class="hint">
      Subtitle files open too. Nothing to hand? <button class="link" onclick={trySample}>Try a sample</button>
    </p>
  {/if}
  <DownloadNotice model={optionsForNewJob(project).model} busy={isBusy()} />
</div>

<style>
  .intake {
    display: grid;
    justify-items: center;
    gap: 1rem;
    padding: clamp(1.5rem, 6vw, 2.25rem) 1rem 1.5rem;
    text-align: center;
  }

  p {
    margin: 0;
    text-wrap: balance;
  }

  .invitation {
    font: 1.2rem var(--font-text);
  }

  .ways {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 0.6rem;
  }

  .button {
    position: relative;
    min-height: 2.75rem;
    padding-inline: 1.1rem;
    font-size: 1rem;
  }

  .compact {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.4rem 1rem;
    padding: 0.75rem clamp(0.6rem, 3vw, 1.25rem);
    text-align: start;
    overflow-wrap: anywhere;

    .button {
      min-height: 2.25rem;
      padding-inline: 0.6rem;
      font-size: 0.9375rem;
    }
  }

  @media (width < 36rem) {
    .compact .ways {
      flex: 1 0 100%;
      gap: 0.4rem;

      .button {
        flex: auto;
      }
    }

    .drop {
      display: none;
    }
  }

  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: 2px;
  }
</style>

<!-- @component After the stop: where the recording went, and the offer of a better transcript. -->
<script lang="ts">
  import { BUILT_IN_MODELS } from '../../pipeline/live/model-switcher.ts';
  import { transcribeAgain } from '../jobs/job-actions.ts';
  import SaveSoundButton from '../library/SaveSoundButton.svelte';
  import { recordings } from '../platform/workspace.ts';
  import { modelName } from '../settings/labels.ts';
  import { offeredModels } from '../settings/offered-models.svelte.ts';
  import { keepsMedia } from '../settings/settings.svelte.ts';
  import { formatBytes } from '../ui/quantities.ts';
  import { goTo, recordingLink } from '../ui/route.svelte.ts';
  import { showError } from '../ui/toasts.svelte.ts';
  import type { LiveSession } from './session.svelte.ts';

  const { session, onrestart }: { session: LiveSession; onrestart: () => void } = $props();
  const recording = $derived(session.item?.recording);

  /** The model that was wanted, if the captions had to do with less. Otherwise the next larger one, if there is one. */
  const better = $derived.by(() => {
    const wanted = session.options.model;
    const larger = recording?.transcript.model === wanted && BUILT_IN_MODELS[BUILT_IN_MODELS.indexOf(wanted) - 1];
    return offeredModels().find(({ id }) => id === larger) ?? offeredModels().find(({ id }) => id === wanted);
  });
  const missingBytes = $derived(better?.downloadBytes ?? 0);

  async function again(id: string, model: string): Promise<void> {
    goTo(recordingLink(id));
    await recordings.use(id, (open) => transcribeAgain(open, { ...open.options, model }));
  }

  /** The button that had the focus has just gone. */
  const takeFocus = (element: HTMLElement): void => element.focus();
</script>

{#if session.phase === 'finishing'}
  <div class="ending" tabindex="-1" {@attach takeFocus}>
    <p>Captioning the last words and telling the speakers apart…</p>
    <div class="actions">
      <button class="button" onclick={() => session.stopWaiting()}>Save without waiting</button>
    </div>
  </div>
{:else if recording}
  <div class="ending" tabindex="-1" {@attach takeFocus}>
    <p>
      {recording.saveProblem ? 'Not yet saved, but open in' : 'Saved in'} your library as
      <strong>{recording.title}</strong>.
      {#if !keepsMedia.value}
        <span class="hint">Your settings keep no copy of its sound, which is gone once this page closes.</span>
      {/if}
      {#if better}
        <span class="hint">
          Transcribing it again makes fewer mistakes, and keeps these captions too.
          {#if missingBytes > 0}It downloads {formatBytes(missingBytes)}, once.{/if}
        </span>
      {/if}
    </p>
    <div class="actions">
      <a class="button primary" href={recordingLink(recording.id)}>Open the recording</a>
      {#if better}
        <button class="button" onclick={() => again(recording.id, better.id).catch(showError)}>
          Transcribe again with the {modelName(better.id)}
        </button>
      {/if}
      {#if !keepsMedia.value}<SaveSoundButton {recording} />{/if}
      <button class="button" onclick={onrestart}>New captions</button>
    </div>
  </div>
{/if}

<style>
  .ending {
    display: grid;
    gap: 0.6rem;
    outline: none;
  }

  p {
    margin: 0;
  }

  strong {
    font-weight: 600;
  }

  .hint {
    display: block;
  }

  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
  }

  @media (width < 36rem) {
    .button {
      flex: 1 1 auto;
    }
  }
</style>

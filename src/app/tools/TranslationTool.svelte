<!-- @component Adds English to each segment, for subtitles in two languages, and lets the user correct it. -->
<script lang="ts">
  import { trackLanguages, withoutTrack } from '../../transcript/translations.ts';
  import { LANGUAGES } from '../../whisper/languages.ts';
  import { addTranslation } from '../../workspace/translate.ts';
  import { workspace } from '../platform/workspace.ts';
  import type { PanelProps } from '../recording/open-recording.ts';
  import { canTranslate } from '../settings/can-translate.ts';
  import ModelSelect from '../settings/ModelSelect.svelte';
  import { optionsForNewJob } from '../settings/settings.svelte.ts';
  import TranslationList from './TranslationList.svelte';
  import WorkStatus from '../ui/WorkStatus.svelte';

  const { recording, edit }: Omit<PanelProps, 'playFrom'> = $props();
  const work = $derived(recording.task('translation'));
  let model = $state(optionsForNewJob().model);
  const transcript = $derived(recording.transcript);
  const mixed = $derived(transcript.segments.some(({ language }) => language && language !== transcript.language));
  const locked = $derived(recording.readOnly || recording.unfinished || work.running);

  function translate(media: File): void {
    const known = LANGUAGES.find(({ code }) => code === transcript.language)?.code ?? 'auto';
    const choices = { model, device: optionsForNewJob().device, language: mixed ? 'mixed' : known };
    void addTranslation(workspace, recording, media, choices);
  }
</script>

{#if trackLanguages(transcript.segments).includes('en')}
  <p role="status">Subtitles now have English under the original. Whisper’s translations need checking.</p>
  <TranslationList {recording} {edit} />
  <p>
    <button
      class="button"
      disabled={locked}
      onclick={() => edit((current) => withoutTrack(current, 'en'), { snapshot: 'Remove the English' })}
    >
      Remove the English
    </button>
  </p>
{:else if transcript.task === 'translate' || (transcript.language === 'en' && !mixed)}
  <p class="hint">This transcript is in English, the only language that Whisper translates into.</p>
{:else if !recording.media}
  <p class="hint">Translation is made from the audio. Point to the recording’s file first.</p>
{:else}
  {@const media = recording.media}
  <p class="hint">
    Puts English under each subtitle. It takes about as long as transcribing, and goes on while Sotto is open.
  </p>
  <ModelSelect bind:value={model} />
  {#await canTranslate(model) then able}
    <p>
      {#if able}
        <button class="button" disabled={locked} onclick={() => translate(media)}> Add English </button>
      {:else}
        This model cannot translate. Choose another.
      {/if}
    </p>
  {/await}
  <WorkStatus {work} label="Translating" />
{/if}

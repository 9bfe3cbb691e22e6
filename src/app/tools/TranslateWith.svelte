<!-- @component Chooses what translates into a language, and starts it. -->
<script lang="ts">
  import { readsLanguage, targetToken } from '../../marian/model-files.ts';
  import { listBundles, type BundleStatus } from '../../storage/assets/catalogue.ts';
  import { countStates } from '../../transcript/translations.ts';
  import { writtenLanguage } from '../../transcript/writing.ts';
  import { languageName, LANGUAGES } from '../../whisper/languages.ts';
  import { opusMtTranslator } from '../../workers/opus-mt/opus-mt.page.ts';
  import { browserTranslator } from '../../workspace/browser-models.ts';
  import { translateAudio, translateText } from '../../workspace/translate.ts';
  import { workspace } from '../platform/workspace.ts';
  import type { OpenRecording } from '../recording/open-recording.ts';
  import { canTranslate } from '../settings/can-translate.ts';
  import ModelSelect from '../settings/ModelSelect.svelte';
  import { optionsForNewJob } from '../settings/settings.svelte.ts';
  import { formatCount } from '../ui/quantities.ts';
  import { showError } from '../ui/toasts.svelte.ts';
  import WorkStatus from '../ui/WorkStatus.svelte';
  import AskDownload from './AskDownload.svelte';
  import { browserModels, Consent } from './browser-model.svelte.ts';

  interface Source {
    id: string;
    name: string;
    hint: string;
    start(): void;
  }

  const { recording, language, locked }: { recording: OpenRecording; language: string; locked: boolean } = $props();
  const consent = new Consent();
  const id = $props.id();
  let bundles = $state.raw<BundleStatus[]>([]);
  let chosen = $state('');
  let model = $state(optionsForNewJob().model);
  /** For a text whose language is not known. */
  let from = $state('');
  const transcript = $derived(recording.transcript);
  const written = $derived(writtenLanguage(transcript));
  const mixed = $derived(transcript.segments.some((one) => one.language && one.language !== transcript.language));
  const counts = $derived(countStates(transcript.segments, language));
  const pendingCount = $derived(counts.missing + counts.stale);
  const sources = $derived([...imported(), ...whisper(), ...browser()]);
  const source = $derived(sources.find((one) => one.id === chosen) ?? sources.at(0));
  const isWhisper = $derived(source?.id === 'whisper');

  const refresh = (): Promise<unknown> => listBundles().then((all) => (bundles = all), showError);
  void refresh();

  function imported(): Source[] {
    return bundles.flatMap(({ id, name, pairs }) => {
      if (!pairs || targetToken(pairs, language) === undefined || !(mixed || readsLanguage(pairs, written))) return [];
      const unsure = pairs.to ? '' : ' This model does not say which language it writes.';
      const start = () => translateText(recording, language, opusMtTranslator({ id, name }, pairs, language));
      return { id, name, hint: `Translates your corrected text.${unsure}`, start };
    });
  }

  function whisper(): Source[] {
    const { media } = recording;
    if (language !== 'en' || !media || transcript.task === 'translate') return [];
    const hint = 'It does not see your corrections, and takes about as long as transcribing.';
    const known = LANGUAGES.find(({ code }) => code === transcript.language)?.code ?? 'auto';
    const choices = { model, device: optionsForNewJob().device, language: mixed ? 'mixed' : known };
    const start = () => translateAudio(workspace, recording, media, choices);
    return [{ id: 'whisper', name: 'Whisper, from the audio', hint, start }];
  }

  function browser(): Source[] {
    const { Translator } = browserModels;
    if (!Translator) return [];
    const translator = browserTranslator(Translator, written || from, language);
    // It does not wait its turn, as the browser downloads only straight after a click.
    const run = () => translateText(recording, language, translator.run, { atOnce: true });
    const start = () =>
      consent.request(translator, `translate ${languageName(written || from)} into ${languageName(language)}`, run);
    return [{ id: 'browser', name: 'This browser’s translator', hint: 'Translates your corrected text.', start }];
  }
</script>

<svelte:window onfocus={refresh} />

{#if language && language === written && !mixed}
  <p class="hint">This transcript is in {languageName(language)} already.</p>
{:else if language}
  {#if source}
    <div class="field">
      <label for={id}>Translator</label>
      <select {id} bind:value={() => source.id, (value) => (chosen = value)}>
        {#each sources as one (one.id)}<option value={one.id}>{one.name}</option>{/each}
      </select>
      <span class="hint">{source.hint}</span>
    </div>
    {@const needsFrom = source.id === 'browser' && !written}
    {#if needsFrom}
      <div class="field">
        <label for="{id}-from">Translate from</label>
        <select id="{id}-from" bind:value={from}>
          <option value="" disabled>Choose a language</option>
          {#each LANGUAGES as { code, name } (code)}<option value={code}>{name}</option>{/each}
        </select>
      </div>
    {/if}
    {#if isWhisper}<ModelSelect bind:value={model} />{/if}
    {#await !isWhisper || canTranslate(model) then able}
      <p>
        {#if able}
          <button
            class="button primary"
            disabled={locked || pendingCount === 0 || consent.check.running || (needsFrom && !from)}
            onclick={source.start}
          >
            {pendingCount === 0 ? 'Nothing left to translate' : `Translate ${formatCount(pendingCount, 'passage')}`}
          </button>
        {:else}
          This model cannot translate. Choose another.
        {/if}
      </p>
    {/await}
  {/if}
  <p class="hint">
    {source ? 'Machine translation needs checking. For other translators,' : 'To translate it on this device,'}
    <a href="#/models">import an Opus-MT model</a>.
    {#if language === 'en' && !recording.media}Whisper can translate too, given the recording’s file.{/if}
  </p>
{/if}
<WorkStatus work={consent.check} label="Asking the browser" />
<WorkStatus work={recording.task('translation')} label="Translating" />
{#if consent.pending}
  <AskDownload
    what="a language pack for {languageName(language)}."
    onagree={consent.pending}
    onclose={() => (consent.pending = undefined)}
  />
{/if}

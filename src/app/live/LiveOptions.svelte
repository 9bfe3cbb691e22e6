<!-- @component Every choice here takes effect at once, while the captions go on. -->
<script lang="ts">
  import { canShareSound, listMicrophones, type SoundChoice } from '../../audio/microphone/sources.ts';
  import { canTranslate } from '../settings/can-translate.ts';
  import LanguageSelect from '../settings/LanguageSelect.svelte';
  import ModelSelect from '../settings/ModelSelect.svelte';
  import { captionColours, COLOURS, microphoneId } from './preferences.ts';
  import type { LiveSession } from './session.svelte.ts';

  const { session, id }: { session: LiveSession; id: string } = $props();

  const SOUNDS: Record<SoundChoice['kind'], string> = {
    microphone: 'The microphone',
    shared: 'A tab or this computer',
    call: 'Both, for a call',
  };

  let microphones = $state.raw<{ id: string; name: string }[]>([]);
  const chosenId = $derived(microphones.find(({ id }) => id === microphoneId.value)?.id ?? '');
  const model = $derived(session.options.model);
  const translates = $derived(session.options.task === 'translate');

  $effect(() => {
    // Their names are given only once the user has allowed one.
    void session.phase;
    const refresh = (): void => void listMicrophones().then((found) => (microphones = found));
    refresh();
    navigator.mediaDevices?.addEventListener('devicechange', refresh);
    return () => navigator.mediaDevices?.removeEventListener('devicechange', refresh);
  });
</script>

<section {id} aria-label="Options">
  {#if canShareSound()}
    <div class="field">
      <label for="{id}-sound">Listen to</label>
      <select id="{id}-sound" bind:value={() => session.soundKind, (kind) => session.chooseSound(kind)}>
        {#each Object.entries(SOUNDS) as [kind, name] (kind)}<option value={kind}>{name}</option>{/each}
      </select>
    </div>
  {/if}
  {#if session.soundKind !== 'shared'}
    <div class="field">
      <label for="{id}-microphone">Microphone</label>
      <select id="{id}-microphone" bind:value={() => chosenId, (chosen) => session.chooseMicrophone(chosen)}>
        <option value="">The system’s default</option>
        {#each microphones as { id, name } (id)}<option value={id}>{name}</option>{/each}
      </select>
    </div>
  {/if}
  <div class="field">
    <label for="{id}-colours">Colours</label>
    <select id="{id}-colours" bind:value={captionColours.value}>
      {#each Object.entries(COLOURS) as [value, name] (value)}<option {value}>{name}</option>{/each}
    </select>
  </div>
  <div class="field">
    <LanguageSelect bind:value={() => session.options.language, (language) => session.changeOptions({ language })} />
    {#await canTranslate(model) then isAble}
      <label class="choice">
        <input
          type="checkbox"
          disabled={!isAble && !translates}
          bind:checked={() => translates, (on) => session.changeOptions({ task: on ? 'translate' : 'transcribe' })}
        />
        Translate into English
      </label>
    {/await}
  </div>
  <ModelSelect bind:value={() => model, (chosen) => session.changeOptions({ model: chosen })} />
</section>

<style>
  section {
    display: grid;
    flex: none;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 14rem), 1fr));
    gap: 0.75rem 1.25rem;
    max-height: 40dvh;
    padding: 0.25rem;
    overflow-y: auto;
  }

  .choice {
    margin-top: 0.15rem;
  }
</style>

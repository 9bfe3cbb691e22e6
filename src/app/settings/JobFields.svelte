<!-- @component Every option of a transcription. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { ChannelChoice, DeviceChoice, JobOptions } from '../../pipeline/job.ts';
  import { canTranslate } from './can-translate.ts';
  import { CHANNEL_CHOICES, DEVICE_NAMES } from './labels.ts';
  import LanguageSelect from './LanguageSelect.svelte';
  import ModelSelect from './ModelSelect.svelte';
  import RangeField from './RangeField.svelte';
  import SpeakersField from './SpeakersField.svelte';
  import VocabularyField from './VocabularyField.svelte';

  interface Props {
    options: JobOptions;
    onchange: (changes: Partial<JobOptions>) => void;
    /** More choices, shown among the everyday ones. */
    children?: Snippet;
  }

  const { options, onchange, children }: Props = $props();
  const WIDE_BEAM = 5;
  const model = $derived(options.model);
  let translates = $state(true);

  $effect(() => {
    const asked = model;
    void canTranslate(asked).then((able) => {
      if (asked !== model) return;
      translates = able;
      if (!able && options.task === 'translate') onchange({ task: 'transcribe' });
    });
  });
</script>

<div class="fields">
  <div class="pair">
    <ModelSelect bind:value={() => options.model, (value) => onchange({ model: value })} />
    <LanguageSelect bind:value={() => options.language, (language) => onchange({ language })} />
  </div>
  <SpeakersField bind:value={() => options.speakers, (speakers) => onchange({ speakers })} />
  {#if translates}
    <label class="choice">
      <input
        type="checkbox"
        bind:checked={() => options.task === 'translate', (on) => onchange({ task: on ? 'translate' : 'transcribe' })}
      />
      Translate into English
    </label>
  {/if}
  {@render children?.()}

  <hr />
  <VocabularyField {options} {onchange} />

  <hr />
  <div class="pair">
    <label class="field">
      Run on
      <select bind:value={() => options.device, (device: DeviceChoice) => onchange({ device })}>
        {#each Object.entries(DEVICE_NAMES) as [value, name] (value)}<option {value}>{name}</option>{/each}
      </select>
    </label>
    <RangeField bind:value={() => options.range, (range) => onchange({ range })} />
    <label class="field">
      Audio channels
      <select bind:value={() => options.channels ?? 'auto', (channels: ChannelChoice) => onchange({ channels })}>
        {#each CHANNEL_CHOICES as [value, name] (value)}<option {value}>{name}</option>{/each}
      </select>
      <span class="hint">Automatic separates channels that carry different people, as in a call.</span>
    </label>
  </div>
  <label class="choice">
    <input type="checkbox" bind:checked={() => options.vad === 'off', (on) => onchange({ vad: on ? 'off' : 'on' })} />
    Transcribe every sound
    <span class="hint">Skips nothing as silence or noise. Slower, and the model may make up words for music.</span>
  </label>
  <label class="choice">
    <input type="checkbox" bind:checked={() => options.usePreviousText, (on) => onchange({ usePreviousText: on })} />
    Use the text so far as context
    <span class="hint">Keeps spelling and style steady, but can carry a mistake onwards.</span>
  </label>
  <label class="choice">
    <input
      type="checkbox"
      bind:checked={() => options.beamSize > 1, (on) => onchange({ beamSize: on ? WIDE_BEAM : 1 })}
    />
    Weigh several readings
    <span class="hint">Slower, and sometimes better on unclear speech.</span>
  </label>
</div>

<style>
  .fields {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1rem;
  }

  .pair {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(15rem, 100%), 1fr));
    gap: 1rem;
  }

  hr {
    width: 100%;
    margin: 0.25rem 0;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>

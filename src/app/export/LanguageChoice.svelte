<!-- @component Chooses the original, a translation or both, and says what that translation lacks. -->
<script lang="ts">
  import type { TranslationChoice } from '../../transcript/formats/options.ts';
  import type { Transcript } from '../../transcript/model.ts';
  import { countStates, trackLanguages } from '../../transcript/translations.ts';
  import { languageName } from '../../whisper/languages.ts';
  import { exportSettings } from '../settings/export-settings.svelte.ts';
  import { formatCount } from '../ui/quantities.ts';

  const { transcript, extension }: { transcript: Transcript; extension: string } = $props();
  const id = $props.id();
  const choices = $derived(
    trackLanguages(transcript.segments).flatMap((language) =>
      [false, true].map((withOriginal) => ({ language, withOriginal })),
    ),
  );
  const chosen = $derived(exportSettings.translationFor(transcript, extension));
  const counts = $derived(chosen && countStates(transcript.segments, chosen.language));

  function nameOf(choice: TranslationChoice | undefined): string {
    return choice ? (choice.withOriginal ? 'Original and ' : '') + languageName(choice.language) : 'Original';
  }

  function choose(name: string): void {
    exportSettings.chooseTranslation(choices.find((choice) => nameOf(choice) === name));
  }

  const counted = (count: number): string => `${formatCount(count, 'passage')} ${count === 1 ? 'is' : 'are'}`;
</script>

{#if choices.length > 0}
  <div>
    <label for={id}>Language</label>
    <select {id} bind:value={() => nameOf(chosen), choose}>
      {#each [undefined, ...choices].map(nameOf) as name (name)}<option>{name}</option>{/each}
    </select>
    <span role="status">
      {#if counts?.stale}{counted(counts.stale)} stale.{/if}
      {#if counts?.missing}{counted(counts.missing)} only in the original.{/if}
    </span>
  </div>
{/if}

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.25rem 0.6rem;
    font-size: 0.9375rem;
  }

  span {
    color: var(--caution);
  }
</style>

<!-- @component The transcript's translations, and the ways to add one. -->
<script lang="ts">
  import { ProblemError } from '../../problems/problem.ts';
  import { strayCues, subtitlesDoNotFit } from '../../problems/translation.ts';
  import { TRANSCRIPT_EXTENSIONS } from '../../transcript/import/file-kinds.ts';
  import { attachTrack } from '../../transcript/translation/attach.ts';
  import { countStates, trackLanguages, withoutTrack } from '../../transcript/translations.ts';
  import { primaryLanguage, writtenLanguage } from '../../transcript/writing.ts';
  import { languageName, LANGUAGES } from '../../whisper/languages.ts';
  import type { PanelProps } from '../recording/open-recording.ts';
  import { chooseFiles } from '../ui/choose-files.ts';
  import { showProblem } from '../ui/toasts.svelte.ts';
  import { Work } from '../ui/work.svelte.ts';
  import WorkStatus from '../ui/WorkStatus.svelte';
  import TranslateWith from './TranslateWith.svelte';
  import TranslationEditor from './TranslationEditor.svelte';

  const VARIANTS = ['zh-Hant', 'pt-BR'];

  const { recording, edit, playFrom }: PanelProps = $props();
  const attaching = new Work();
  const transcript = $derived(recording.transcript);
  const written = $derived(writtenLanguage(transcript));
  const tracks = $derived(trackLanguages(transcript.segments));
  const locked = $derived(recording.readOnly || recording.unfinished || recording.task('translation').running);
  const codes = $derived([...new Set([...LANGUAGES.map(({ code }) => code), ...VARIANTS, ...tracks])].join());
  const languages = $derived(
    codes
      .split(',')
      .map((code) => ({ code, name: languageName(code) }))
      .sort((a, b) => a.name.localeCompare(b.name)),
  );
  const id = $props.id();
  // svelte-ignore state_referenced_locally (only its first value)
  let language = $state(tracks.at(0) ?? (written === 'en' ? '' : 'en'));
  let edited = $state<string>();

  function statusOf(track: string): string {
    const { stale, missing } = countStates(transcript.segments, track);
    return [stale > 0 && `${stale} stale`, missing > 0 && `${missing} missing`].filter(Boolean).join(', ');
  }

  function remove(track: string): void {
    edit((current) => withoutTrack(current, track), { snapshot: `Remove the ${languageName(track)}` });
  }

  async function attach(): Promise<void> {
    const [file] = await chooseFiles({ accept: TRANSCRIPT_EXTENSIONS.join() });
    if (!file) return;
    await attaching.run(async () => {
      const { openTranscriptFile } = await import('./open-transcript-file.ts');
      const imported = await openTranscriptFile(file);
      if (!imported) return;
      const { segments } = imported.transcript;
      // A file that says its language must not replace the track of the one that happens to be chosen.
      const stated = writtenLanguage(imported.transcript);
      if (stated && stated !== written && stated !== primaryLanguage(language)) language = stated;
      const { transcript: attached, strayCount } = attachTrack(recording.transcript, language, segments);
      if (strayCount >= segments.length / 2) throw new ProblemError(subtitlesDoNotFit);
      edit(() => attached, { snapshot: `Attach ${file.name}` });
      for (const warning of [...imported.warnings, ...(strayCount > 0 ? [strayCues(strayCount)] : [])]) {
        showProblem(warning);
      }
    });
  }
</script>

{#if tracks.length > 0}
  <ul aria-label="Translations">
    {#each tracks as track (track)}
      {@const name = languageName(track)}
      {@const status = statusOf(track)}
      <li aria-label={name}>
        <span>{name}<br /><span class="hint" class:pending={status}>{status || 'Up to date'}</span></span>
        <button class="button" aria-label="Edit {name}" onclick={() => (edited = language = track)}>Edit</button>
        <button class="button quiet" aria-label="Remove {name}" disabled={locked} onclick={() => remove(track)}>
          Remove
        </button>
      </li>
    {/each}
  </ul>
{/if}
{#if transcript.segments.length === 0}
  <p class="hint">There is no text to translate yet.</p>
{:else}
  <div class="field">
    <label for={id}>Translate into</label>
    <select {id} bind:value={language}>
      <option value="" disabled>Choose a language</option>
      {#each languages as { code, name } (code)}<option value={code}>{name}</option>{/each}
    </select>
  </div>
  <TranslateWith {recording} {language} {locked} />
  <div class="buttons">
    <button class="button" disabled={locked || !language} onclick={attach}>Attach subtitles…</button>
    <button class="button" disabled={recording.readOnly || !language} onclick={() => (edited = language)}>
      Type it yourself
    </button>
  </div>
  <WorkStatus work={attaching} label="Reading the subtitles" />
{/if}
{#if edited}<TranslationEditor
    {recording}
    {edit}
    {playFrom}
    language={edited}
    onclose={() => (edited = undefined)}
  />{/if}

<style>
  ul {
    display: grid;
    gap: 0.5rem;
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li {
    display: grid;
    grid-template-columns: 1fr auto auto;
    align-items: center;
    gap: 0.25rem;
    line-height: 1.3;
  }

  .pending {
    color: var(--caution);
  }

  .buttons {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
  }
</style>

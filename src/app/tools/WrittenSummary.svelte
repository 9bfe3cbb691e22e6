<!-- @component A summary in the words of the browser's own language model. It is not stored. -->
<script lang="ts">
  import { exportTranscript } from '../../transcript/formats/formats.ts';
  import { writtenLanguage } from '../../transcript/writing.ts';
  import { languageName } from '../../whisper/languages.ts';
  import { browserSummarizer, type BrowserModels } from '../../workspace/browser-models.ts';
  import { copyText } from '../export/copy-text.ts';
  import { outgoing } from '../export/outgoing.ts';
  import type { OpenRecording } from '../recording/open-recording.ts';
  import { Work } from '../ui/work.svelte.ts';
  import WorkStatus from '../ui/WorkStatus.svelte';
  import AskDownload from './AskDownload.svelte';
  import { Consent } from './browser-model.svelte.ts';

  const NOTE = 'Machine-written by this browser’s language model. It can be wrong, so check it against the transcript.';

  interface Props {
    recording: OpenRecording;
    Summarizer: NonNullable<BrowserModels['Summarizer']>;
  }

  const { recording, Summarizer }: Props = $props();
  const consent = new Consent();
  const work = new Work();
  const headingId = $props.id();
  const language = $derived(writtenLanguage(recording.transcript));
  let summary = $state('');

  function write(): void {
    const model = browserSummarizer(Summarizer, language);
    const start = (): Promise<void> =>
      work.run(async (signal) => {
        // Its wording cannot be foreseen, so names must have their pseudonyms before the model sees them.
        const text = await (await exportTranscript(outgoing(recording).transcript, 'txt')).text();
        summary = await model.run(text, signal, (fraction) => (work.fraction = fraction));
      });
    void consent.request(model, `summarise ${language ? languageName(language) : 'text'}`, start);
  }
</script>

<section aria-labelledby={headingId}>
  <h3 id={headingId}>Written summary</h3>
  {#if summary}
    <p class="hint">{NOTE}</p>
    <p class="summary" dir="auto" lang={language || undefined}>{summary}</p>
  {:else}
    <p class="hint">This browser has a language model that can write one in its own words, on this device.</p>
  {/if}
  <div>
    <button class="button" disabled={work.running || consent.check.running} onclick={write}>
      {summary ? 'Write it again' : 'Write a summary'}
    </button>
    {#if summary}<button class="button" onclick={() => copyText(`${NOTE}\n\n${summary}`)}>Copy summary</button>{/if}
  </div>
  <WorkStatus work={consent.check} label="Asking the browser" />
  <WorkStatus {work} label="Writing a summary" />
</section>
{#if consent.pending}
  <AskDownload
    what="its language model, which can be several gigabytes."
    onagree={consent.pending}
    onclose={() => (consent.pending = undefined)}
  />
{/if}

<style>
  section {
    display: grid;
    gap: 0.5rem;
  }

  h3 {
    margin: 0;
    color: var(--text-muted);
    font-size: 0.8125rem;
    font-weight: 600;
  }

  .summary {
    font-family: var(--font-text);
    white-space: pre-line;
    overflow-wrap: anywhere;
  }

  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
  }
</style>

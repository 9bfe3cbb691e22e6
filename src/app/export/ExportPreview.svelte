<!-- @component How an export begins. A Word document or web page is shown as a page, and all else as its source. -->
<script lang="ts">
  import { describeProblem, toProblem } from '../../problems/problem.ts';
  import { documentOf, hasOutline, type DocumentParagraph, type Passage } from '../../transcript/formats/document.ts';
  import { exportTranscript, formatOf } from '../../transcript/formats/formats.ts';
  import type { ExportOptions } from '../../transcript/formats/options.ts';
  import { inChosenLanguage } from '../../transcript/formats/translation-choice.ts';
  import type { Transcript } from '../../transcript/model.ts';
  import { OUTLINE_LABELS } from '../../transcript/outline/outline.ts';

  interface Props {
    transcript: Transcript;
    extension: string;
    options: ExportOptions;
  }

  const SHOWN = { segments: 40, paragraphs: 8, characters: 3000 };

  const { transcript, extension, options }: Props = $props();
  const page = $derived(
    ['docx', 'html'].includes(extension)
      ? documentOf(...inChosenLanguage(transcript, formatOf(extension), options))
      : undefined,
  );
  let source = $state('');

  async function beginning(): Promise<string> {
    const needsAll = ['md', 'chapters.txt', 'highlights.csv'].includes(extension);
    const segments = needsAll ? transcript.segments : transcript.segments.slice(0, SHOWN.segments);
    const text = await (await exportTranscript({ ...transcript, segments }, extension, options)).text();
    const whole = text.length <= SHOWN.characters && segments.length === transcript.segments.length;
    return whole ? text : `${text.slice(0, SHOWN.characters)}…`;
  }

  $effect(() => {
    if (page) return;
    let current = true;
    void beginning()
      .catch((error) => describeProblem(toProblem(error)))
      .then((text) => current && (source = text));
    return () => (current = false);
  });
</script>

{#snippet line({ time, text, speaker, runs }: Passage & Partial<DocumentParagraph>)}
  <p dir="auto">
    {#if time}<span class="hint">{time}</span>{/if}
    {#if speaker}<strong><bdi>{speaker}:</bdi></strong>{/if}
    {#if extension === 'docx' && runs}
      {#each runs as run, index (index)}{#if run.highlights.length > 0}<mark>
            {run.text}
          </mark>{:else}{run.text}{/if}{/each}
    {:else}
      {text}
    {/if}
  </p>
{/snippet}

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
<section aria-label="Preview" tabindex="0" class:page>
  {#if page}
    <p class="title" dir="auto">{page.title}</p>
    {#if hasOutline(page)}<p class="hint">{OUTLINE_LABELS.note}</p>{/if}
    {#each ['summary', 'chapters'] as const as part (part)}
      {#if page[part].length > 0}<p class="heading">{OUTLINE_LABELS[part]}</p>{/if}
      {#each page[part] as passage, index (index)}{@render line(passage)}{/each}
    {/each}
    {#if hasOutline(page)}<hr />{/if}
    {#each page.paragraphs.slice(0, SHOWN.paragraphs) as paragraph (paragraph.anchor)}
      {#if paragraph.chapter}<p class="heading" dir="auto">{paragraph.chapter}</p>{/if}
      {@render line(paragraph)}
    {/each}
    {#if page.paragraphs.length > SHOWN.paragraphs}<p>…</p>{/if}
  {:else}
    <pre>{source}</pre>
  {/if}
</section>

<style>
  section {
    height: min(15rem, 32dvh);
    padding: 0.75rem 1rem;
    overflow: auto;
    border-radius: var(--radius);
    background: var(--sunken);
    overflow-wrap: anywhere;

    &.page {
      font: 0.9375rem/1.5 var(--font-text);
    }
  }

  pre {
    margin: 0;
    font:
      0.8125rem/1.5 ui-monospace,
      monospace;
    white-space: pre-wrap;
    unicode-bidi: plaintext;
  }

  p {
    margin: 0 0 0.5rem;
  }

  mark {
    background: var(--highlight);
    color: inherit;
  }

  hr {
    border: 0;
    border-top: 1px solid var(--line);
  }

  .title {
    font-size: 1.25rem;
  }

  .heading {
    color: var(--accent);
    font-weight: 600;
  }
</style>

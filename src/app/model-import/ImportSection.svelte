<!-- @component Adds a model of some kind from a folder or a zip on the user's own disk. -->
<script lang="ts">
  import FileArchive from '@lucide/svelte/icons/file-archive';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import type { Snippet } from 'svelte';
  import type { ImportStage, ModelSource } from '../../storage/assets/model-source.ts';
  import { chooseFiles } from '../ui/choose-files.ts';
  import type { Task } from '../ui/task.ts';
  import TaskSection from '../ui/TaskSection.svelte';

  interface Props {
    title: string;
    /** What the buttons say before “folder” and “zip”. */
    action: string;
    files: Record<string, string>;
    importModel: (source: ModelSource, onStage: (stage: ImportStage) => void, signal: AbortSignal) => Promise<void>;
    children: Snippet;
  }

  const { title, action, files, importModel, children }: Props = $props();

  const STAGE_TEXTS: Record<ImportStage, string> = {
    reading: 'Reading the files…',
    checking: 'Checking that Sotto can run this model…',
    storing: 'Storing the model…',
  };

  function importing(source: ModelSource): Task {
    return (report, signal) => importModel(source, (stage) => report({ text: STAGE_TEXTS[stage] }), signal);
  }

  async function chooseFolder(run: (task: Task) => void): Promise<void> {
    const chosen = await chooseFiles({ webkitdirectory: true });
    if (chosen.length > 0) run(importing({ folder: chosen.map((file) => ({ path: file.webkitRelativePath, file })) }));
  }

  async function chooseZip(run: (task: Task) => void): Promise<void> {
    const [zip] = await chooseFiles({ accept: '.zip,application/zip' });
    if (zip) run(importing({ zip }));
  }
</script>

<TaskSection {title}>
  <p>{@render children()} It stays on this device, even if the browser calls choosing a folder an upload.</p>
  <details class="hint">
    <summary>Which files are needed</summary>
    <p>These, from an 8-bit Transformers.js model. Other files are ignored.</p>
    <ul>
      {#each Object.values(files) as path (path)}<li><code>{path}</code></li>{/each}
    </ul>
  </details>
  {#snippet actions(run)}
    <button class="button" onclick={() => chooseFolder(run)}><FolderOpen size={18} />{action} folder</button>
    <button class="button" onclick={() => chooseZip(run)}><FileArchive size={18} />{action} zip</button>
  {/snippet}
</TaskSection>

<style>
  p,
  ul {
    margin: 0.5rem 0;
  }

  ul {
    padding-left: 1.25rem;
    overflow-wrap: anywhere;
  }

  details {
    margin-bottom: 1rem;
  }

  summary {
    cursor: pointer;
  }
</style>

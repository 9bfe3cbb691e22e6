<!-- @component Adds a model from a folder or a zip on the user's own disk. -->
<script lang="ts">
  import FileArchive from '@lucide/svelte/icons/file-archive';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import type { ImportStage, ModelSource } from '../../storage/assets/import-model.ts';
  import { MODEL_FILES } from '../../whisper/model-files.ts';
  import { importModelInWorker } from '../../workers/model-import/model-import.page.ts';
  import type { Task } from '../ui/task.ts';
  import TaskSection from '../ui/TaskSection.svelte';
  import { refreshModels } from '../settings/offered-models.svelte.ts';
  import { changeSettings } from '../settings/settings.svelte.ts';
  import { chooseFiles } from '../ui/choose-files.ts';
  import { showToast } from '../ui/toasts.svelte.ts';

  const { onimported }: { onimported: () => void } = $props();

  const STAGE_TEXTS: Record<ImportStage, string> = {
    reading: 'Reading the files…',
    checking: 'Checking that Sotto can run this model…',
    storing: 'Storing the model…',
  };

  function importing(source: ModelSource): Task {
    return async (report, signal) => {
      const { id, name } = await importModelInWorker(source, (stage) => report({ text: STAGE_TEXTS[stage] }), signal);
      await refreshModels();
      onimported();
      showToast(`Imported “${name}”.`, { label: 'Use it', run: () => changeSettings({ model: id }) });
    };
  }

  async function chooseFolder(run: (task: Task) => void): Promise<void> {
    const files = await chooseFiles({ webkitdirectory: true });
    if (files.length > 0) run(importing({ folder: files.map((file) => ({ path: file.webkitRelativePath, file })) }));
  }

  async function chooseZip(run: (task: Task) => void): Promise<void> {
    const [zip] = await chooseFiles({ accept: '.zip,application/zip' });
    if (zip) run(importing({ zip }));
  }
</script>

<TaskSection title="Import a model">
  <p>
    Add another Whisper model, such as one trained for your language or field. It stays on this device, even if the
    browser calls choosing a folder an upload.
  </p>
  <details class="hint">
    <summary>Which files are needed</summary>
    <p>These five, from an 8-bit Transformers.js model. Other files are ignored.</p>
    <ul>
      {#each Object.values(MODEL_FILES) as path (path)}<li><code>{path}</code></li>{/each}
    </ul>
  </details>
  {#snippet actions(run)}
    <button class="button" onclick={() => chooseFolder(run)}><FolderOpen size={18} />Import a folder</button>
    <button class="button" onclick={() => chooseZip(run)}><FileArchive size={18} />Import a zip</button>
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

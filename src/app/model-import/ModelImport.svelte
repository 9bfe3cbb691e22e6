<!-- @component The user's own models: Whisper for speech, and Opus-MT for translation. -->
<script lang="ts">
  import { MARIAN_FILES } from '../../marian/model-files.ts';
  import { MODEL_FILES } from '../../whisper/model-files.ts';
  import { importModelInWorker } from '../../workers/model-import/model-import.page.ts';
  import { importOpusMt } from '../../workers/opus-mt/opus-mt.page.ts';
  import { refreshModels } from '../settings/offered-models.svelte.ts';
  import { changeSettings } from '../settings/settings.svelte.ts';
  import { showToast } from '../ui/toasts.svelte.ts';
  import ImportSection from './ImportSection.svelte';

  const { onimported }: { onimported: () => void } = $props();

  async function importWhisper(...request: Parameters<typeof importModelInWorker>): Promise<void> {
    const { id, name } = await importModelInWorker(...request);
    await refreshModels();
    onimported();
    showToast(`Imported “${name}”.`, { label: 'Use it', run: () => changeSettings({ model: id }) });
  }

  async function importTranslator(...request: Parameters<typeof importOpusMt>): Promise<void> {
    const name = await importOpusMt(...request);
    onimported();
    showToast(`Imported “${name}”. Use it in a recording’s Tools, under Translations.`);
  }
</script>

<ImportSection title="Import a model" action="Import a" files={MODEL_FILES} importModel={importWhisper}>
  Add another Whisper model, such as one trained for your language or field.
</ImportSection>
<ImportSection
  title="Translation models"
  action="Import an Opus-MT"
  files={MARIAN_FILES}
  importModel={importTranslator}
>
  Add an Opus-MT model, such as Xenova/opus-mt-en-de for English into German, to translate your transcripts.
</ImportSection>

import { Command, Option } from 'commander';
import { printable } from '../../cli/report.ts';
import { addModel, removeModel } from './manage.ts';
import { readPins, type PinnedModel } from './pins.ts';
import type { ModelPlaces } from './sources.ts';

const PUBLIC_HUB = 'https://huggingface.co';

export function modelsCommand(places: ModelPlaces): Command {
  const command = new Command('npm run models --').description('Choose further models for this site to offer.');
  command
    .command('add')
    .description('download an 8-bit Transformers.js Whisper model, check it, and pin it in models.json')
    .argument('<repo>', 'OWNER/NAME on the hub')
    .option('--revision <revision>', 'a branch, tag or commit', 'main')
    .option('--id <id>', "for --model and SOTTO_MODELS (default: the repository's name)")
    .option('--name <name>', "shown in the app (default: the repository's name)")
    .addOption(new Option('--hub <url>', `the hub's address (default: ${PUBLIC_HUB})`).env('HF_ENDPOINT'))
    .action(async (repo: string, options: { revision: string; id?: string; name?: string; hub?: string }) => {
      if (places.mirrorFolder && !options.hub) {
        throw new Error('SOTTO_MODEL_MIRROR rules out the network. Unset it, or name a hub with --hub.');
      }
      const model = await addModel({ ...options, repo, hub: options.hub ?? PUBLIC_HUB }, places);
      console.log(`Added ${describe(model)}\nCommit models.json. The next build offers the model.`);
    });
  command
    .command('list')
    .description('list the added models')
    .action(async () =>
      console.log((await readPins(places.pinsPath)).map(describe).join('\n') || 'No models are added.'),
    );
  command
    .command('remove')
    .description('stop offering an added model')
    .argument('<id>')
    .action((id: string) => removeModel(id, places));
  return command;
}

function describe({ id, repo, revision, files }: PinnedModel): string {
  const bytes = Object.values(files).reduce((sum, file) => sum + file.bytes, 0);
  return printable(`${id}: ${repo} at ${revision}, ${Math.ceil(bytes / 1e6)} MB`);
}

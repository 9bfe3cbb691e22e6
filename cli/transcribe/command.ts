import { Command } from 'commander';
import { statSync } from 'node:fs';
import { DEFAULT_JOB_OPTIONS } from '../../src/pipeline/job.ts';
import { ensureFreshSite } from '../fresh-site.ts';
import { userPath } from '../files.ts';
import { readSiteManifest } from './model-folder.ts';
import { exportOptionsOf, jobOptionsOf, OPTION_GROUPS, type Flags } from './options.ts';

export function transcribeCommand(): Command {
  const command = new Command('transcribe')
    .description('transcribe audio and video files in headless Chromium')
    .argument('<files...>', 'recordings; put -- before any whose name begins with a dash');
  for (const [heading, options] of Object.entries(OPTION_GROUPS)) {
    for (const option of options) command.addOption(option.helpGroup(heading));
  }

  return command.action(async (files: string[], flags: Flags) => {
    if (flags.to !== undefined && flags.to <= (flags.from ?? 0)) command.error('error: --to must be after --from.');
    await ensureFreshSite();
    const { model, modelFolder } = await chooseModel(command, flags.model);
    // Loaded only now: the browser's driver is slow to import, and neither --help nor a mistake needs it.
    const { transcribeBatch } = await import('./batch.ts');
    const allDone = await transcribeBatch({
      inputs: new Map(files.map((file) => [userPath(file), file])),
      outFolder: userPath(flags.out),
      extensions: flags.format,
      browser: { device: flags.device, modelFolder },
      job: { ...jobOptionsOf(flags), ...(model && { model }) },
      exports: exportOptionsOf(flags),
    });
    if (!allDone) process.exitCode = 1;
  });
}

async function chooseModel(command: Command, name?: string): Promise<{ model?: string; modelFolder?: string }> {
  const { bundles } = await readSiteManifest();
  const ids = bundles.filter((bundle) => bundle.kind === 'model').map((bundle) => bundle.id);
  if (name === undefined) return { model: ids.find((id) => id === DEFAULT_JOB_OPTIONS.model) ?? ids[0] };
  if (ids.includes(name)) return { model: name };
  if (name && statSync(userPath(name), { throwIfNoEntry: false })?.isDirectory())
    return { modelFolder: userPath(name) };
  return command.error(`error: there is no model "${name}". Give ${ids.join(', ')}, or a model's folder.`);
}

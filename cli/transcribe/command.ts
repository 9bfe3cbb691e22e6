import { Command } from 'commander';
import { ensureFreshSite } from '../fresh-site.ts';
import { userPath } from '../files.ts';
import { checkTranslationFlags } from '../translate/options.ts';
import { chooseModel } from './choose-model.ts';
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
    checkTranslationFlags(command, flags, true);
    const translation = await (await import('../translate/translation.ts')).translationOf(flags);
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
      translation,
    });
    if (!allDone) process.exitCode = 1;
  });
}

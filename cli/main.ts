#!/usr/bin/env node
import { Command } from 'commander';
import { constants } from 'node:os';
import metadata from '../package.json' with { type: 'json' };
import { apiCommand } from './api/command.ts';
import { convertCommand } from './convert/command.ts';
import { report } from './report.ts';
import { serveCommand } from './serve.ts';
import { transcribeCommand } from './transcribe/command.ts';

const USAGE_STATUS = 2;

const program = new Command('sotto')
  .description('Private transcription that runs wholly in the browser.')
  .version(metadata.version)
  .showHelpAfterError('Add --help to list the commands and options.')
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : USAGE_STATUS));
program.addCommand(serveCommand().copyInheritedSettings(program).allowExcessArguments(), { isDefault: true });
program.addCommand(transcribeCommand().copyInheritedSettings(program));
program.addCommand(convertCommand().copyInheritedSettings(program));
program.addCommand(apiCommand().copyInheritedSettings(program));

// A reader that stops early, such as `head`, must not stop the work.
process.stdout.on('error', () => {});

// Exiting, unlike being killed, also ends the browser and deletes its profile.
for (const signal of ['SIGHUP', 'SIGTERM'] as const) {
  process.once(signal, () => process.exit(128 + constants.signals[signal]));
}

try {
  await program.parseAsync();
} catch (error) {
  report(error instanceof Error ? error.message : String(error));
  process.exitCode = 1;
}

import { Command, Option } from 'commander';
import type { DeviceChoice } from '../../src/pipeline/job.ts';
import { ensureFreshSite } from '../fresh-site.ts';
import { report } from '../report.ts';
import { portOption } from '../serve.ts';
import { LOOPBACK } from '../server.ts';
import { chooseModel, siteModels } from '../transcribe/choose-model.ts';
import { integerFrom, refuse } from '../values.ts';
import { isLoopback, ownNames } from './guard.ts';

const DEFAULT_PORT = 4174;

interface Flags {
  port: number;
  host: string;
  origin?: string[];
  allowHost?: string[];
  model?: string;
  device: DeviceChoice;
  maxUpload: number;
  maxQueue: number;
}

/** Extensions and desktop apps have schemes of their own, which URL gives no origin. */
function origin(text: string, earlier: string[] = []): string[] {
  const url = /^[a-z][a-z0-9+.-]*:\/\/[^/*\s]+\/?$/i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  if (!url) return refuse('Give one origin, such as http://localhost:5173, with no path and no wildcard.');
  return [...earlier, `${url.protocol}//${url.host}`];
}

function hostName(text: string, earlier: string[] = []): string[] {
  return /^[\w.-]+$/.test(text) ? [...earlier, text.toLowerCase()] : refuse('Give a name alone, with no port.');
}

export function apiCommand(): Command {
  return new Command('api')
    .description("serve OpenAI's transcription API from this machine")
    .addOption(portOption(DEFAULT_PORT))
    .option('--host <address>', 'listen on this address; any but loopback needs SOTTO_API_KEY', LOOPBACK)
    .option('--origin <origin>', 'let this web page use the API; may be repeated', origin)
    .option('--allow-host <name>', 'accept this Host header too; may be repeated', hostName)
    .option('--model <name>', "what whisper-1 means: base (the default), tiny, small, or a model's folder")
    .addOption(new Option('--device <name>', 'what runs the model').choices(['auto', 'wasm', 'webgpu']).default('auto'))
    .option('--max-upload <megabytes>', 'the largest file', integerFrom(1, 1_000_000), 1000)
    .option('--max-queue <number>', 'the most requests at once', integerFrom(1, 1000), 16)
    .action(async (flags: Flags, command: Command) => {
      const host = flags.host.toLowerCase() || LOOPBACK;
      const key = process.env.SOTTO_API_KEY?.trim() || undefined;
      if (!isLoopback(host) && key === undefined) {
        command.error('error: other machines could reach this --host. Set SOTTO_API_KEY to a long secret first.');
      }
      await ensureFreshSite();
      const { model, modelFolder } = await chooseModel(command, flags.model);
      // Loaded only now: the browser's driver is slow to import.
      const { runApi } = await import('./run.ts');
      const url = await runApi({
        host,
        port: flags.port,
        access: { key, origins: flags.origin ?? [], hosts: [...ownNames(host), ...(flags.allowHost ?? [])] },
        browser: { device: flags.device, modelFolder },
        model,
        models: await siteModels(),
        maxUploadBytes: flags.maxUpload * 1e6,
        maxQueue: flags.maxQueue,
      });
      console.log(`Sotto's API is running at ${url}`);
      if (!isLoopback(host)) report('The key and the recordings cross the network unencrypted. Put HTTPS in front.');
    });
}

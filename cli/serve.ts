import { Command, Option } from 'commander';
import { ensureFreshSite } from './fresh-site.ts';
import { report } from './report.ts';
import { startServer } from './server.ts';
import { integerFrom } from './values.ts';

/** A browser keeps a library for each address, so the port must be the same at every start. */
const DEFAULT_PORT = 4173;

export function portOption(fallback: number): Option {
  return new Option('--port <number>', 'the port; 0 takes a free one')
    .env('PORT')
    .default(fallback)
    .argParser(integerFrom(0, 65_535));
}

export function serveCommand(): Command {
  return new Command('serve')
    .description('serve the app and print its address (the default)')
    .addOption(portOption(DEFAULT_PORT))
    .option('--host <address>', 'listen on this address, not on localhost alone')
    .action(async ({ port, host }: { port: number; host?: string }, command: Command) => {
      if (command.args.length > 0) {
        command.error(`error: "${command.args[0]}" is not a command. To transcribe, run: sotto transcribe FILE`);
      }
      await ensureFreshSite();
      const server = await startServer({ port, host: host || undefined }).catch(explainListening(port, host));
      console.log(`Sotto is running at ${server.url}`);
      if (!/^(127\.|::1$)/.test(server.address)) {
        report('Other machines need https:// to run Sotto. Put a proxy with a certificate in front of this address.');
      }
    });
}

/** Words a server's failure to listen. */
export function explainListening(port: number, host?: string): (error: unknown) => never {
  return (error) => {
    const { code } = error as NodeJS.ErrnoException;
    const message =
      code === 'EADDRINUSE'
        ? `Port ${port} is in use, perhaps by Sotto itself. Stop that program, or choose another with PORT or --port.`
        : `Could not listen on port ${port} of ${host || 'localhost'} (${code}). Choose another --port or --host.`;
    throw new Error(message, { cause: error });
  };
}

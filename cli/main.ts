#!/usr/bin/env node
import project from '../package.json' with { type: 'json' };
import { runCheck } from './check.ts';
import { runEvaluate } from './evaluate.ts';
import { runReplay } from './replay.ts';
import { describeFailure, UsageError } from './usage-error.ts';

const HELP = `Usage: phishmatch COMMAND [OPTIONS]

${project.description}

  check       judge URLs, saved pages or saved mail
  replay      repeat the browsing experiment on a trace of visits
  evaluate    measure both policies on labelled files

  -h, --help       show this help, or after a command, that command's
  -v, --version    show the version
`;

const COMMANDS = new Map<string, (args: string[]) => Promise<number>>([
  ['check', runCheck],
  ['replay', runReplay],
  ['evaluate', runEvaluate],
]);

async function run([name, ...args]: string[]): Promise<number> {
  const command = COMMANDS.get(name);
  if (command) return command(args);
  if (name === '--version' || name === '-v') process.stdout.write(`${project.version}\n`);
  else if (name === '--help' || name === '-h' || name === 'help') process.stdout.write(HELP);
  else {
    const problem = name === undefined ? 'Name a command' : `“${name}” is not a command. Name one`;
    throw new UsageError(`${problem}: ${[...COMMANDS.keys()].join(', ')}. See phishmatch --help.`);
  }
  return 0;
}

/** Every failure exits with 2, because scripts take 1 to mean that something was blocked. */
function fail(error: NodeJS.ErrnoException): number {
  process.stderr.write(`phishmatch: ${describeFailure(error)}\n`);
  return 2;
}

// A reader that has seen enough, such as `head`, closes the pipe. That is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exit(fail(error));
});
process.stderr.on('error', () => {});

process.exitCode = await run(process.argv.slice(2)).catch(fail);

// The commands for parity files: protect, verify and repair. Each loads only its own code, to start sooner.

import type { Command } from 'commander';
import type * as Files from '../../files/index.js';
import { describeProtect, describeRepair, describeVerify } from '../file-reports.js';
import { runOnFiles } from '../many-files.js';
import { addExamples, number, path } from '../syntax.js';

type Flags<Options> = Options & { json?: boolean };

function protect(paths: string[], flags: Flags<Files.ProtectOptions>): Promise<void> {
  const { json: _, ...options } = flags;
  return runOnFiles(paths, {
    name: 'protect',
    flags,
    async run(file, hooks) {
      const report = await (await import('../../files/protect.js')).protect(file, { ...options, ...hooks });
      return { report: { status: 'protected', ...report }, lines: describeProtect(report) };
    },
  });
}

function verify(paths: string[], flags: Flags<Files.FileOptions>): Promise<void> {
  const { json: _, ...options } = flags;
  return runOnFiles(paths, {
    name: 'verify',
    flags,
    async run(file, hooks) {
      const report = await (await import('../../files/verify.js')).verify(file, { ...options, ...hooks });
      return { report, lines: describeVerify(report) };
    },
  });
}

function repair(paths: string[], flags: Flags<Files.RepairOptions>): Promise<void> {
  const { json: _, ...options } = flags;
  if (options.partial && options.output === undefined)
    throw new TypeError('--partial needs --output PATH, since a file beyond repair is never replaced');
  return runOnFiles(paths, {
    name: 'repair',
    flags,
    async run(file, hooks) {
      const report = await (await import('../../files/repair.js')).repair(file, { ...options, ...hooks });
      return { report, lines: describeRepair(report, options.output !== undefined) };
    },
  });
}

export function addCommands(program: Command): void {
  const command = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument('<PATH...>', 'files and folders', (text, earlier: string[] = []) => [...earlier, path(text)])
      .option('--parity <PATH>', 'the parity file (default: FILE.hecc)', path)
      .option('--threads <N>', 'threads in all (default: one a core, up to 4)', number)
      .option('--json', 'print one JSON object a file');

  addExamples(
    command('protect', 'write the parity file FILE.hecc of each file')
      .option('--redundancy <PERCENT>', 'parity in percent of the file, from 4 to 100 (default: 14.35)', (text) =>
        number(text.replace(/%$/, '')),
      )
      .option('--force', 'replace an existing parity file')
      .action(protect),
    'hermitian protect photos.tar archive/',
    'hermitian protect photos.tar --redundancy 30 --force',
  );
  addExamples(
    command('verify', 'report damage, and whether it can be repaired').action(verify),
    'hermitian verify photos.tar archive/ --json',
  );
  addExamples(
    command('repair', 'restore a file and its parity file')
      .option('--output <PATH>', 'write the restored file there, and change nothing else', path)
      .option('--partial', 'with --output: write all that can be restored of a file beyond repair')
      .option('--force', 'let --output replace an existing file')
      .option('--no-backup', 'do not keep the damaged file as FILE.bak')
      .action(repair),
    'hermitian repair photos.tar',
    'hermitian repair /media/disc/photos.tar --output photos.tar',
  );
}
